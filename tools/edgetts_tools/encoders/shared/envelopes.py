"""Measures each frame's level, spectral envelope and aperiodicity for the source-filter codecs."""

from typing import NamedTuple

import numpy as np
from scipy import fft, ndimage

from edgetts.kernels.codecs.shared.frames import MAX_GAIN
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.lpc import levinson, line_spectral_pairs
from edgetts_tools.encoders.shared.cycles import (
    cycle_levels,
    cycle_spectra,
    exact_gains,
    frame_middles,
    smoothed_in_runs,
)
from edgetts_tools.jit import cached_njit

POINTS = 1024
GRID = np.linspace(0, np.pi, POINTS // 4 + 1, dtype=np.float32)  # radians, for every envelope
WINDOW_CYCLES = 3.5
_UNVOICED_WINDOW_FRAMES = 2.5
_RING_DELAY = 0.25  # of a period: a pulse's energy follows its epoch
_BAND_HZ = 1000
# The coherence of neighbouring windows on noise, and on a steady vowel.
_COHERENCES = (0.3, 0.8)
_LEAST_CUT_OFF_HZ = 500


class CycleSpectra(NamedTuple):
    """Each array has a row for each frame."""

    periods: np.ndarray
    spectra: np.ndarray  # complex, with time 0 at the frame's middle
    envelopes: np.ndarray  # ln of the power density on GRID, straight between harmonics
    cut_offs: np.ndarray  # radians: the total width of the periodic part of the spectrum


def measure_cycles(audio: np.ndarray, frames: Frames, rate: int) -> CycleSpectra:
    periods = steady_periods(frames)
    widths = np.minimum(
        periods * np.where(frames.voiced, WINDOW_CYCLES, _UNVOICED_WINDOW_FRAMES), POINTS
    )
    spectra = cycle_spectra(audio, frame_middles(frames), widths / 2, POINTS)
    powers = (spectra.real**2 + spectra.imag**2) / (3 / 8 * widths[:, None]).astype(np.float32)
    envelopes = between_harmonics(np.log(_harmonic_powers(powers, periods) + 1e-11), periods)
    return CycleSpectra(periods, spectra, envelopes, _cut_offs(spectra, envelopes, frames, rate))


def steady_periods(frames: Frames) -> np.ndarray:
    """Returns frame lengths without the jitter of finding epochs, which a vocoder makes harsh."""
    lengths = np.diff(frames.bounds).astype(float)
    return np.where(frames.voiced, smoothed_in_runs(lengths, frames.voiced, 2), lengths)


def frame_gains(audio: np.ndarray, frames: Frames) -> np.ndarray:
    """Returns the speech's RMS in each frame, as a gain index."""
    periods = steady_periods(frames)
    centres = frame_middles(frames) + (_RING_DELAY * periods * frames.voiced).astype(int)
    gains = exact_gains(cycle_levels(audio, centres, periods))
    return np.clip(np.round(gains), 0, MAX_GAIN).astype(np.int32)


def _harmonic_powers(powers: np.ndarray, periods: np.ndarray) -> np.ndarray:
    """Returns the mean density around harmonics 1, 2... of each frame; the top one repeats."""
    totals = np.cumsum(powers, axis=1, dtype=float)
    last = np.maximum(periods / 2 - 0.5, 1).astype(int)[:, None]
    harmonics = np.minimum(np.arange(1, last.max() + 2), last)
    spacing = POINTS / periods[:, None]
    low, high = (along_rows(totals, (harmonics + side) * spacing - 0.5) for side in (-0.5, 0.5))
    return (np.maximum(high - low, 0) / spacing).astype(np.float32)


def along_rows(table: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Interpolates each row of `table` at its row of fractional `places`, holding its ends."""
    width = table.shape[1]
    places = np.clip(places, 0, width - 1.001)
    below = places.astype(np.int32)
    share = np.subtract(places, below, dtype=table.dtype)
    below += np.arange(0, table.size, width, dtype=np.int32)[:, None]
    low = table.take(below)
    return low + share * (table.take(below + 1) - low)


def between_harmonics(values: np.ndarray, periods: np.ndarray) -> np.ndarray:
    """Spreads each frame's values at harmonics 1, 2... over GRID."""
    return along_rows(values, GRID * (periods[:, None] / (2 * np.pi)).astype(np.float32) - 1)


def _cut_offs(spectra: np.ndarray, envelopes: np.ndarray, frames: Frames, rate: int) -> np.ndarray:
    """Compares each frame with the next, by bands. A band's phase is free, so jitter is too."""
    white = spectra[:, :-1] * np.repeat(np.exp(-envelopes[:, :-1] / 2), 2, axis=1)
    bands = round(rate / 2 / _BAND_HZ)
    starts = np.arange(bands) * white.shape[1] // bands
    energies = np.add.reduceat(white.real**2 + white.imag**2, starts, axis=1) + 1e-9
    crosses = np.abs(np.add.reduceat(white[1:] * white[:-1].conj(), starts, axis=1))
    coherences = np.pad(crosses / np.sqrt(energies[1:] * energies[:-1]), ((1, 1), (0, 0)))
    coherences = ndimage.maximum_filter1d(coherences, 2, axis=0)[1:]
    coherences = smoothed_in_runs(coherences, frames.voiced, 2)
    periodic = np.interp(coherences, _COHERENCES, (0, 1)).mean(axis=1)
    return np.pi * np.clip(periodic, 2 * _LEAST_CUT_OFF_HZ / rate, 0.9)


def all_pole_fit(log_powers: np.ndarray, order: int) -> np.ndarray:
    """Returns the predictor of each row of ln power on GRID."""
    powers = np.exp(log_powers - log_powers.max(axis=1, keepdims=True), dtype=float)
    return _predictors(fft.dct(powers, 1)[:, : order + 1].copy())


def log_losses(predictors: np.ndarray) -> np.ndarray:
    """Returns ln |A|^2 on GRID."""
    spectra = fft.rfft(predictors.astype(np.float32), POINTS // 2)
    return np.log(spectra.real**2 + spectra.imag**2 + np.float32(1e-12))


@cached_njit(nogil=True)
def _predictors(lags: np.ndarray) -> np.ndarray:
    predictors = np.empty_like(lags)
    for frame in range(len(lags)):
        for lag, coefficient in enumerate(levinson(lags[frame])):
            predictors[frame, lag] = coefficient
    return predictors


def pairs_of(predictors: np.ndarray) -> np.ndarray:
    return np.array([line_spectral_pairs(predictor) for predictor in predictors])
