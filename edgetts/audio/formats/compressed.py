"""FLAC, MP3 and Ogg Opus, through PyAV, which the `serve` extra installs."""

from __future__ import annotations

import os
from fractions import Fraction
from functools import cache
from itertools import chain

from edgetts.errors import AudioError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, BinaryIO

    from typing_extensions import Buffer

# format: FFmpeg's container, the container's options, the codec, and its bits a second
FORMATS: dict[str, tuple[str, dict[str, str], str, int | None]] = {
    "flac": ("flac", {"metadata_header_padding": "0"}, "flac", None),
    "mp3": ("mp3", {"id3v2_version": "0"}, "libmp3lame", 64000),
    # Ogg sends whole pages, which by default last a second.
    "opus": ("ogg", {"page_duration": "100000"}, "libopus", 32000),
}
REMEDY = "run `pip install '.[serve]'` in the edgetts checkout, or `pip install av`"


@cache
def is_available() -> bool:
    """Imports PyAV, which is slow, so ask only when one of its formats is wanted."""
    try:
        import av
    except (ImportError, OSError):
        return False
    return all(codec in av.codecs_available for _, _, codec, _ in FORMATS.values())


def encode(chunks: Iterable[Buffer], format: str, sample_rate: int) -> Iterator[bytes]:
    """Yields a stream as its mono 16-bit samples arrive, and nothing before the first of them.

    A rate that the format lacks becomes the next one that it has.
    """
    for writes in _encoded(chunks, format, sample_rate, _Output(can_seek=False)):
        if data := b"".join(data for _, data in writes):
            yield data


def write(chunks: Iterable[Buffer], file: BinaryIO, format: str, sample_rate: int) -> None:
    """Like `encode`, but goes back to state the exact length, so `file` must be able to seek."""
    start = file.tell()
    for writes in _encoded(chunks, format, sample_rate, _Output(can_seek=True)):
        for position, data in writes:
            file.seek(start + position)
            file.write(data)
    file.seek(0, os.SEEK_END)


class _Output:
    """Notes what FFmpeg writes and where, so that a full disk fails outside its callbacks."""

    def __init__(self, can_seek: bool) -> None:
        self._can_seek = can_seek
        self._position = 0
        self._writes: list[tuple[int, bytes]] = []

    def write(self, data: bytes) -> int:
        self._writes.append((self._position, bytes(data)))
        self._position += len(data)
        return len(data)

    def seekable(self) -> bool:
        return self._can_seek

    def seek(self, position: int, whence: int = os.SEEK_SET) -> int:
        assert whence == os.SEEK_SET
        self._position = position
        return position

    def tell(self) -> int:
        return self._position

    def take(self) -> list[tuple[int, bytes]]:
        writes, self._writes = self._writes, []
        return writes


def _encoded(
    chunks: Iterable[Buffer], format: str, sample_rate: int, output: Any
) -> Iterator[list[tuple[int, bytes]]]:
    if not is_available():
        raise AudioError(f"{format} needs PyAV: {REMEDY}")
    import av

    container_name, options, codec, bit_rate = FORMATS[format]
    rates = av.Codec(codec, "w").audio_rates or [sample_rate]
    rate = min((rate for rate in rates if rate >= sample_rate), default=max(rates))
    pieces = filter(None, map(bytes, chunks))
    first = next(pieces, bytes(2))  # with no sample at all, there would be no header either
    options = {**options, "fflags": "+bitexact", "flush_packets": "1"}
    with av.open(output, "w", container_name, container_options=options) as container:
        stream: Any = container.add_stream(codec, rate, layout="mono")
        stream.format = "s16p" if format == "mp3" else "s16"
        if bit_rate:
            stream.bit_rate = bit_rate
        position = 0
        for data in chain([first], pieces):
            frame = av.AudioFrame("s16", "mono", len(data) // 2)
            frame.planes[0].update(data)
            frame.sample_rate, frame.time_base = sample_rate, Fraction(1, sample_rate)
            frame.pts = position
            position += frame.samples
            container.mux(stream.encode(frame))
            yield output.take()
        container.mux(stream.encode(None))
    yield output.take()
