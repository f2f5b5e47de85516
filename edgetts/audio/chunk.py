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

    `position` is the number of samples before it in the speech. `events` start within it. So
    do `sentences`, each a sample and a span of characters, which a player always needs.
    """

    __slots__ = ("events", "position", "sample_rate", "sentences")
    channels = 1
    sample_width = 2

    sample_rate: int
    position: int
    events: list[Event]
    sentences: list[tuple[int, int, int]]

    def __new__(
        cls,
        data: bytes | memoryview,
        sample_rate: int,
        position: int = 0,
        events: Iterable[Event] = (),
        sentences: Iterable[tuple[int, int, int]] = (),
    ) -> Chunk:
        chunk: Chunk = super().__new__(cls, "h")  # type: ignore[assignment]
        chunk.frombytes(data)
        chunk.sample_rate, chunk.position, chunk.events = sample_rate, position, list(events)
        chunk.sentences = list(sentences)
        return chunk

    def __reduce_ex__(self, protocol: object) -> tuple[type, tuple[object, ...]]:
        return Chunk, (self.tobytes(), self.sample_rate, self.position, self.events, self.sentences)

    def __copy__(self) -> Chunk:
        return Chunk(self.tobytes(), self.sample_rate, self.position, self.events, self.sentences)

    def __deepcopy__(self, memo: dict[int, object]) -> Chunk:
        from copy import deepcopy

        chunk = self.__copy__()
        chunk.events = deepcopy(self.events, memo)
        return chunk

    def __repr__(self) -> str:
        return f"<Chunk of {len(self)} samples at {self.sample_rate} Hz>"

    @property
    def seconds(self) -> float:
        """How long it lasts."""
        return len(self) / self.sample_rate

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes a file, whole or not at all. Its extension decides, unless `format` does."""
        from edgetts.audio.files import save

        save([self], path, self.sample_rate, format=format)
