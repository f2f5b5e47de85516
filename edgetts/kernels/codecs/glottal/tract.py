"""Warps the stored vocal tract (Sorin et al. 2017, section 5).

The spectrum of the tract's LSFs is read at the frequencies that the warp moves to a grid, and a new
all-pole filter is fitted to that. The decoder sets each cycle's level, so no gain is needed here.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, f32, fill, kernel, row
from edgetts.kernels.codecs.shared.cycles import measure_tract
from edgetts.kernels.dsp.dot import dot
from edgetts.kernels.dsp.sines import twice_cosine
from edgetts.kernels.dsp.warp import find_sources
from edgetts.pack.codecs.shared.source_filter import MAX_TRACT_ORDER

_POINTS = 256
# Formants are narrowest at low frequencies, so the grid is four times as dense there as at the top.
_EVEN = (np.arange(_POINTS) + 0.5) * np.pi / _POINTS
_EXACT_ANGLES, _WIDTHS = _EVEN - 0.6 * np.sin(_EVEN), (1 - 0.6 * np.cos(_EVEN)) / _POINTS
_ANGLES = _EXACT_ANGLES.astype(np.float32)
_TO_LAGS = np.cos(np.outer(np.arange(MAX_TRACT_ORDER + 1), _EXACT_ANGLES)) * _WIDTHS
_TO_LAGS = _TO_LAGS.astype(np.float32).ravel()
_NOISE_FLOOR = 3e-6  # 55 dB down: float32 cannot fit a deeper spectrum
_MOST_REFLECTION = 0.99999


@kernel
def warp_tract(cycle: Record, taps: np.ndarray, nodes: np.ndarray, sample_rate: int) -> None:
    """Changes `taps`, and uses as scratch the arrays that the cycle's pulse will need next."""
    cosines, powers = cycle.cosines[:_POINTS], cycle.tract_losses[:_POINTS]
    find_sources(cosines, _ANGLES, f32(sample_rate) / f32(2 * math.pi), nodes, sample_rate)
    for point in range(_POINTS):
        cosines[point] = f32(0.5) * twice_cosine(cosines[point])
    measure_tract(cycle, taps, cycle.flow[:], _POINTS)
    for point in range(_POINTS):
        powers[point] = f32(1) / (abs(powers[point]) + f32(1e-8))
    correlation, predictor = cycle.pulse_powers[:], cycle.flow[: len(taps) + 1]
    for lag in range(len(predictor)):
        correlation[lag] = dot(powers, row(_TO_LAGS, lag, _POINTS), _POINTS)
    _fit(predictor, correlation)
    for tap in range(len(taps)):
        taps[tap] = -predictor[len(taps) - tap]


@kernel
def _fit(a: np.ndarray, correlation: np.ndarray) -> None:
    """Levinson's recursion, stopped short of an unstable step."""
    fill(a, f32(0))
    a[0] = 1
    error = correlation[0] * f32(1 + _NOISE_FLOOR) + f32(1e-12)
    for degree in range(1, len(a)):
        total = f32(0)
        for i in range(degree):
            total += a[i] * correlation[np.uintp(degree - i)]
        reflection = -total / error
        if not abs(reflection) < f32(_MOST_REFLECTION):
            break
        for i in range(degree // 2 + 1):
            mirror = np.uintp(degree - i)
            low, high = a[i], a[mirror]
            a[i], a[mirror] = low + reflection * high, high + reflection * low
        error *= f32(1) - reflection * reflection
