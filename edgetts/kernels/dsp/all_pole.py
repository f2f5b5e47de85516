"""The vocal tract filter: from line spectral pairs to taps, and from excitation to speech."""

import math

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, fill, i32, kernel, local_floats, real
from edgetts.kernels.dsp.lanes import (
    LANES,
    WIDE_LANES,
    Vector,
    delayed,
    load,
    load_wide,
    loader,
    repeated,
    store,
    sum_of,
    vector_starts,
)
from edgetts.kernels.dsp.sines import twice_cosine
from edgetts.pack.codecs.shared.source_filter import MAX_TRACT_ORDER

MIN_PAIR_GAP = 0.008  # radians; closer pairs ring, and crossed ones are unstable
_RUNAWAY = 1000.0
_TERMS = 2 * WIDE_LANES  # LLVM shifts the lanes of a vector cheaply if they are a power of two
_load_widest, _ONE = loader(_TERMS), np.eye(_TERMS, dtype=np.float32)[0]
_PADDED_ORDER, _TWO_VECTORS = MAX_TRACT_ORDER + LANES, 2 * LANES


@kernel
def separate(pairs: np.ndarray) -> None:
    """Makes `pairs` ascend inside (0, pi), whatever they held."""
    gap = f32(MIN_PAIR_GAP)
    lowest = gap
    for index in range(len(pairs)):
        highest = f32(math.pi) - gap * real(len(pairs) - index)
        pairs[index] = clamp(pairs[index], lowest, highest)
        lowest = pairs[index] + gap


@kernel
def set_taps(taps: np.ndarray, pairs: np.ndarray, scratch: np.ndarray) -> None:
    """Writes -a[len(taps)] ... -a[1] of the predictor A(z) that has these (evenly many) pairs."""
    half = i32(len(pairs) // 2)
    for i in range(len(pairs)):
        scratch[i] = twice_cosine(pairs[i])
    if half < WIDE_LANES:
        _expand(taps, scratch, half, load_wide(_ONE, 0))
    else:
        _expand(taps, scratch, half, _load_widest(_ONE, 0))


@kernel
def _expand(taps: np.ndarray, factors: np.ndarray, half: int, one: Vector) -> None:
    """Multiplies out the two polynomials. They are palindromes, so first halves are enough."""
    symmetric = antisymmetric = one
    for degree in range(half):
        # Taking roots from both ends in turn keeps the coefficients small enough for float32.
        root = half - 1 - (degree >> 1) if degree & 1 else degree >> 1
        symmetric = _with_root(symmetric, factors[np.uintp(2 * root)])
        antisymmetric = _with_root(antisymmetric, factors[np.uintp(2 * root + 1)])
    even, odd = symmetric + delayed(symmetric), antisymmetric - delayed(antisymmetric)
    near, far = local_floats(_TERMS), local_floats(_TERMS)
    store(near, 0, -0.5 * (even + odd))
    store(far, 0, -0.5 * (even - odd))
    fill(taps, f32(0))
    for i in range(half):
        taps[np.uintp(len(taps) - 1 - i)] = near[i + 1]
        taps[np.uintp(len(taps) - 2 * half + i)] = far[i + 1]


@kernel
def _with_root(polynomial: Vector, factor: float) -> Vector:
    """Multiplies by 1 - factor / z + 1 / z^2."""
    once = delayed(polynomial)
    return polynomial - factor * once + delayed(once)


@kernel
def _convolved(response: np.ndarray, lag: int, values: Vector) -> Vector:
    """Returns what four samples add to the four that lie `lag` further along `response`."""
    return (
        load(response, lag) * values[0]
        + load(response, lag - 1) * values[1]
        + load(response, lag - 2) * values[2]
        + load(response, lag - 3) * values[3]
    )


@kernel
def _filter_vectors(
    tract: Record, emphasis: float, excitation: np.ndarray, speech: np.ndarray, count: int
) -> None:
    """Filters four samples at a time: the past's part in them, then their parts in each other."""
    order = len(tract.taps)  # a constant of the structure, so the loops over it unroll
    feedback = local_floats(_PADDED_ORDER)  # by lag
    store(feedback, order, repeated(0))
    for lag in range(1, order + 1):
        feedback[lag] = tract.taps[np.uintp(order - lag)]
    # The impulse responses of the two filters, which start after three zeros.
    ringing, decay, now = local_floats(_TWO_VECTORS), local_floats(_TWO_VECTORS), LANES - 1
    for n in range(LANES):
        ringing[n] = decay[n] = f32(n == now)
    for n in range(LANES, _TWO_VECTORS):
        near = feedback[1] * ringing[n - 1] + feedback[2] * ringing[n - 2]
        ringing[n], decay[n] = near + feedback[3] * ringing[n - 3], emphasis * decay[n - 1]

    memory, latest = tract.memory, repeated(tract.emphasis_memory)
    for n in vector_starts(0, count):
        total = load(excitation, n)
        for past in range(0, order, LANES):
            total += _convolved(feedback, order - past, load(memory, n + past))
        total = _convolved(ringing, now, total)
        store(memory, n + order, total)
        latest = _convolved(decay, now, total) + load(decay, now + 1) * latest[LANES - 1]
        store(speech, n, latest)
    tract.emphasis_memory = latest[LANES - 1]


@kernel
def run_filter(tract: Record, emphasis: float, excitation: np.ndarray, speech: np.ndarray) -> None:
    """Filters one frame through 1 / A(z), then undoes the pre-emphasis."""
    whole = len(excitation) & -LANES
    _filter_vectors(tract, emphasis, excitation, speech, whole)
    memory, previous, order = tract.memory, tract.emphasis_memory, len(tract.taps)
    for n in range(i32(whole), i32(len(excitation))):
        products = repeated(0)
        for tap in range(0, order, LANES):
            products += load(tract.taps, tap) * load(memory, n + tap)
        total = excitation[np.uintp(n)] + sum_of(products)
        memory[np.uintp(n + order)] = total
        speech[np.uintp(n)] = previous = total + emphasis * previous
    for tap in range(0, order, LANES):
        store(memory, tap, load(memory, len(excitation) + tap))
    tract.emphasis_memory = previous
    if not abs(previous) < _RUNAWAY:  # only a damaged pack gets here
        fill(memory[:order], f32(0))
        fill(speech[: len(excitation)], f32(0))
        tract.emphasis_memory = 0
