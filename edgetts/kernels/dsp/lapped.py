"""An orthogonal lapped transform for frames of any length: folding, and the type IV DCT."""

import math

import numpy as np

from edgetts.kernels.base import Record, f32, i32, inlined_kernel, kernel, real, u32
from edgetts.kernels.dsp.by_cpu import by_cpu
from edgetts.kernels.dsp.lanes import (
    LANES,
    Vector,
    lane_count,
    load,
    loader,
    mirrored,
    rectified,
    repeated,
    spread_like,
    store,
    vector_starts,
)
from edgetts.kernels.dsp.sines import small_cosine, small_sine, twice_cosine

_BLOCK = 2 * LANES
_MIDDLES = np.arange(LANES, dtype=np.float32) + f32(0.5)
_load_pair = loader(2)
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
def transform_by_fours(work: Record, values: np.ndarray, result: np.ndarray) -> None:
    _transform(work, values, result, load(_MIDDLES, 0))


@kernel
def transform_by_twos(work: Record, values: np.ndarray, result: np.ndarray) -> None:
    """The sums for two points are all that fit in 32 scalar registers."""
    _transform(work, values, result, _load_pair(_MIDDLES, 0))


cosine_transform = by_cpu(transform_by_fours, transform_by_twos)


@inlined_kernel
def _transform(work: Record, values: np.ndarray, result: np.ndarray, middles: Vector) -> None:
    """Writes the orthonormal DCT-IV of `values`, which is its own inverse, to `result`.

    That is the sum of values[k] cos((k + 1/2) t) at each t = (n + 1/2) pi / len(result). With
    k = 8 j + i it is summed over j first, at one multiply-add a term. Those sums serve t and
    pi - t at once, and pi / 2 - t and pi / 2 + t too if the length is even. Unlike an FFT, this
    works for every length from 16. `values` needs 8 spare elements, which are zeroed.
    """
    length, lanes = i32(len(result)), lane_count(middles)
    half, is_even, blocks = length >> 1, length & 1 == 0, i32((length + _BLOCK - 1) >> 3)
    points = i32((half + 1) >> 1 if is_even else half + 1)
    _factorise(values, length, blocks, work.terms)
    step, scale = f32(math.pi / 2) / real(length), f32(math.sqrt(f32(2) / real(length)))
    for start in range(i32(0), points, lanes):
        n = min(start, i32(points - lanes))
        half_angle = step * (real(n) + middles)
        low, high = _sum_blocks(work.terms, blocks, half_angle, scale)
        direct, opposite = _sum_phases(low, high, half_angle)
        store(result, length - lanes - n, mirrored(opposite))
        store(result, n, direct)
        if is_even:
            direct, opposite = _sum_phases(low, high, math.pi / 4 - half_angle)
            store(result, half - lanes - n, mirrored(direct))
            store(result, half + n, opposite)


@kernel
def _factorise(values: np.ndarray, length: int, blocks: int, terms: np.ndarray) -> None:
    """Turns weights of cos((8 j + i + 1/2) t) into weights of 2 cos(8 j t) cos((i + 1/2) t).

    Each product also holds the cosine that mirrors it in the block before, which is taken off.
    Every second pair of blocks is negated, for `_sum_blocks`.
    """
    low = high = repeated(0)
    for at in (0, LANES):
        store(values, length + at, low)
        store(terms, blocks * _BLOCK + at, low)
    for block in range(i32(blocks - 1), i32(-1), i32(-1)):
        at, sign = block * _BLOCK, f32(-1) if block & 2 else f32(1)
        low, high = load(values, at) - mirrored(high), load(values, at + LANES) - mirrored(low)
        store(terms, at, sign * low)
        store(terms, at + LANES, sign * high)
    store(terms, 0, 0.5 * low)
    store(terms, LANES, 0.5 * high)


@inlined_kernel
def _sum_blocks(
    terms: np.ndarray, blocks: int, half_angle: Vector, scale: float
) -> tuple[Four, Four]:
    """Returns, for each i, the sum of terms[8 j + i] 2 cos(8 j t), with `_factorise`'s signs."""
    # Two reflections bring 8 t into the range from 0 to pi, and keep its cosine.
    factor = twice_cosine(_reflected(_reflected(16 * half_angle, 2 * math.pi), math.pi))
    even, odd = spread_like(factor, scale + scale), scale * factor
    zeros = spread_like(factor, 0)
    low = high = (zeros, zeros, zeros, zeros)
    at, stop = np.uintp(0), u32(blocks * _BLOCK)
    while u32(at) < stop:
        low = _add_products(low, even, load(terms, at))
        high = _add_products(high, even, load(terms, at + np.uintp(LANES)))
        # With those signs, each step of the cosines' recurrence is one multiply-add in place.
        even = even - factor * odd
        low = _add_products(low, odd, load(terms, at + np.uintp(_BLOCK)))
        high = _add_products(high, odd, load(terms, at + np.uintp(_BLOCK + LANES)))
        odd = odd + factor * even
        at += np.uintp(2 * _BLOCK)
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
