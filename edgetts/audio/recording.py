"""Reads a WAV file, block by block, as mono 16-bit samples."""

from __future__ import annotations

import os
import stat

from edgetts.audio.chunk import Chunk
from edgetts.audio.mixing.jobs import DownmixJob
from edgetts.audio.resample import HIGHEST_RATE, LOWEST_RATE
from edgetts.engine.library import Kernel
from edgetts.errors import AudioError
from edgetts.files.wav_layout import WavLayout
from edgetts.pack.pack import point_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator, Iterator
    from typing import BinaryIO

_BLOCKS_PER_SECOND = 10
_FORMAT_REMEDY = "save it as a PCM or float WAV file"


class WavFile:
    """A WAV file that has been checked. It is open only while its `chunks` are being read."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = os.fspath(path)
        with self._open() as file:
            self._layout(file)

    def chunks(
        self, *, gain: float = 1, begin: float = 0, end: float | None = None, repeats: float = 1
    ) -> Generator[Chunk, None, None]:
        """Yields the part from `begin` to `end` seconds, `repeats` times, which may be infinite."""
        with self._open() as file:
            layout = self._layout(file)
            first, last = (
                layout.frames if time is None else round(min(time * layout.rate, layout.frames))
                for time in (begin, end)
            )
            downmixer = _Downmixer(layout, gain)
            position, length = 0, last - first
            while length > 0 and (left := repeats * length - position) >= 0.5:
                count = length if left >= length else int(left + 0.5)
                for frames in self._frames(file, layout, first, count):
                    chunk = Chunk(downmixer.convert(frames), layout.rate, position)
                    position += len(chunk)
                    yield chunk

    def _frames(
        self, file: BinaryIO, layout: WavLayout, first: int, count: int
    ) -> Iterator[bytearray]:
        step = layout.rate // _BLOCKS_PER_SECOND
        file.seek(layout.offset + first * layout.frame_bytes)
        for left in range(count, 0, -step):
            frames = bytearray(min(left, step) * layout.frame_bytes)
            try:
                is_whole = file.readinto(frames) == len(frames)  # type: ignore[attr-defined]
            except OSError as error:
                raise self._refusal(error.strerror, "check its disk") from None
            if not is_whole:
                raise self._refusal("it shrank while it was playing", "play it again")
            yield frames

    def _open(self) -> BinaryIO:
        try:
            if not stat.S_ISREG(os.stat(self._path).st_mode):  # opening a pipe could block
                raise self._refusal("it is not a file", _FORMAT_REMEDY)
            return open(self._path, "rb")
        except (OSError, ValueError) as error:
            raise self._refusal(getattr(error, "strerror", error), "check the path") from None

    def _layout(self, file: BinaryIO) -> WavLayout:
        try:
            layout = WavLayout(file)
        except (OSError, ValueError) as error:
            raise self._refusal(error, _FORMAT_REMEDY) from None
        if not LOWEST_RATE <= layout.rate <= HIGHEST_RATE:
            remedy = f"resample it to between {LOWEST_RATE} and {HIGHEST_RATE} Hz"
            raise self._refusal(f"its sample rate is {layout.rate}", remedy)
        return layout

    def _refusal(self, cause: object, remedy: str) -> AudioError:
        return AudioError(f"cannot play {self._path} ({cause}); {remedy}")


class _Downmixer:
    def __init__(self, layout: WavLayout, gain: float) -> None:
        self._frame_bytes = layout.frame_bytes
        self._is_needed = (layout.channels, layout.frame_bytes, gain) != (1, 2, 1)
        self._job = DownmixJob(
            channels=layout.channels,
            width=layout.frame_bytes // layout.channels,
            is_float=layout.is_float,
            gain=gain,
        )
        self._kernel = Kernel("downmix", self._job)

    def convert(self, frames: bytearray) -> memoryview:
        source = memoryview(frames)
        if not self._is_needed:
            return source
        result = memoryview(bytearray(len(frames) // self._frame_bytes * 2))
        point_at(self._job.source, source)
        point_at(self._job.result, result)
        self._kernel()
        return result
