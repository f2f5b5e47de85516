"""Computes the CRC-32 of a large table in a kernel. With zlib, that costs more than a sentence."""

from zlib import crc32

from edgetts.engine.library import Block, Kernel
from edgetts.pack.layout import write_span

_SMALLEST_BYTES = 1 << 13
_ONES = 0xFFFFFFFF


class _Job:
    def __init__(self) -> None:
        self.block = block = Block("ChecksumJob")
        self.kernel, self.words = Kernel("checksum", block), block.field("words")
        self.inversion, self.remainder = block.view("inversion").cast("I"), block.view("remainder")


_idle_jobs: list[_Job] = []


def checksum(data: memoryview, so_far: int = 0) -> int:
    """Returns `zlib.crc32(data, so_far)`. The data is writable, and aligned to four bytes."""
    if len(data) < _SMALLEST_BYTES:
        return crc32(data, so_far)
    try:
        job = _idle_jobs.pop()
    except IndexError:  # threads that overlap need one each
        job = _Job()
    write_span(job.block.memory, job.words, data)
    job.inversion[0] = so_far ^ _ONES
    if done := job.kernel():
        found = crc32(data[4 * done :], job.inversion[0] ^ _ONES)
    else:
        # The kernel has applied the CRC's opening inversion, so this start value cancels zlib's.
        found = crc32(data[len(data) & -4 :], crc32(job.remainder, _ONES))
    _idle_jobs.append(job)
    return found
