"""Computes a CRC-32 if the CPU has an instruction for it, or else shortens the message.

x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC's polynomial, and so is its 128th power,
whose terms lie whole vectors apart. Dividing by that takes four exclusive ors a word and no table.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from edgetts.engine.jobs import BATCH_WORDS, REMAINDER_WORDS
from edgetts.kernels.base import Record, copy, fill, i32, integers, kernel

_FIRST, _SECOND, _THIRD = (4 * power for power in (89, 117, 155))
# Numba compiles for the host too, so a target that has the instruction sets the flag, and puts the
# instruction in place of calls to the empty function.
_FLAG, _INSTRUCTION = "cpu_has_crc", "crc32_instruction"
_BYTE, _INT, _LONG = ir.IntType(8), ir.IntType(32), ir.IntType(64)
_STRIDE = 16  # words


def _read_flag(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        flag = ir.GlobalVariable(builder.module, _BYTE, _FLAG)
        flag.linkage, flag.initializer = "weak", _BYTE(0)
        return builder.icmp_unsigned("!=", builder.load(flag), _BYTE(0))

    return types.boolean(), generate


def _add_stride(typing_context: Any, state: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        crc = ir.Function(builder.module, ir.FunctionType(_INT, [_INT, _LONG]), _INSTRUCTION)
        crc.linkage = "weak"
        ir.IRBuilder(crc.append_basic_block()).unreachable()
        value, start = arguments[0], builder.inttoptr(arguments[1], _LONG.as_pointer())
        for at in range(_STRIDE // 2):
            value = builder.call(
                crc, [value, builder.load(builder.gep(start, [_INT(at)]), align=4)]
            )
        return value

    return types.int32(types.int32, types.int64), generate


_has_crc: Any = intrinsic(_read_flag)
_with_stride: Any = intrinsic(_add_stride)


@kernel
def checksum(job: Record) -> int:
    """Takes the returned number of words into `job.inversion`, or if 0, fills `job.remainder`."""
    if _has_crc():
        state, count = job.inversion, job.words.count & -_STRIDE
        start = np.int64(job.words.address)
        for address in range(start, start + 4 * count, 4 * _STRIDE):
            state = _with_stride(state, address)
        job.inversion = state
        return count
    words, quotient = integers(job.words), job.quotient
    fill(quotient[:REMAINDER_WORDS], i32(0))
    quotient[0] = job.inversion  # reaches the first word alone
    stop = len(words) - REMAINDER_WORDS
    for start in range(0, stop, BATCH_WORDS):  # type: ignore[assignment]
        batch = words[start : min(start + BATCH_WORDS, stop)]
        for n in range(len(batch)):
            quotient[n + REMAINDER_WORDS] = batch[n] ^ _carried(quotient, n)
        copy(quotient[len(batch) :], quotient, REMAINDER_WORDS)
    fill(quotient[REMAINDER_WORDS : 2 * REMAINDER_WORDS], i32(0))
    for n in range(REMAINDER_WORDS):
        job.remainder[n] = words[np.uintp(stop + n)] ^ _carried(quotient, n)
    return 0


@kernel
def _carried(quotient: np.ndarray, n: int) -> int:
    return quotient[n] ^ quotient[n + _FIRST] ^ quotient[n + _SECOND] ^ quotient[n + _THIRD]
