"""What a player knows of each thing that it was given."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from edgetts.audio.chunk import Chunk
    from edgetts.audio.mixing.layer import Layer
    from edgetts.audio.playback.read_ahead import ReadAhead
    from edgetts.events import Event


class Job:
    """The private side of a `Speech` or a `Sound`."""

    def __init__(self) -> None:
        self.on_end: Callable[[], object] | None = None
        self.is_paused = False
        self.is_endless = False
        self.stopped_as: str | None = None  # the outcome, if it was cut short
        self.waiters = 0
        self.heard_at: float | None = None  # set once the last of it has been written
        self.error: BaseException | None = None
        self.outcome: str | None = None

    def release(self) -> None:
        """Lets go of its source, which may hold a voice or a file."""


class SpeechJob(Job):
    """`deadline` is on the clock of `time.monotonic`."""

    def __init__(
        self,
        chunks: Iterable[Chunk],
        *,
        priority: int,
        resumes: bool,
        deadline: float | None,
        key: object,
        position: int,
    ) -> None:
        super().__init__()
        self.chunks = chunks
        self.priority, self.resumes, self.deadline, self.key = priority, resumes, deadline, key
        self.position = position
        self.on_event: Callable[[Event], object] | None = None
        self.ahead: ReadAhead | None = None  # from its first turn to its end
        self.last_block = 0  # how many blocks the output had had when this last wrote one
        self.is_mouth_open = False

    def release(self) -> None:
        if self.ahead:
            self.ahead.close()
        self.chunks, self.ahead = (), None


class SoundJob(Job):
    def __init__(self, layer: Layer, *, loops: bool) -> None:
        super().__init__()
        self.layer, self.is_endless = layer, loops
        self.is_held = False  # by the player's pause, as against its own

    def release(self) -> None:
        self.layer.close()
