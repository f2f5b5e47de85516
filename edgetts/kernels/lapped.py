"""An orthogonal lapped transform for frames of any length: folding, and the type IV DCT."""

import math

import numpy as np

from edgetts.kernels.base import Record, f32, fill, kernel

PASS_COEFFICIENTS = 16  # the transform reads its input up to a multiple of this


@kernel
def fold(before: np.ndarray, after: np.ndarray, direction: int) -> None:
    """Folds (1) or unfolds (-1) a sine window's overlap across the boundary of two frames."""
    overlap = min(len(before), len(after)) // 2
    step = f32(math.pi / 4) / f32(overlap)
    tail = before[len(before) - overlap :]
    for n in range(overlap):
        angle = f32(math.pi / 4) - step * (f32(np.int32(n)) + f32(0.5))
        inner, outer = _cosine(angle), _sine(angle) * f32(direction)
        mirror = np.uintp(overlap - 1 - n)
        left, right = tail[mirror], after[n]
        tail[mirror] = inner * left - outer * right
        after[n] = inner * right + outer * left


# Taylor series, exact to float32 up to pi / 4. Unlike libm's functions, they vectorise.
@kernel
def _sine(x: float) -> float:
    s = x * x
    return x * (f32(1) + s * (f32(-1 / 6) + s * (f32(1 / 120) + s * f32(-1 / 5086))))


@kernel
def _cosine(x: float) -> float:
    s = x * x
    return f32(1) + s * (f32(-1 / 2) + s * (f32(1 / 24) + s * (f32(-1 / 720) + s * f32(1 / 40600))))


@kernel
def _prepare_angles(work: Record, length: int, points: int) -> None:
    work.length = length
    step = f32(math.pi / 2) / f32(length)
    for n in range(points):
        half_angle = step * (f32(np.int32(n)) + f32(0.5))
        cosine, sine = _cosine(half_angle), _sine(half_angle)
        work.half_cosines[n], work.half_sines[n] = cosine, sine
        work.twice_cosines[n] = f32(2) - f32(16) * (cosine * sine) * (cosine * sine)


@kernel
def cosine_transform(work: Record, values: np.ndarray, result: np.ndarray) -> None:
    """Writes the orthonormal DCT-IV of `values`, which is its own inverse, to `result`.

    `values` needs PASS_COEFFICIENTS spare elements past len(result); they are zeroed. Clenshaw's
    recurrence sums the even and odd terms apart, which serves the angles t and pi - t at once. At
    these sizes that costs about what an FFT would, and it works for every length.
    """
    length = len(result)
    points = (length + 1) // 2
    if work.length != length:
        _prepare_angles(work, length, points)
    fill(values[length : length + PASS_COEFFICIENTS], f32(0))
    lanes = (points + 7) & ~7  # whole vectors: the spare lanes' results are ignored
    even_new, even_old, odd_new, odd_old = work.sums[0], work.sums[1], work.sums[2], work.sums[3]
    for n in range(lanes):
        even_new[n] = even_old[n] = odd_new[n] = odd_old[n] = 0
    for block in range((length - 1) // PASS_COEFFICIENTS, -1, -1):
        terms = values[block * PASS_COEFFICIENTS :]
        _clenshaw_pass(work.twice_cosines, even_new, even_old, terms, lanes)
        _clenshaw_pass(work.twice_cosines, odd_new, odd_old, terms[1:], lanes)

    scale = f32(math.sqrt(f32(2) / f32(length)))
    for n in range(points):
        first, third = scale * (even_new[n] - odd_old[n]), scale * (odd_new[n] - even_old[n])
        cosine, sine = work.half_cosines[n], work.half_sines[n]
        even_new[n] = cosine * (first + third * (f32(4) * cosine * cosine - f32(3)))
        odd_new[n] = sine * (first + third * (f32(4) * sine * sine - f32(3)))
    for n in range(points):
        result[np.uintp(length - 1 - n)] = odd_new[n]
    for n in range(points):
        result[n] = even_new[n]


@kernel
def _clenshaw_pass(
    factors: np.ndarray, newer: np.ndarray, older: np.ndarray, terms: np.ndarray, lanes: int
) -> None:
    # Reading the terms first lets them stay in registers.
    t7, t6, t5, t4 = terms[14], terms[12], terms[10], terms[8]
    t3, t2, t1, t0 = terms[6], terms[4], terms[2], terms[0]
    for n in range(lanes):
        factor, new, old = factors[n], newer[n], older[n]
        old = factor * new + (t7 - old)
        new = factor * old + (t6 - new)
        old = factor * new + (t5 - old)
        new = factor * old + (t4 - new)
        old = factor * new + (t3 - old)
        new = factor * old + (t2 - new)
        old = factor * new + (t1 - old)
        newer[n], older[n] = factor * old + (t0 - new), old
