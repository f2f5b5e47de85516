"""Finds the spectral envelope of the latest periods, and fits a model to a warped copy of it."""

import math

import numpy as np

from edgetts.engine.transformer import GRID_POINTS
from edgetts.kernels.base import Record, f32, fill, i32, kernel
from edgetts.kernels.dsp.lanes import LANES, load, repeated, sum_of, vector_starts
from edgetts.pack.tables import MAX_ORDER, MAX_TIMBRE_NODES

# Formants are narrowest at low frequencies, so the grid is four times as dense there as at the top.
_EVEN = (np.arange(GRID_POINTS) + 0.5) * np.pi / GRID_POINTS
_ANGLES = _EVEN - 0.6 * np.sin(_EVEN)
_WIDTHS = (1 - 0.6 * np.cos(_EVEN)) / GRID_POINTS
GRID_ANGLES, GRID_WIDTHS = _ANGLES.astype(np.float32), _WIDTHS.astype(np.float32)
_TO_LAGS = (np.cos(np.outer(np.arange(MAX_ORDER + 1), _ANGLES)) * _WIDTHS).astype(np.float32)
_TO_LAGS = _TO_LAGS.ravel()
_LAGS_AT_ONCE = 5
assert (MAX_ORDER + 1) % _LAGS_AT_ONCE == 0

_WINDOW_FALL = 0.4  # of the period, so that its epoch has full weight
# An envelope that followed single harmonics would make the voice rough, and one that remembered
# much would lag behind the formants and move them too little.
_MEMORY, _BLUR_HERTZ = 0.25, 60.0
_NOISE_FLOOR = 3e-5  # 45 dB down: float32 cannot fit a deeper spectrum
_MOST_REFLECTION = 0.99999


@kernel
def restart_envelope(envelope: Record, sample_rate: int) -> None:
    for lag in range(MAX_ORDER + 1):
        spread = f32(2 * math.pi * _BLUR_HERTZ) * f32(lag) / f32(sample_rate)
        envelope.lag_window[lag] = math.exp(f32(-0.5) * spread * spread)
        envelope.remembered[lag] = 0
        envelope.found[lag] = lag == 0


@kernel
def set_warp(envelope: Record, nodes: np.ndarray, sample_rate: int) -> None:
    """Notes the frequency that `nodes` move to each grid point."""
    nyquist = f32(0.5) * f32(sample_rate)
    envelope.is_warped = nodes[0, 0] != 0
    for point in range(GRID_POINTS):
        hertz = _source(GRID_ANGLES[point] * nyquist / f32(math.pi), nodes, nyquist)
        envelope.source_cosines[point] = math.cos(hertz * f32(math.pi) / nyquist)
        envelope.source_sines[point] = math.sin(hertz * f32(math.pi) / nyquist)


@kernel
def _source(hertz: float, nodes: np.ndarray, nyquist: float) -> float:
    low_old = low_new = f32(0)
    high_old = high_new = nyquist
    for node in range(MAX_TIMBRE_NODES):
        old, new = f32(nodes[node, 0]), f32(nodes[node, 1])
        if not new or max(old, new) >= nyquist:
            break
        if hertz < new:
            high_old, high_new = old, new
            break
        low_old, low_new = old, new
    return low_old + (hertz - low_new) * (high_old - low_old) / (high_new - low_new)


@kernel
def analyse(
    envelope: Record, signal: np.ndarray, reach: int, length: int, windowed: np.ndarray
) -> None:
    """Fits `found` to a period of `length` samples, and the `reach` before it in `signal`."""
    count = reach + length
    rise, fall = f32(1) / f32(reach), f32(1 / _WINDOW_FALL) / f32(length)
    for n in range(count):
        middle = f32(i32(n)) + f32(0.5)
        edge = min(middle * rise, (f32(count) - middle) * fall, f32(1))
        windowed[n] = signal[n] * edge * edge * (f32(3) - f32(2) * edge)
    fill(windowed[count : count + MAX_ORDER + LANES], f32(0))
    _dots(windowed, count, windowed, 1, envelope.correlation)
    for lag in range(MAX_ORDER + 1):
        total = f32(_MEMORY) * envelope.remembered[lag] + envelope.correlation[lag]
        envelope.remembered[lag] = total
        envelope.correlation[lag] = total * envelope.lag_window[lag]
    _fit(envelope.found, envelope.correlation)


@kernel
def warp_power(envelope: Record) -> None:
    """Writes the found model's power at each grid point's source, by Goertzel's recurrence."""
    newer, older, a = envelope.power, envelope.partial_sums, envelope.found
    cosines, sines = envelope.source_cosines, envelope.source_sines
    fill(newer, f32(0))
    fill(older, f32(0))
    for top in range(MAX_ORDER, 0, -4):
        a3, a2, a1, a0 = a[top], a[top - 1], a[top - 2], a[top - 3]
        for point in range(GRID_POINTS):
            factor, new, old = f32(2) * cosines[point], newer[point], older[point]
            old = factor * new + (a3 - old)
            new = factor * old + (a2 - new)
            old = factor * new + (a1 - old)
            newer[point], older[point] = factor * old + (a0 - new), old
    for point in range(GRID_POINTS):
        real = f32(1) + cosines[point] * newer[point] - older[point]
        imaginary = sines[point] * newer[point]
        newer[point] = f32(1) / (real * real + imaginary * imaginary + f32(1e-6))


@kernel
def fit_power(envelope: Record, taps: np.ndarray) -> float:
    """Writes the taps of the all-pole filter that fits `power`, and returns its gain."""
    _dots(envelope.power, GRID_POINTS, _TO_LAGS, GRID_POINTS, envelope.correlation)
    error = _fit(envelope.wanted, envelope.correlation)
    copy_taps(envelope.wanted, taps)
    return math.sqrt(error)


@kernel
def copy_taps(model: np.ndarray, taps: np.ndarray) -> None:
    for tap in range(MAX_ORDER):
        taps[tap] = -model[MAX_ORDER - tap]


@kernel
def _dots(
    values: np.ndarray, count: int, rows: np.ndarray, stride: int, results: np.ndarray
) -> None:
    """Multiplies `values` by a row for each lag. Several at once share its loads."""
    for lag in range(0, MAX_ORDER + 1, _LAGS_AT_ONCE):
        first = second = third = fourth = fifth = repeated(0)
        for n in vector_starts(0, count):
            shared, at = load(values, n), lag * stride + n
            first += shared * load(rows, at)
            second += shared * load(rows, at + stride)
            third += shared * load(rows, at + 2 * stride)
            fourth += shared * load(rows, at + 3 * stride)
            fifth += shared * load(rows, at + 4 * stride)
        for offset, total in enumerate((first, second, third, fourth, fifth)):
            results[lag + offset] = sum_of(total)


@kernel
def dot(left: np.ndarray, right: np.ndarray, count: int) -> float:
    total = f32(0)
    for n in range(count):
        total += left[n] * right[n]
    return total


@kernel
def _fit(a: np.ndarray, correlation: np.ndarray) -> float:
    """Levinson's recursion, stopped short of an unstable step. Returns the residual's power."""
    fill(a, f32(0))
    a[0] = 1
    error = correlation[0] * f32(1 + _NOISE_FLOOR) + f32(1e-12)
    for degree in range(1, MAX_ORDER + 1):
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
    return error
