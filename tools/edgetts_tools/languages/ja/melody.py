"""The melody that Open JTalk's voice gives to our phrases."""

import numpy as np

from edgetts.engine.mora_context import accent_phrases, accent_type
from edgetts.pack.phones import PhoneSet
from edgetts.text.items import Phrase
from edgetts_tools.languages.ja.hts_labels import full_context_labels
from edgetts_tools.languages.ja.hts_voice import HtsVoice

# This voice's falls come late, and most of all after a first mora: at its vowels' centres, the mora
# after an accent is often the highest. So the pitch is taken from later in the same accent phrase.
_ADVANCE_FRAMES, _ADVANCE_FRAMES_IN_TYPE_1 = 12, 26  # of 5 ms
_FEWEST_FRAMES_LEFT = 3


class Melody:
    """Places count the phones, and the silences around each phrase: 1.5 is inside the first phone.

    `phone_places` are the phones' centres.
    """

    def __init__(self, voice: HtsVoice, phrases: list[Phrase], phone_set: PhoneSet) -> None:
        frames, log_f0 = voice.contour(full_context_labels(phrases, phone_set))
        self._voiced = np.flatnonzero(np.isfinite(log_f0))
        self.voiced_log_f0 = log_f0[self._voiced]
        self._edges = edges = np.append(0, np.cumsum(frames))
        places: list[int] = []
        start = 1
        for phrase in phrases:
            for _, morae in accent_phrases(phrase, phone_set):
                first, end = start + morae[0].start, start + morae[-1].nucleus + 1
                advance = _ADVANCE_FRAMES_IN_TYPE_1 if accent_type(morae) == 1 else _ADVANCE_FRAMES
                inner = edges[first + 1 : end]
                inner[:] = np.minimum(inner + advance, edges[end] - _FEWEST_FRAMES_LEFT)
                places += range(first, end)
            start = places[-1] + 2
        self.phone_places = np.array(places) + 0.5

    def log_f0_at(self, places: np.ndarray) -> np.ndarray:
        """Bridges the unvoiced stretches. It needs some voiced frame."""
        frames = np.interp(places, np.arange(len(self._edges)), self._edges)
        return np.interp(frames, self._voiced + 0.5, self.voiced_log_f0)
