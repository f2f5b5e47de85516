"""Finds the samples in a WAV file. The `wave` module refuses floats, and most 24-bit files."""

from __future__ import annotations

import os
import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

MAX_CHANNELS = 32
MAX_PARTS_BEFORE_SAMPLES = 100

_PART = struct.Struct("<4sI")
_FORMAT = struct.Struct("<HHI4xH")  # encoding, channels, rate, bytes in a frame
_PCM, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_WIDTHS = {_PCM: (1, 2, 3, 4), _FLOAT: (4, 8)}
_EXTENSIBLE_ENCODING = slice(24, 26)


class WavLayout:
    """Reads the header of a seekable file, or raises a ValueError that gives the cause."""

    def __init__(self, file: BinaryIO) -> None:
        head = file.read(12)
        if head[:4] not in (b"RIFF", b"RF64") or head[8:] != b"WAVE":
            raise ValueError("it is not a WAV file")
        description, size = _find_samples(file)
        encoding, channels, rate, frame_bytes = _FORMAT.unpack_from(description)
        if encoding == _EXTENSIBLE:
            encoding = int.from_bytes(description[_EXTENSIBLE_ENCODING], "little")
        if encoding not in _WIDTHS:
            raise ValueError("its samples are compressed")
        if not 1 <= channels <= MAX_CHANNELS:
            raise ValueError(f"it has {channels} channels, and the limit is {MAX_CHANNELS}")
        if frame_bytes / channels not in _WIDTHS[encoding] or not rate:
            raise ValueError("its header is damaged")
        self.rate: int = rate
        self.channels: int = channels
        self.frame_bytes: int = frame_bytes
        self.is_float: bool = encoding == _FLOAT
        self.offset = file.tell()
        # A file that was written to a pipe, or cut short, claims more than it holds.
        self.frames: int = min(size, file.seek(0, os.SEEK_END) - self.offset) // frame_bytes


def _find_samples(file: BinaryIO) -> tuple[bytes, int]:
    """Stops at the samples, and returns their description and the size claimed for them."""
    description = b""
    for _ in range(MAX_PARTS_BEFORE_SAMPLES):
        if len(head := file.read(_PART.size)) < _PART.size:
            break
        name, size = _PART.unpack(head)
        if name == b"data" and len(description) >= _FORMAT.size:
            return description, size
        end = file.tell() + size + size % 2
        if name == b"fmt ":
            description = file.read(min(size, _EXTENSIBLE_ENCODING.stop))
        file.seek(end)
    raise ValueError("its header is damaged or cut short")
