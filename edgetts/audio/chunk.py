"""A piece of speech."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable

    from edgetts.events import Event


class Chunk(array):
    """Mono 16-bit samples: an `array`, so `numpy.asarray(chunk)` views it and files write it.

    `position` is the number of samples before it in the speech. `events` start within it.
    """

    __slots__ = ("events", "position", "sample_rate")
    channels = 1
    sample_width = 2

    sample_rate: int
    position: int
    events: list[Event]

    def __new__(
        cls,
        data: bytes | memoryview,
        sample_rate: int,
        position: int = 0,
        events: Iterable[Event] = (),
    ) -> Chunk:
        chunk: Chunk = super().__new__(cls, "h")  # type: ignore[assignment]
        chunk.frombytes(data)
        chunk.sample_rate, chunk.position, chunk.events = sample_rate, position, list(events)
        return chunk

    def __reduce_ex__(self, protocol: object) -> tuple[type, tuple[object, ...]]:
        return Chunk, (self.tobytes(), self.sample_rate, self.position, self.events)

    def __repr__(self) -> str:
        return f"<Chunk of {len(self)} samples at {self.sample_rate} Hz>"

    @property
    def seconds(self) -> float:
        return len(self) / self.sample_rate

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a WAV file, whole or not at all."""
        from edgetts.audio.files import save

        save([self], path, self.sample_rate)
