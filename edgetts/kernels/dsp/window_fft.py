"""The spectrum of a Hann window of sound, and the way back, for filters that change over time.

A window of 2 n samples has n bins, and bin b lies b + 1/2 steps up. With the bins so placed, the
two halves of a real signal make one complex FFT of n points, and nothing needs untangling after it.
The bins are left shuffled: `bin_order` says where each one is.
"""

from collections.abc import Callable

import numpy as np

from edgetts.engine.transformer import MAX_BINS
from edgetts.kernels.base import Record, i32, kernel
from edgetts.kernels.dsp.lanes import LANES, load, store, vector_starts

# The window's outer eighths fade again on the way back, so that a filter's ringing ends smoothly.
_FADE = 0.25


def _by_size(values: Callable[[np.ndarray], np.ndarray], kind: type = np.float32) -> np.ndarray:
    """Returns a table in which the n values for n bins start at index n."""
    parts = [values(np.arange(1 << power)) for power in range(MAX_BINS.bit_length())]
    return np.concatenate([[0], *parts]).astype(kind)


def _fade(n: np.ndarray) -> np.ndarray:
    return np.sin(np.pi / 2 * np.minimum((n + 0.5) / len(n) / _FADE, 1))


def _rise(n: np.ndarray) -> np.ndarray:
    return np.sin(np.pi / 2 * (n + 0.5) / len(n)) ** 2 / _fade(n)


def _order(n: np.ndarray) -> np.ndarray:
    bit_reversed = n.reshape([2] * (len(n).bit_length() - 1)).T.ravel()
    return bit_reversed[np.where(n % 2, len(n) - 1 - n // 2, n // 2)]


_RISE, _FALL = _by_size(_rise), _by_size(lambda n: _rise(n)[::-1])
_FADE_IN = _by_size(lambda n: _fade(n) / len(n))
_FADE_OUT = _by_size(lambda n: _fade(n)[::-1] / len(n))
_TWIST_COSINES = _by_size(lambda n: np.cos(np.pi / 2 * n / len(n)))
_TWIST_SINES = _by_size(lambda n: np.sin(np.pi / 2 * n / len(n)))
_COSINES = _by_size(lambda n: np.cos(np.pi * n / len(n)))
_SINES = _by_size(lambda n: np.sin(np.pi * n / len(n)))
_ORDER = _by_size(_order, np.uint16)
# What white noise of unit variance puts in a bin, over the number of bins.
NOISE_POWER = float(2 * np.mean(_RISE[MAX_BINS:] ** 2))


@kernel
def bin_order(bins: int) -> np.ndarray:
    return _ORDER[bins:]


@kernel
def analyse(spectrum: Record, sound: np.ndarray, bins: int) -> None:
    """Transforms the first 2 `bins` samples of `sound`. `bins` is a power of two from 4 up."""
    x, y = spectrum.real, spectrum.imaginary
    for n in vector_starts(0, bins):
        early = load(sound, n) * load(_RISE, bins + n)
        late = load(sound, bins + n) * load(_FALL, bins + n)
        cosines, sines = load(_TWIST_COSINES, bins + n), load(_TWIST_SINES, bins + n)
        store(x, n, early * cosines - late * sines)
        store(y, n, 0 - early * sines - late * cosines)
    half = i32(bins >> 1)
    while half >= LANES:
        for n in vector_starts(0, half):
            cosines, sines = load(_COSINES, half + n), load(_SINES, half + n)
            at = np.intp(n)
            while at < bins:
                low_x, low_y = load(x, at), load(y, at)
                high_x, high_y = load(x, at + half), load(y, at + half)
                store(x, at, low_x + high_x)
                store(y, at, low_y + high_y)
                store(x, at + half, (low_x - high_x) * cosines + (low_y - high_y) * sines)
                store(y, at + half, (low_y - high_y) * cosines - (low_x - high_x) * sines)
                at += 2 * half
        half = i32(half >> 1)
    for group in range(bins >> 2):
        a, b, c, d = 4 * group, 4 * group + 1, 4 * group + 2, 4 * group + 3
        x0, x1, x2, x3 = x[a] + x[c], x[b] + x[d], x[a] - x[c], x[b] - x[d]
        y0, y1, y2, y3 = y[a] + y[c], y[b] + y[d], y[a] - y[c], y[b] - y[d]
        x[a], x[b], x[c], x[d] = x0 + x1, x0 - x1, x2 + y3, x2 - y3
        y[a], y[b], y[c], y[d] = y0 + y1, y0 - y1, y2 - x3, y2 + x3


@kernel
def synthesise(spectrum: Record, bins: int) -> None:
    """Leaves the window's first half in `real`, and its second half in `imaginary`."""
    x, y = spectrum.real, spectrum.imaginary
    for group in range(bins >> 2):
        a, b, c, d = 4 * group, 4 * group + 1, 4 * group + 2, 4 * group + 3
        x0, x1, x2, x3 = x[a] + x[b], x[a] - x[b], x[c] + x[d], x[c] - x[d]
        y0, y1, y2, y3 = y[a] + y[b], y[a] - y[b], y[c] + y[d], y[c] - y[d]
        x[a], x[b], x[c], x[d] = x0 + x2, x1 - y3, x0 - x2, x1 + y3
        y[a], y[b], y[c], y[d] = y0 + y2, y1 + x3, y0 - y2, y1 - x3
    half = i32(LANES)
    while half < bins:
        for n in vector_starts(0, half):
            cosines, sines = load(_COSINES, half + n), load(_SINES, half + n)
            at = np.intp(n)
            while at < bins:
                low_x, low_y = load(x, at), load(y, at)
                high_x, high_y = load(x, at + half), load(y, at + half)
                turned_x = high_x * cosines - high_y * sines
                turned_y = high_x * sines + high_y * cosines
                store(x, at, low_x + turned_x)
                store(y, at, low_y + turned_y)
                store(x, at + half, low_x - turned_x)
                store(y, at + half, low_y - turned_y)
                at += 2 * half
        half = i32(2 * half)
    for n in vector_starts(0, bins):
        along, across = load(x, n), load(y, n)
        cosines, sines = load(_TWIST_COSINES, bins + n), load(_TWIST_SINES, bins + n)
        store(x, n, (along * cosines - across * sines) * load(_FADE_IN, bins + n))
        store(y, n, (0 - along * sines - across * cosines) * load(_FADE_OUT, bins + n))
