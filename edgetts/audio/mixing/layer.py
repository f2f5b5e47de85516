"""A sound that is played under the speech."""

from __future__ import annotations

from edgetts.audio.resample import Resampler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.audio.chunk import Chunk


class Layer:
    """`duck` is the share of its `volume` that it keeps under speech.

    Its owner clears `is_wanted` to fade it out, and may set it again to go on.
    """

    def __init__(self, chunks: Iterator[Chunk], volume: float, duck: float) -> None:
        self.volume, self.duck = volume, duck
        self.is_wanted = True
        self.gain = 0.0  # at the end of the last block
        self.is_sounding = False  # whether stopping here would click
        self.error: Exception | None = None
        self._chunks = chunks
        self._next = next(chunks, None)
        self.rate = self._next.sample_rate if self._next else 0
        self._data = bytearray()
        self._resampler: Resampler | None = None
        self._output_rate = 0

    @property
    def has_ended(self) -> bool:
        return self._next is None and not self._data

    def read(self, size: int, rate: int) -> bytearray:
        """Returns the next `size` bytes at `rate`, or fewer at the end."""
        if rate != self._output_rate and self._next:
            self._output_rate, self._resampler = rate, Resampler(self.rate, rate)
        while self._next and self._resampler and len(self._data) < size:
            self._data += self._resampler.convert(self._next.tobytes())
            try:
                self._next = next(self._chunks, None)
            except Exception as error:  # it fails this sound, and not the speech above it
                self._next, self.error = None, error
            if self._next is None:
                self._data += self._resampler.flush()
        data = self._data[:size]
        del self._data[:size]
        return data

    def close(self) -> None:
        self._chunks, self._next, self._data = iter(()), None, bytearray()
