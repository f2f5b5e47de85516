"""Compares new recordings with what the pack's network expects of the same phones."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import fft

from edgetts.pack.phones import VOWEL, PhoneSet
from edgetts.pack.tables import (
    EDGE_LEVEL,
    EDGE_PITCH,
    EDGE_SIZE,
    NETWORK_OUTPUTS,
    PAUSE,
    PITCH_STEPS_PER_DEVIATION,
)
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.analysis.spectrum import BANDS, CENTRE_HZ, CEPSTRAL_STEPS_PER_DB, warped
from edgetts_tools.training.network import run_network
from edgetts_tools.training.prosody import misfit_of
from edgetts_tools.training.segments import POINTS, Segments

_MOST_SEMITONES = 3.0
_MOST_SHIFT = 0.15  # the same speaker gives under 0.05, and a similar one about 0.25
_FEWEST_VOWELS = 5
_LOUD_HZ = 1000  # most of the power lies below this, so an equaliser keeps its level


class Likeness:
    def __init__(self, segments: Segments, tables: Mapping[str, Any], phones: PhoneSet) -> None:
        sizes = tables["network.sizes"].astype(int)
        outputs = run_network(_network(tables, sizes), segments.features[:, : len(sizes)])
        # A pack keeps every other point.
        stored = outputs[:, :-1].reshape(len(outputs), -1, EDGE_SIZE)
        self._points = np.repeat(stored, 2, axis=1)[:, :POINTS]
        self._points[:, 1::2] = (stored[:, :-1] + stored[:, 1:]) / 2
        # A build makes the network ask for longer phones than it heard.
        self._log_duration = outputs[:, -1] + np.median(segments.log_duration - outputs[:, -1])
        self._segments = segments
        self._is_vowel = (np.array(phones.kinds) == VOWEL)[segments.column("phone")]

    def misfit(self) -> np.ndarray:
        return misfit_of(self._segments, self._points, self._log_duration)

    def differences(self, rows: np.ndarray, speaker: Speaker) -> list[str]:
        """Says how the speech in some rows is plainly not the speaker's, if it is not."""
        rows = rows & self._is_vowel
        if rows.sum() < _FEWEST_VOWELS:
            return []
        errors = (self._segments.points - self._points)[rows, POINTS // 2]
        deviations = np.median(errors[:, EDGE_PITCH]) / PITCH_STEPS_PER_DEVIATION
        semitones = deviations * speaker.pitch_deviation * 12 / np.log(2)
        spectra = errors[:, :EDGE_LEVEL]
        # The shift that all vowels share, against their scatter, less what chance would give.
        shift = np.sum(spectra.mean(axis=0) ** 2) / spectra.var(axis=0).sum() - 3 / len(spectra)
        found = []
        if abs(semitones) > _MOST_SEMITONES:
            found.append(f"{abs(semitones):.0f} semitones {'higher' if semitones > 0 else 'lower'}")
        if shift > _MOST_SHIFT:
            found.append("of another timbre")
        return found

    def equaliser_db(self, speaker: Speaker) -> np.ndarray:
        """Returns the filter that gives the speech the channel of the pack's first speaker."""
        is_speech = self._segments.column("phone") != PAUSE
        errors = (self._points - self._segments.points)[is_speech, POINTS // 2].mean(axis=0)
        cepstra = np.append(0, errors[:EDGE_LEVEL] * BANDS**0.5 / CEPSTRAL_STEPS_PER_DB)
        curve = warped(fft.idct(cepstra, n=BANDS, norm="ortho"), 1 / speaker.formant_scale)
        return curve - 10 * np.log10(np.mean(10 ** (curve[CENTRE_HZ < _LOUD_HZ] / 10)))


def _network(tables: Mapping[str, Any], sizes: np.ndarray) -> dict[str, np.ndarray]:
    """Undoes `network_tables`."""
    network, width = {"sizes": sizes}, tables["network.width"]
    layers = {"embedding": width, "hidden": width, "output": NETWORK_OUTPUTS}
    for place, (layer, columns) in enumerate(layers.items()):
        own = slice(place * width, place * width + columns)
        weights = tables[f"network.{layer}"].reshape(-1, columns)
        network[layer] = weights * tables["network.scales"][own]
        network[f"{layer}_bias"] = tables["network.biases"][own]
    return network
