"""The vocal tract filter: from line spectral pairs to taps, and from excitation to speech."""

import math

import numpy as np

from edgetts.kernels.base import Record, clamp, copy, f32, fill, kernel

MIN_PAIR_GAP = 0.008  # radians; closer pairs ring, and crossed ones are unstable
_RUNAWAY = 1000.0


@kernel
def separate(pairs: np.ndarray) -> None:
    """Makes `pairs` ascend inside (0, pi), whatever they held."""
    gap = f32(MIN_PAIR_GAP)
    lowest = gap
    for index in range(len(pairs)):
        highest = f32(math.pi) - gap * f32(len(pairs) - index)
        pairs[index] = clamp(pairs[index], lowest, highest)
        lowest = pairs[index] + gap


@kernel
def set_taps(taps: np.ndarray, pairs: np.ndarray, scratch: np.ndarray) -> None:
    """Writes -a[len(taps)] ... -a[1] of the predictor A(z) that has these (evenly many) pairs."""
    half = len(pairs) // 2
    symmetric, antisymmetric = scratch[: half + 1], scratch[half + 1 :]
    _expand(pairs, 0, symmetric)
    _expand(pairs, 1, antisymmetric)
    fill(taps, f32(0))
    for i in range(1, half + 1):
        even = symmetric[i] + symmetric[i - 1]
        odd = antisymmetric[i] - antisymmetric[i - 1]
        taps[len(taps) - i] = f32(-0.5) * (even + odd)
        taps[len(taps) - (2 * half + 1 - i)] = f32(-0.5) * (even - odd)


@kernel
def _expand(pairs: np.ndarray, parity: int, polynomial: np.ndarray) -> None:
    """Multiplies out the first half of the palindrome whose roots are every other pair."""
    half = len(pairs) // 2
    polynomial[0] = 1
    for degree in range(1, half + 1):
        # Taking roots from both ends in turn keeps the coefficients small enough for float32.
        root = degree // 2 if degree % 2 else half - degree // 2
        factor = f32(-2) * math.cos(pairs[2 * root + parity])
        two_back, one_back = f32(0), f32(1)
        polynomial[degree] = polynomial[degree - 2] if degree > 1 else f32(0)
        for i in range(1, degree + 1):
            current = polynomial[np.uintp(i)]
            polynomial[np.uintp(i)] = current + factor * one_back + two_back
            two_back, one_back = one_back, current


@kernel
def run_filter(tract: Record, emphasis: float, excitation: np.ndarray, speech: np.ndarray) -> None:
    """Filters one frame through 1 / A(z), then undoes the pre-emphasis."""
    memory, taps = tract.memory, tract.taps
    order = len(taps)  # a constant of the structure, so the inner loop unrolls
    previous = tract.emphasis_memory
    for n in range(len(excitation)):
        total = f32(0)
        for tap in range(order):
            total += taps[tap] * memory[np.uintp(n + tap)]
        total += excitation[n]
        memory[np.uintp(n + order)] = total
        previous = total + emphasis * previous
        speech[n] = previous
    copy(memory[len(excitation) :], memory, order)
    tract.emphasis_memory = previous
    if not abs(previous) < _RUNAWAY:  # only a damaged pack gets here
        fill(memory[:order], f32(0))
        fill(speech[: len(excitation)], f32(0))
        tract.emphasis_memory = 0
