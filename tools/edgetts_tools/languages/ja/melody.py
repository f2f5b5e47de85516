"""The melody that Open JTalk's voice gives to our phrases."""

import numpy as np

from edgetts.engine.mora_context import accent_phrases
from edgetts.pack.phones import PhoneSet
from edgetts.text.items import Phrase
from edgetts_tools.languages.ja.hts_labels import full_context_labels
from edgetts_tools.languages.ja.hts_voice import HtsVoice

# This voice's falls come late: at its vowels' centres, the mora after an accent is often the
# highest. Taking the pitch from 55 ms later in the same accent phrase puts the accent on top.
_ADVANCE_FRAMES, _FEWEST_FRAMES_LEFT = 11, 3


class Melody:
    """Places count the phones, and the silences around each phrase: 1.5 is inside the first phone.

    `phone_places` are the phones' centres.
    """

    def __init__(self, voice: HtsVoice, phrases: list[Phrase], phone_set: PhoneSet) -> None:
        frames, log_f0 = voice.contour(full_context_labels(phrases, phone_set))
        self._voiced = np.flatnonzero(np.isfinite(log_f0))
        self.voiced_log_f0 = log_f0[self._voiced]
        bounds, places = [0], []
        for phrase in phrases:
            start = bounds[-1] + 1
            ends = [start + morae[-1].nucleus + 1 for _, morae in accent_phrases(phrase, phone_set)]
            bounds += [start, *ends]
            places += range(start, ends[-1])
        bounds.append(len(frames))
        self.phone_places = np.array(places) + 0.5
        edges = np.append(0, np.cumsum(frames))
        limits = edges[bounds][np.searchsorted(bounds, np.arange(len(edges)))]
        self._edges = np.minimum(edges + _ADVANCE_FRAMES, limits - _FEWEST_FRAMES_LEFT)
        self._edges[bounds] = edges[bounds]

    def log_f0_at(self, places: np.ndarray) -> np.ndarray:
        """Bridges the unvoiced stretches. It needs some voiced frame."""
        frames = np.interp(places, np.arange(len(self._edges)), self._edges)
        return np.interp(frames, self._voiced + 0.5, self.voiced_log_f0)
