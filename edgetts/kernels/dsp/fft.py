"""Makes one or two real signals with an inverse FFT, and looks up sines and cosines."""

import numpy as np

from edgetts.kernels.base import Record, f32, fill, i32, kernel, u32
from edgetts.kernels.dsp.lanes import load, store, vector_starts
from edgetts.pack.codecs.shared.overlap import MAX_FFT

_CIRCLE = np.exp(2j * np.pi * np.arange(MAX_FFT) / MAX_FFT)
_COSINES, _SINES = np.array([_CIRCLE.real, _CIRCLE.imag], np.float32)
# The stage that joins halves of length h finds its h factors from index h on.
_FACTORS = np.concatenate(
    [[0], *(_CIRCLE[: MAX_FFT // 2 : MAX_FFT >> s] for s in range(1, MAX_FFT.bit_length()))]
)
_FACTOR_COSINES, _FACTOR_SINES = np.array([_FACTORS.real, _FACTORS.imag], np.float32)
_REVERSED = np.arange(MAX_FFT, dtype=np.uint16).reshape([2] * (MAX_FFT.bit_length() - 1)).T.ravel()


@kernel
def rotated(real: float, imaginary: float, turns: float) -> tuple[float, float]:
    """Turns a phasor, to the nearest 1 / MAX_FFT of a circle."""
    index = np.uintp(i32(turns * f32(MAX_FFT) + f32(0.5 if turns > 0 else -0.5)) & (MAX_FFT - 1))
    cosine, sine = _COSINES[index], _SINES[index]
    return real * cosine - imaginary * sine, real * sine + imaginary * cosine


@kernel
def cosine(turns: float) -> float:
    return rotated(f32(1), f32(0), turns)[0]


@kernel
def clear(waves: Record, size: int) -> None:
    """Starts a spectrum, whose size is a power of two from 4 to MAX_FFT."""
    waves.last = size - 1
    fill(waves.periodic[:size], f32(0))
    fill(waves.aperiodic[:size], f32(0))


@kernel
def add_sinusoid(waves: Record, cycles: int, real: float, imaginary: float, periodic: bool) -> None:
    """Adds a sinusoid of twice this phasor's amplitude to one of the two signals."""
    up, down = _place(waves, cycles), _place(waves, -cycles)
    waves.periodic[up] += real if periodic else -imaginary
    waves.aperiodic[up] += imaginary if periodic else real
    waves.periodic[down] += real if periodic else imaginary
    waves.aperiodic[down] += -imaginary if periodic else real


@kernel
def _place(waves: Record, cycles: int) -> int:
    """Returns where a bin goes in bit-reversed order."""
    index = _REVERSED[np.uintp(cycles & waves.last)] * i32(waves.last + 1)
    return np.uintp(np.uintp(index) // np.uintp(MAX_FFT))  # type: ignore[return-value]


@kernel
def inverse_fft(waves: Record) -> None:
    """Turns the spectrum into the sums of its sinusoids, in place."""
    _transform(waves.periodic, waves.aperiodic, i32(waves.last + 1))


@kernel
def inverse_real_fft(spectrum: np.ndarray, size: int, even: np.ndarray, odd: np.ndarray) -> None:
    """Writes the even and odd samples of `size` times a real signal, by an FFT of half that size.

    `spectrum` holds the real and imaginary part of each bin under the Nyquist frequency.
    """
    half, stride = u32(size >> 1), u32(u32(MAX_FFT) // u32(size))
    even[0] = odd[0] = f32(spectrum[0])
    for k in range(i32(1), i32((half >> 1) + 1)):
        low, high = u32(2 * k), u32(size - 2 * k)
        low_x, low_y = f32(spectrum[low]), f32(spectrum[u32(low + 1)])
        high_x, high_y = f32(spectrum[high]), f32(spectrum[u32(high + 1)])
        cosine, sine = _COSINES[u32(k * stride)], _SINES[u32(k * stride)]
        turned_x = (low_x - high_x) * cosine - (low_y + high_y) * sine
        turned_y = (low_x - high_x) * sine + (low_y + high_y) * cosine
        up, down = _REVERSED[u32(low * stride)], _REVERSED[u32(high * stride)]
        even[up], odd[up] = low_x + high_x - turned_y, turned_x + (low_y - high_y)
        even[down], odd[down] = low_x + high_x + turned_y, turned_x - (low_y - high_y)
    _transform(even, odd, i32(half))


@kernel
def _transform(real: np.ndarray, imaginary: np.ndarray, size: int) -> None:
    """An inverse FFT in place, from bit-reversed order."""
    for start in vector_starts(0, size):
        _four_points(real, imaginary, start)
    half = i32(4)
    while half < size:
        for n in vector_starts(0, half):
            _join_halves(real, imaginary, size, half, n)
        half = i32(2 * half)


@kernel
def _four_points(x: np.ndarray, y: np.ndarray, start: int) -> None:
    a, b, c, d = u32(start), u32(start + 1), u32(start + 2), u32(start + 3)
    x0, x1, x2, x3 = x[a] + x[b], x[a] - x[b], x[c] + x[d], x[c] - x[d]
    y0, y1, y2, y3 = y[a] + y[b], y[a] - y[b], y[c] + y[d], y[c] - y[d]
    x[a], x[b], x[c], x[d] = x0 + x2, x1 - y3, x0 - x2, x1 + y3
    y[a], y[b], y[c], y[d] = y0 + y2, y1 + x3, y0 - y2, y1 - x3


@kernel
def _join_halves(x: np.ndarray, y: np.ndarray, size: int, half: int, n: int) -> None:
    """Joins each pair of halves, at the vector that starts `n` into them."""
    cosines, sines = load(_FACTOR_COSINES, half + n), load(_FACTOR_SINES, half + n)
    first = n
    while first < size:
        later = i32(first + half)
        later_x, later_y = load(x, later), load(y, later)
        turned_x, turned_y = (
            later_x * cosines - later_y * sines,
            later_x * sines + later_y * cosines,
        )
        first_x, first_y = load(x, first), load(y, first)
        store(x, first, first_x + turned_x)
        store(x, later, first_x - turned_x)
        store(y, first, first_y + turned_y)
        store(y, later, first_y - turned_y)
        first = i32(later + half)
