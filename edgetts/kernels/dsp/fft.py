"""Makes two real signals with one inverse FFT, and looks up sines and cosines."""

import numpy as np

from edgetts.kernels.base import Record, f32, fill, i32, kernel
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
    size = waves.last + 1
    real, imaginary = waves.periodic, waves.aperiodic
    for start in range(0, size, 4):
        _four_points(real[start:], imaginary[start:])
    half = 4
    while half < size:
        for start in range(0, size, 2 * half):
            _join_halves(real[start:], imaginary[start:], half)
        half *= 2


@kernel
def _four_points(x: np.ndarray, y: np.ndarray) -> None:
    x0, x1, x2, x3 = x[0] + x[1], x[0] - x[1], x[2] + x[3], x[2] - x[3]
    y0, y1, y2, y3 = y[0] + y[1], y[0] - y[1], y[2] + y[3], y[2] - y[3]
    x[0], x[1], x[2], x[3] = x0 + x2, x1 - y3, x0 - x2, x1 + y3
    y[0], y[1], y[2], y[3] = y0 + y2, y1 + x3, y0 - y2, y1 - x3


@kernel
def _join_halves(x: np.ndarray, y: np.ndarray, half: int) -> None:
    cosines, sines = _FACTOR_COSINES[half:], _FACTOR_SINES[half:]
    later_x, later_y = x[half:], y[half:]
    for n in range(half):
        turned_x = later_x[n] * cosines[n] - later_y[n] * sines[n]
        turned_y = later_x[n] * sines[n] + later_y[n] * cosines[n]
        first_x, first_y = x[n], y[n]
        x[n], later_x[n] = first_x + turned_x, first_x - turned_x
        y[n], later_y[n] = first_y + turned_y, first_y - turned_y
