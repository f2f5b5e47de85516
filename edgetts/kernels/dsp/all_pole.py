"""The vocal tract filter: from line spectral pairs to taps, and from excitation to speech."""

import math

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    fill,
    i32,
    indices,
    inlined_kernel,
    kernel,
    real,
    scratch_floats,
)
from edgetts.kernels.dsp.by_cpu import by_cpu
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
    highest = f32(math.pi) - gap * real(len(pairs))
    for index in indices(len(pairs)):
        pairs[np.uintp(index)] = pair = clamp(pairs[np.uintp(index)], lowest, highest)
        lowest, highest = pair + gap, highest + gap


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
    near, far = scratch_floats(_TERMS), scratch_floats(_TERMS)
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


@inlined_kernel
def _by_lag(taps: np.ndarray, feedback: np.ndarray) -> np.ndarray:
    order = len(taps)  # a constant of the structure, so the loops over it unroll
    store(feedback, order, repeated(0))
    for lag in range(1, order + 1):
        feedback[lag] = taps[np.uintp(order - lag)]
    return feedback


@inlined_kernel
def _with_past(tract: Record, feedback: np.ndarray, n: int, total: Vector) -> Vector:
    """Adds what the samples before `n` give to the four from there on."""
    order = len(tract.taps)
    for past in range(0, order, LANES):
        total += _convolved(feedback, order - past, load(tract.memory, n + past))
    return total


@kernel
def filter_vectors(
    tract: Record, emphasis: float, excitation: np.ndarray, speech: np.ndarray, count: int
) -> None:
    """Filters four samples at a time: the past's part in them, then their parts in each other."""
    feedback = _by_lag(tract.taps, scratch_floats(_PADDED_ORDER))
    # The impulse responses of the two filters, which start after three zeros.
    ringing, decay, now = scratch_floats(_TWO_VECTORS), scratch_floats(_TWO_VECTORS), LANES - 1
    for n in range(LANES):
        ringing[n] = decay[n] = f32(n == now)
    for n in range(LANES, _TWO_VECTORS):
        near = feedback[1] * ringing[n - 1] + feedback[2] * ringing[n - 2]
        ringing[n], decay[n] = near + feedback[3] * ringing[n - 3], emphasis * decay[n - 1]

    latest = repeated(tract.emphasis_memory)
    for n in vector_starts(0, count):
        total = _convolved(ringing, now, _with_past(tract, feedback, n, load(excitation, n)))
        store(tract.memory, n + len(tract.taps), total)
        latest = _convolved(decay, now, total) + load(decay, now + 1) * latest[LANES - 1]
        store(speech, n, latest)
    tract.emphasis_memory = latest[LANES - 1]


@kernel
def filter_scalars(
    tract: Record, emphasis: float, excitation: np.ndarray, speech: np.ndarray, count: int
) -> None:
    """Takes the four's parts in each other one by one, which leaves the registers to the taps."""
    feedback, latest = _by_lag(tract.taps, scratch_floats(_PADDED_ORDER)), tract.emphasis_memory
    for n in vector_starts(0, count):
        total = _with_past(tract, feedback, n, load(excitation, n))
        a = total[0]
        b = total[1] + feedback[1] * a
        c = total[2] + feedback[2] * a + feedback[1] * b
        d = total[3] + feedback[3] * a + feedback[2] * b + feedback[1] * c
        latest = _put_sample(tract, emphasis, speech, n, a, latest)
        latest = _put_sample(tract, emphasis, speech, n + 1, b, latest)
        latest = _put_sample(tract, emphasis, speech, n + 2, c, latest)
        latest = _put_sample(tract, emphasis, speech, n + 3, d, latest)
    tract.emphasis_memory = latest


@kernel
def _put_sample(
    tract: Record, emphasis: float, speech: np.ndarray, n: int, sample: float, latest: float
) -> float:
    tract.memory[np.uintp(n + len(tract.taps))] = sample
    speech[np.uintp(n)] = latest = sample + emphasis * latest
    return latest


_filter_fours = by_cpu(filter_vectors, filter_scalars)


@kernel
def run_filter(tract: Record, emphasis: float, excitation: np.ndarray, speech: np.ndarray) -> None:
    """Filters one frame through 1 / A(z), then undoes the pre-emphasis."""
    whole = len(excitation) & -LANES
    _filter_fours(tract, emphasis, excitation, speech, whole)
    memory, previous, order = tract.memory, tract.emphasis_memory, len(tract.taps)
    for n in range(i32(whole), i32(len(excitation))):
        products = repeated(0)
        for tap in range(0, order, LANES):
            products += load(tract.taps, tap) * load(memory, n + tap)
        total = excitation[np.uintp(n)] + sum_of(products)
        previous = _put_sample(tract, emphasis, speech, n, total, previous)
    for tap in range(0, order, LANES):
        store(memory, tap, load(memory, len(excitation) + tap))
    tract.emphasis_memory = previous
    if not abs(previous) < _RUNAWAY:  # only a damaged pack gets here
        fill(memory[:order], f32(0))
        fill(speech[: len(excitation)], f32(0))
        tract.emphasis_memory = 0
