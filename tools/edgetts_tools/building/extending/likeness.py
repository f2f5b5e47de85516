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
# The speaker's own vowels stray by under 2 dB, and those of a similar speaker by about 3.
_MOST_VOWEL_DB, _MOST_SHARE_OF_SCATTER = 2.3, 0.4
_FEWEST_VOWELS, _FEWEST_PAIRS = 5, 10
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
        vowels = np.flatnonzero(rows & self._is_vowel)
        # A word that a script repeats would repeat the network's error too.
        contexts = [self._segments.column(name)[vowels] for name in ("phone", "left", "right")]
        vowels = vowels[np.unique(contexts, axis=1, return_index=True)[1]]
        if len(vowels) < _FEWEST_VOWELS:
            return []
        errors = (self._segments.points - self._points)[vowels, POINTS // 2]
        deviations = np.median(errors[:, EDGE_PITCH]) / PITCH_STEPS_PER_DEVIATION
        semitones = deviations * speaker.pitch_deviation * 12 / np.log(2)
        found = []
        if abs(semitones) > _MOST_SEMITONES:
            found.append(f"{abs(semitones):.0f} semitones {'higher' if semitones > 0 else 'lower'}")
        spectra_db = errors[:, :EDGE_LEVEL] / CEPSTRAL_STEPS_PER_DB
        if _has_other_vowels(spectra_db, self._segments.column("phone")[vowels]):
            found.append("of another timbre")
        return found

    def equaliser_db(self, speaker: Speaker) -> np.ndarray:
        """Returns the filter that gives the speech the channel of the pack's first speaker."""
        is_speech = self._segments.column("phone") != PAUSE
        errors = (self._points - self._segments.points)[is_speech, POINTS // 2].mean(axis=0)
        cepstra = np.append(0, errors[:EDGE_LEVEL] * BANDS**0.5 / CEPSTRAL_STEPS_PER_DB)
        curve = warped(fft.idct(cepstra, n=BANDS, norm="ortho"), 1 / speaker.formant_scale)
        return curve - 10 * np.log10(np.mean(10 ** (curve[CENTRE_HZ < _LOUD_HZ] / 10)))


def _has_other_vowels(errors_db: np.ndarray, phones: np.ndarray) -> bool:
    """Measures the error that two readings of a vowel share, in which chance averages out."""
    counts, sums = np.bincount(phones), np.zeros((phones.max() + 1, errors_db.shape[1]))
    np.add.at(sums, phones, errors_db)
    pairs, scatter = np.sum(counts * (counts - 1)) // 2, errors_db.var(axis=0).sum()
    if pairs < _FEWEST_PAIRS:
        return False
    shared = (np.sum(sums**2) - np.sum(errors_db**2)) / (2 * pairs) - 0.3 * scatter / pairs**0.5
    return bool(shared > max(_MOST_VOWEL_DB**2, _MOST_SHARE_OF_SCATTER**2 * scatter))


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
