"""Computes the CRC-32 of a large table in a kernel. With zlib, that costs more than a sentence."""

from zlib import crc32

from edgetts.engine.library import Block, Kernel

_SMALLEST_BYTES = 1 << 14
_idle_jobs: list[tuple[Block, Kernel]] = []


def checksum(data: memoryview, so_far: int = 0) -> int:
    """Returns `zlib.crc32(data, so_far)`. The data is writable, and aligned to four bytes."""
    if len(data) < _SMALLEST_BYTES:
        return crc32(data, so_far)
    try:
        job, kernel = _idle_jobs.pop()
    except IndexError:
        job = Block("ChecksumJob")
        kernel = Kernel("checksum", job)
    job.point("words", data)
    job.put("inversion", ~so_far if so_far < 1 << 31 else so_far ^ 0xFFFFFFFF)
    if done := kernel():
        found = crc32(data[4 * done :], ~job.view("inversion").cast("i")[0] & 0xFFFFFFFF)
    else:
        # The kernel has applied the CRC's opening inversion, so this start value cancels zlib's.
        found = crc32(data[len(data) & -4 :], crc32(job.view("remainder"), 0xFFFFFFFF))
    _idle_jobs.append((job, kernel))
    return found
