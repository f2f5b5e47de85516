"""Writes speech to files and pipes, as WAV or as raw samples."""

from __future__ import annotations

import os
import stat
import struct

from edgetts.errors import AudioError
from edgetts.files.atomic import AtomicFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import BinaryIO

    from edgetts.audio.chunk import Chunk

_HEADER = struct.Struct("<4sI4s4sIHHIIHH4sI")
# The length that sox and espeak give a stream; players read such a file to its end.
_UNKNOWN_BYTES = 0x7FFFF000
MAX_WAV_BYTES = 2**32 - _HEADER.size


def wav_header(sample_rate: int, data_bytes: int = _UNKNOWN_BYTES) -> bytes:
    """Returns the header of a mono 16-bit WAV file."""
    pcm_format = (16, 1, 1, sample_rate, 2 * sample_rate, 2, 16)
    riff_bytes = data_bytes + _HEADER.size - 8
    return _HEADER.pack(b"RIFF", riff_bytes, b"WAVE", b"fmt ", *pcm_format, b"data", data_bytes)


def write(chunks: Iterable[Chunk], file: BinaryIO, sample_rate: int, *, raw: bool = False) -> None:
    """Writes chunks as they come. A pipe gets each at once; a file gets its true length last."""
    is_file = stat.S_ISREG(os.fstat(file.fileno()).st_mode)
    start = file.tell() if is_file else 0
    # The header waits for the first chunk, so that bad input writes nothing.
    header = b"" if raw else wav_header(sample_rate)
    size = 0
    for chunk in chunks:
        size += 2 * len(chunk)
        if size > MAX_WAV_BYTES and is_file and not raw:
            raise AudioError("a WAV file holds at most 4 GB: split the text, or write raw samples")
        file.write(header)
        file.write(chunk)
        header = b""
        if not is_file:
            file.flush()
    file.write(header)
    if is_file and not raw and not _appends(file):
        file.seek(start)
        file.write(wav_header(sample_rate, size))
        file.seek(0, os.SEEK_END)
    file.flush()


def save(
    chunks: Iterable[Chunk], path: str | os.PathLike[str], sample_rate: int, *, raw: bool = False
) -> None:
    try:
        with AtomicFile(path) as file:
            write(chunks, file, sample_rate, raw=raw)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise AudioError(
            f"cannot write {os.fspath(path)}: {error.strerror}; choose another path"
        ) from None


def _appends(file: BinaryIO) -> bool:
    """Whether a shell opened this file with >>, so that seeking back would not work."""
    if file.fileno() > 2:
        return False
    import fcntl

    return bool(fcntl.fcntl(file.fileno(), fcntl.F_GETFL) & os.O_APPEND)
