"""Computes the CRC-32 of a large table in a kernel. With zlib, that costs more than a sentence."""

from ctypes import Structure, c_int32
from zlib import crc32

from edgetts.engine.library import Kernel
from edgetts.pack.pack import point_at
from edgetts.pack.tables import Integers

REMAINDER_WORDS = 1200
BATCH_WORDS = 8192
_SMALLEST_BYTES = 1 << 16


class ChecksumJob(Structure):
    _fields_ = (
        ("words", Integers),  # at least REMAINDER_WORDS
        ("quotient", c_int32 * (REMAINDER_WORDS + BATCH_WORDS)),  # its latest words
        ("remainder", c_int32 * REMAINDER_WORDS),
    )


def checksum(data: memoryview) -> int:
    """Returns `zlib.crc32(data)`. The data is writable, and aligned to four bytes."""
    if len(data) < _SMALLEST_BYTES:
        return crc32(data)
    job = ChecksumJob()
    point_at(job.words, data)
    Kernel("checksum", job)()
    # The kernel has applied the CRC's opening inversion, so this start value cancels zlib's.
    return crc32(data[4 * job.words.count :], crc32(job.remainder, 0xFFFFFFFF))
