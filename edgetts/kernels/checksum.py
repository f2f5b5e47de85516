"""Shortens a message without changing its CRC-32.

x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC's polynomial, and so is its 128th power,
whose terms lie whole vectors apart. Dividing by that takes four exclusive ors a word and no table.
"""

import numpy as np

from edgetts.engine.checksum import BATCH_WORDS, REMAINDER_WORDS
from edgetts.kernels.base import Record, copy, fill, i32, integers, kernel

_FIRST, _SECOND, _THIRD = (4 * power for power in (89, 117, 155))


@kernel
def checksum(job: Record) -> int:
    """Fills `job.remainder`. `job.quotient` starts as zeros."""
    words, quotient = integers(job.words), job.quotient
    quotient[0] = -1  # reaches the first word alone, which a CRC inverts
    stop = len(words) - REMAINDER_WORDS
    for start in range(0, stop, BATCH_WORDS):
        batch = words[start : min(start + BATCH_WORDS, stop)]
        for n in range(len(batch)):
            quotient[n + REMAINDER_WORDS] = batch[n] ^ _carried(quotient, n)
        copy(quotient[len(batch) :], quotient, REMAINDER_WORDS)
    fill(quotient[REMAINDER_WORDS:], i32(0))
    for n in range(REMAINDER_WORDS):
        job.remainder[n] = words[np.uintp(stop + n)] ^ _carried(quotient, n)
    return 0


@kernel
def _carried(quotient: np.ndarray, n: int) -> int:
    return quotient[n] ^ quotient[n + _FIRST] ^ quotient[n + _SECOND] ^ quotient[n + _THIRD]
