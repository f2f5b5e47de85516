"""Runs the network of `text.en.pronounce.network` for one letter, in the same integers."""

import numpy as np

from edgetts.kernels.base import Record, fill, i32, kernel, local_floats, octets, row
from edgetts.text.en.pronounce.network import (
    BIAS_INPUT,
    FIRST_AT,
    FIRST_WIDTH,
    INPUTS,
    ROW_BYTES,
    ROWS,
    SECOND_AT,
    SECOND_SHIFT,
    SECOND_WIDTH,
    THIRD_AT,
)

_LANES = FIRST_WIDTH // 4  # a row's 16-bit words each hold a weight for four hidden units


@kernel
def letter_scores(job: Record) -> int:
    network = octets(job.network)
    first = local_floats(FIRST_WIDTH).view(np.int32)
    second = local_floats(SECOND_WIDTH).view(np.int32)
    fill(first, -8 * INPUTS)
    for number in job.rows:
        if 0 <= number < ROWS:
            _add_nibbles(first, row(network[FIRST_AT:], number, ROW_BYTES))
    _layer(first, network[SECOND_AT:], second)
    for unit in range(SECOND_WIDTH):
        second[unit] >>= SECOND_SHIFT
    _layer(second, network[THIRD_AT:], job.scores)
    return 0


@kernel
def _add_nibbles(totals: np.ndarray, packed: np.ndarray) -> None:
    for lane in range(_LANES):
        low, high = i32(packed[2 * lane]), i32(packed[2 * lane + 1])
        totals[lane] += low & 15
        totals[_LANES + lane] += low >> 4
        totals[2 * _LANES + lane] += high & 15
        totals[3 * _LANES + lane] += high >> 4


@kernel
def _layer(inputs: np.ndarray, weights: np.ndarray, outputs: np.ndarray) -> None:
    fill(outputs, 0)
    for at in range(len(inputs) + 1):
        value = inputs[at] if at < len(inputs) else i32(BIAS_INPUT)
        if value > 0:
            own = row(weights, at, len(outputs))
            for unit in range(len(own)):
                outputs[unit] += i32(value * i32(i32(own[unit]) - i32(128)))
