"""Decides whether two CPUs spoke alike.

They round differently. That nearly always leaves the same waveform, but a near-tie can choose
another unit or period, and then the rest of the sentence no longer lines up. So most sentences
must match sample by sample, and all must agree in length, level and spectrum.
"""

from collections.abc import Sequence

import numpy as np

MIN_SIGNAL_TO_ERROR_DB = 50
MIN_MATCHING_SHARE = 2 / 3
MAX_LENGTH_CHANGE = 0.2
MAX_BAND_CHANGE_DB = 6
_OCTAVES = 6


class Mismatch(Exception):
    """Two sets of sentences differ by more than the tolerance."""


def compare(expected: Sequence[bytes], found: Sequence[bytes]) -> str:
    """Returns a summary for sentences of 16-bit samples, or raises Mismatch."""
    ratios = []
    for number, pair in enumerate(zip(expected, found, strict=True)):
        ours, theirs = (np.frombuffer(audio, "<i2").astype(float) for audio in pair)
        if abs(len(theirs) / len(ours) - 1) > MAX_LENGTH_CHANGE:
            raise Mismatch(f"sentence {number} has {len(theirs)} samples, not {len(ours)}")
        change = np.abs(_octave_levels(theirs) - _octave_levels(ours)).max()
        if change > MAX_BAND_CHANGE_DB:
            raise Mismatch(f"an octave of sentence {number} is {change:.0f} dB off")
        ratios.append(_signal_to_error_db(ours, theirs))
    matching = [ratio for ratio in ratios if ratio >= MIN_SIGNAL_TO_ERROR_DB]
    summary = f"{len(matching)} of {len(ratios)} sentences match sample by sample"
    if len(matching) < MIN_MATCHING_SHARE * len(ratios):
        raise Mismatch(f"only {summary}")
    return f"{summary}, with the error at least {min(matching):.0f} dB down"


def _signal_to_error_db(ours: np.ndarray, theirs: np.ndarray) -> float:
    if len(ours) != len(theirs):
        return -np.inf
    return _decibels(np.sum(ours**2)) - _decibels(np.sum((ours - theirs) ** 2))


def _octave_levels(samples: np.ndarray) -> np.ndarray:
    """A band that is nearly empty counts as 30 dB below the whole, since its level means little."""
    power = np.abs(np.fft.rfft(samples)) ** 2 / len(samples)
    bands = np.split(power, len(power) >> np.arange(_OCTAVES, 0, -1))
    return np.array([_decibels(max(band.sum(), power.sum() / 1000)) for band in bands])


def _decibels(energy: float) -> float:
    return float(10 * np.log10(energy + 1))
