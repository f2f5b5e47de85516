"""An orthogonal lapped transform for frames of any length: folding, and the type IV DCT."""

import math

import numpy as np

from edgetts.kernels.base import Record, f32, i32, inlined_kernel, kernel, real
from edgetts.kernels.dsp.lanes import (
    LANES,
    Vector,
    load,
    mirrored,
    rectified,
    repeated,
    store,
    vector_starts,
)
from edgetts.kernels.dsp.sines import small_cosine, small_sine, twice_cosine

_BLOCK = 2 * LANES
_MIDDLES = np.arange(LANES, dtype=np.float32) + f32(0.5)
Four = tuple[Vector, Vector, Vector, Vector]


@kernel
def fold(before: np.ndarray, after: np.ndarray, direction: int) -> None:
    """Folds (1) or unfolds (-1) a sine window's overlap across the boundary of two frames."""
    overlap = min(len(before), len(after)) // 2
    step = f32(math.pi / 4) / real(overlap)
    for n in vector_starts(0, overlap):
        # Lanes past the overlap turn by an angle of zero.
        angle = rectified(f32(math.pi / 4) - step * (real(n) + load(_MIDDLES, 0)))
        inner, outer = small_cosine(angle), small_sine(angle) * real(direction)
        mirror = len(before) - LANES - n
        left, right = mirrored(load(before, mirror)), load(after, n)
        store(before, mirror, mirrored(inner * left - outer * right))
        store(after, n, inner * right + outer * left)


@kernel
def cosine_transform(work: Record, values: np.ndarray, result: np.ndarray) -> None:
    """Writes the orthonormal DCT-IV of `values`, which is its own inverse, to `result`.

    That is the sum of values[k] cos((k + 1/2) t) at each t = (n + 1/2) pi / len(result). With
    k = 8 j + i it is summed over j first, at one multiply-add a term. Those sums serve t and
    pi - t at once, and pi / 2 - t and pi / 2 + t too if the length is even. Unlike an FFT, this
    works for every length from 16. `values` needs 8 spare elements, which are zeroed.
    """
    length = len(result)
    half, is_even, blocks = length // 2, length % 2 == 0, (length + _BLOCK - 1) // _BLOCK
    points = (half + 1) // 2 if is_even else half + 1
    _factorise(values, length, blocks, work.terms)
    step, scale = f32(math.pi / 2) / real(length), f32(math.sqrt(f32(2) / real(length)))
    for start in vector_starts(0, points):
        n = min(start, i32(points - LANES))
        half_angle = step * (real(n) + load(_MIDDLES, 0))
        low, high = _sum_blocks(work.terms, blocks, half_angle, scale)
        direct, opposite = _sum_phases(low, high, half_angle)
        store(result, length - LANES - n, mirrored(opposite))
        store(result, n, direct)
        if is_even:
            direct, opposite = _sum_phases(low, high, math.pi / 4 - half_angle)
            store(result, half - LANES - n, mirrored(direct))
            store(result, half + n, opposite)


@kernel
def _factorise(values: np.ndarray, length: int, blocks: int, terms: np.ndarray) -> None:
    """Turns weights of cos((8 j + i + 1/2) t) into weights of 2 cos(8 j t) cos((i + 1/2) t).

    Each product also holds the cosine that mirrors it in the block before, which is taken off.
    """
    low = high = repeated(0)
    store(values, length, low)
    store(values, length + LANES, low)
    for block in range(i32(blocks - 1), i32(-1), i32(-1)):
        at = block * _BLOCK
        low, high = load(values, at) - mirrored(high), load(values, at + LANES) - mirrored(low)
        store(terms, at, low)
        store(terms, at + LANES, high)
    store(terms, 0, 0.5 * low)
    store(terms, LANES, 0.5 * high)


@kernel
def _sum_blocks(
    terms: np.ndarray, blocks: int, half_angle: Vector, scale: float
) -> tuple[Four, Four]:
    """Returns, for each i, the sum of terms[8 j + i] 2 cos(8 j t)."""
    # Two reflections bring 8 t into the range from 0 to pi, and keep its cosine.
    factor = twice_cosine(_reflected(_reflected(16 * half_angle, 2 * math.pi), math.pi))
    weight, older = repeated(scale + scale), scale * factor
    zeros = repeated(0)
    low = high = (zeros, zeros, zeros, zeros)
    for block in range(i32(blocks)):
        low = _add_products(low, weight, load(terms, block * _BLOCK))
        high = _add_products(high, weight, load(terms, block * _BLOCK + LANES))
        weight, older = factor * weight - older, weight
    return low, high


@kernel
def _reflected(angle: Vector, limit: float) -> Vector:
    return angle - 2 * rectified(angle - limit)


@kernel
def _add_products(sums: Four, weight: Vector, terms: Vector) -> Four:
    a, b, c, d = sums
    return (
        a + weight * terms[0],
        b + weight * terms[1],
        c + weight * terms[2],
        d + weight * terms[3],
    )


@inlined_kernel
def _sum_phases(low: Four, high: Four, half_angle: Vector) -> tuple[Vector, Vector]:
    """Weights eight sums by cos((i + 1/2) t), and by the same at pi - t, by Clenshaw's method."""
    cosine, sine = small_cosine(half_angle), small_sine(half_angle)
    factor = 2 - 16 * (cosine * sine) * (cosine * sine)
    even_new, even_old = _clenshaw(factor, (low[0], low[2], high[0], high[2]))
    odd_new, odd_old = _clenshaw(factor, (low[1], low[3], high[1], high[3]))
    first, third = even_new - odd_old, odd_new - even_old
    return (
        cosine * (first + third * (4 * cosine * cosine - 3)),
        sine * (first + third * (4 * sine * sine - 3)),
    )


@kernel
def _clenshaw(factor: Vector, terms: Four) -> tuple[Vector, Vector]:
    oldest = factor * terms[3] + terms[2]
    old = factor * oldest + (terms[1] - terms[3])
    return factor * old + (terms[0] - oldest), old
