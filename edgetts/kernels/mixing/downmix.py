"""Averages the channels of whole-number or float frames."""

import numpy as np

from edgetts.kernels.base import Record, f32, i32, inlined_kernel, kernel, octets, real, samples
from edgetts.kernels.mixing.mix import rounded


@kernel
def downmix(job: Record) -> int:
    source, result = octets(job.source), samples(job.result)
    channels, width, is_float = job.channels, job.width, job.is_float != 0
    gain = job.gain / real(channels)
    end = np.uintp(0)
    for n in range(len(result)):
        total = f32(0)
        for _ in range(channels):
            end += np.uintp(width)
            total += _sample(source, end, width, is_float)
        result[n] = rounded(total * gain)
    return len(result)


@inlined_kernel
def _sample(source: np.ndarray, end: np.unsignedinteger, width: int, is_float: bool) -> float:
    """Reads the top bytes of the little-endian sample before `end`, on the scale of 16 bits."""
    bits = i32(source[end - np.uintp(1)]) << 24
    if width == 1:  # the only width that is unsigned
        return real((bits >> 16 & 0xFF00) - 0x8000)
    bits |= i32(source[end - np.uintp(2)]) << 16
    if width > 2:
        bits |= i32(source[end - np.uintp(3)]) << 8
    if not is_float:
        return real(bits) * f32(1 / 65536)
    bits |= i32(source[end - np.uintp(4)])
    if width == 4:
        value = i32(bits).view(np.float32)
    else:
        value = f32(np.int64(np.int64(bits) << 32).view(np.float64))
    return value * f32(32768) if value == value else f32(0)
