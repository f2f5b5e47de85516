"""Writes speech to files and pipes."""

from __future__ import annotations

import os
import stat
import struct

from edgetts.audio.formats.names import COMPRESSED, choose_format
from edgetts.errors import AudioError
from edgetts.files.atomic import AtomicFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import BinaryIO

    from edgetts.audio.chunk import Chunk

# The length that sox and espeak give a stream; players read such a file to its end.
_UNKNOWN_BYTES = 0x7FFFF000
_LONGEST_HEADER = 58
MAX_WAV_BYTES = 2**32 - _LONGEST_HEADER
_LAW_TAGS = {"alaw": 6, "ulaw": 7}


def wav_header(sample_rate: int, data_bytes: int = _UNKNOWN_BYTES, law: str | None = None) -> bytes:
    """Returns the header of a mono WAV file: 16-bit, or G.711 if `law` is "ulaw" or "alaw"."""
    if law is None:
        form = struct.pack("<IHHIIHH", 16, 1, 1, sample_rate, 2 * sample_rate, 2, 16)
    else:
        form = struct.pack("<IHHIIHHH", 18, _LAW_TAGS[law], 1, sample_rate, sample_rate, 1, 8, 0)
        form += struct.pack("<4sII", b"fact", 4, data_bytes)
    rest = b"WAVEfmt " + form + struct.pack("<4sI", b"data", data_bytes)
    return struct.pack("<4sI", b"RIFF", len(rest) + data_bytes + data_bytes % 2) + rest


def save(
    chunks: Iterable[Chunk],
    path: str | os.PathLike[str],
    sample_rate: int,
    raw: bool = False,
    format: str | None = None,
) -> None:
    """Writes a file whole or not at all. Its extension decides, unless `raw` or `format` does."""
    format = choose_format(path, format, raw)
    try:
        with AtomicFile(path) as file:
            write(chunks, file, sample_rate, format=format)
    except BrokenPipeError:
        raise
    except OSError as error:
        place = error.filename or os.fspath(path)
        raise AudioError(f"cannot write {place}: {error.strerror}; choose another path") from None


def write(
    chunks: Iterable[Chunk],
    file: BinaryIO,
    sample_rate: int,
    *,
    raw: bool = False,
    format: str | None = None,
) -> None:
    """Writes chunks as they come. A pipe gets each at once; a file gets its true length last."""
    format = choose_format("", format, raw)
    pieces: Iterable[Chunk | bytes] = chunks
    law = format[-4:] if format.endswith("law") else None
    if law:
        from edgetts.audio.formats import g711

        pieces = (g711.encode(chunk, law) for chunk in chunks)
    if format in COMPRESSED:
        from edgetts.audio.formats import compressed

        if _can_go_back(file):
            compressed.write(chunks, file, format, sample_rate)
        else:
            _pass_on(compressed.encode(chunks, format, sample_rate), file)
    elif not format.startswith("wav"):
        _pass_on(pieces, file)
    elif _can_go_back(file):
        start = file.tell()
        size = _pass_on(pieces, file, wav_header(sample_rate, law=law), MAX_WAV_BYTES)
        end = file.tell()
        file.seek(start)
        file.write(wav_header(sample_rate, size, law))
        file.seek(end)
        file.write(bytes(size % 2))  # RIFF pads to an even length
    else:
        _pass_on(pieces, file, wav_header(sample_rate, law=law))
    file.flush()


def _pass_on(
    pieces: Iterable[Chunk | bytes], file: BinaryIO, header: bytes = b"", limit: int | None = None
) -> int:
    """Returns the bytes after the header, which waits so that bad input writes nothing."""
    is_live = not _is_regular(file)
    size = 0
    for piece in pieces:
        size += memoryview(piece).nbytes
        if limit and size > limit:
            raise AudioError("a WAV file holds at most 4 GB: split the text, or write raw samples")
        file.write(header)
        file.write(piece)
        header = b""
        if is_live:
            file.flush()
    file.write(header)
    return size


def _is_regular(file: BinaryIO) -> bool:
    return stat.S_ISREG(os.fstat(file.fileno()).st_mode)


def _can_go_back(file: BinaryIO) -> bool:
    """A pipe cannot, and nor can a file that a shell opened with >>."""
    if not _is_regular(file):
        return False
    if file.mode == "xb":  # a new file, as AtomicFile makes: the usual call is spared an import
        return True
    import fcntl

    return not fcntl.fcntl(file.fileno(), fcntl.F_GETFL) & os.O_APPEND
