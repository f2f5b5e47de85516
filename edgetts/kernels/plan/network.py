"""Runs the prosody network. Its sums are in integers, so no weight has to be converted."""

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    fill,
    floats,
    i32,
    indices,
    kernel,
    scratch_floats,
    shorts,
    signed,
    u32,
)
from edgetts.kernels.dsp.by_cpu import has_vectors
from edgetts.kernels.dsp.lanes import WIDE_LANES, add_weighted_rows
from edgetts.pack.tables import MAX_NETWORK_WIDTH

_ROWS_AT_ONCE = 4
_ROOM = MAX_NETWORK_WIDTH + _ROWS_AT_ONCE
_STRONGEST = 32767  # a layer's inputs are scaled so that the largest is this
assert 128 * _STRONGEST * MAX_NETWORK_WIDTH < 2**31


@kernel
def run_network(
    network: Record, features: np.ndarray, activations: np.ndarray, result: np.ndarray
) -> None:
    width, sizes = network.width, shorts(network.sizes)
    scales, biases = floats(network.scales), floats(network.biases)
    values, totals = activations[0][:width], activations[1].view(np.int32)
    starts, factors = scratch_floats(_ROOM).view(np.int32), scratch_floats(_ROOM).view(np.int16)
    first_row = i32(0)
    for feature in range(len(sizes)):
        value = min(i32(features[feature]), i32(sizes[feature]) - 1)
        starts[feature], factors[feature] = (first_row + value) * width, 1
        first_row += i32(sizes[feature])
    _sum_rows(signed(network.embedding), starts, factors, len(sizes), totals[:width])
    _rescale(totals, f32(1), scales, biases, values)

    count, step = _rectify(values, width, starts, factors)
    _sum_rows(signed(network.hidden), starts, factors, count, totals[:width])
    _rescale(totals, step, scales[width:], biases[width:], values)

    count, step = _rectify(values, len(result), starts, factors)
    _sum_rows(signed(network.output), starts, factors, count, totals[: len(result)])
    _rescale(totals, step, scales[2 * width :], biases[2 * width :], result)


@kernel
def _rectify(
    values: np.ndarray, row_length: int, starts: np.ndarray, factors: np.ndarray
) -> tuple[int, float]:
    """Lists the rows whose inputs are positive. Returns how many, and what a factor of 1 means."""
    # Positive floats sort like their bits, and an integer maximum vectorises.
    bits, peak = values.view(np.int32), i32(0)
    for index in indices(len(bits)):
        peak = max(peak, bits[np.uintp(index)])
    step, count = i32(peak).view(np.float32) / f32(_STRONGEST), u32(0)
    for index in indices(len(bits)):
        if bits[np.uintp(index)] > 0:
            factor = clamp(values[np.uintp(index)] / step + f32(0.5), f32(0), f32(_STRONGEST))
            starts[count], factors[count] = i32(index * row_length), i32(factor)
            count = u32(count + 1)
    return i32(count), step


@kernel
def _sum_rows(
    weights: np.ndarray, starts: np.ndarray, factors: np.ndarray, count: int, totals: np.ndarray
) -> None:
    for spare in range(_ROWS_AT_ONCE - 1):
        starts[u32(count + spare)] = factors[u32(count + spare)] = 0
    fill(totals, i32(0))
    whole = i32(len(totals) & -WIDE_LANES if has_vectors() else 0)
    for first in range(i32(0), i32(count), i32(_ROWS_AT_ONCE)):
        a, b, c, d = u32(first), u32(first + 1), u32(first + 2), u32(first + 3)
        one, two, three, four = u32(starts[a]), u32(starts[b]), u32(starts[c]), u32(starts[d])
        by = factors[a], factors[b], factors[c], factors[d]
        for at in range(i32(0), whole, i32(WIDE_LANES)):
            add_weighted_rows(totals, at, weights, (one + at, two + at, three + at, four + at), by)
        for index in range(whole, i32(len(totals))):
            n = np.uintp(index)
            pair = by[0] * weights[one + n] + by[1] * weights[two + n]
            totals[n] += i32(pair + by[2] * weights[three + n] + by[3] * weights[four + n])


@kernel
def _rescale(
    totals: np.ndarray, step: float, scales: np.ndarray, biases: np.ndarray, values: np.ndarray
) -> None:
    for index in indices(len(values)):
        at = np.uintp(index)
        values[at] = f32(totals[at]) * step * scales[at] + biases[at]
