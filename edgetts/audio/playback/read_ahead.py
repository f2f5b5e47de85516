"""Synthesises ahead of the loudspeaker, on a thread of its own.

Planning a phrase on a slow board, or waiting for text, then neither starves the output nor holds
up a stop.
"""

from __future__ import annotations

import threading
from collections import deque

from edgetts.audio.chunk import Chunk
from edgetts.audio.playback.fade import fade_samples
from edgetts.audio.resample import check_rate
from edgetts.errors import OptionError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from edgetts.events import Event

_AHEAD_SECONDS = 2


class ReadAhead:
    """One speech's samples and events. `changed` is notified when more arrive, and at the end."""

    def __init__(self, chunks: Iterable[Chunk], changed: threading.Condition) -> None:
        self.rate = 0
        self.error: BaseException | None = None
        self.is_complete = False
        self._changed = changed
        self._room = threading.Event()
        self._is_closed = False
        self._data = bytearray()
        self._events: deque[tuple[int, Event]] = deque()
        self._taken = 0
        self._chunks = chunks
        threading.Thread(target=self._fill, name="edgetts synthesis", daemon=True).start()

    @property
    def is_empty(self) -> bool:
        return not self._data

    def has_block(self, seconds: float) -> bool:
        """Whether `take` would leave enough for a fade, or could do no better by waiting."""
        return self.is_complete or len(self._data) > self._block_and_fade_bytes(seconds)

    def take(self, seconds: float) -> tuple[bytes, list[tuple[float, Event]], bool]:
        """Returns a block, its events with their seconds into it, and whether nothing is left."""
        with self._changed:
            is_last = len(self._data) <= self._block_and_fade_bytes(seconds)
            size = len(self._data) if is_last else 2 * round(seconds * self.rate)
            data = bytes(self._data[:size])
            del self._data[:size]
            first, self._taken = self._taken, self._taken + size // 2
            events = []
            while self._events and (is_last or self._events[0][0] < self._taken):
                sample, event = self._events.popleft()
                events.append((min(max(sample - first, 0), size // 2) / self.rate, event))
            if not self._is_full():
                self._room.set()
            return data, events, is_last

    def peek_fade(self) -> bytes:
        """Returns a fade's worth of what comes next, and keeps it for a resume."""
        with self._changed:
            return bytes(self._data[: 2 * fade_samples(self.rate)])

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._room.set()

    def _block_and_fade_bytes(self, seconds: float) -> int:
        return 2 * (round(seconds * self.rate) + fade_samples(self.rate))

    def _is_full(self) -> bool:
        return len(self._data) >= 2 * _AHEAD_SECONDS * self.rate

    def _fill(self) -> None:
        try:
            for chunk in self._chunks:
                self._add(chunk)
                self._room.wait()
                if self._is_closed:
                    break
        except BaseException as error:  # it is raised again in whoever waits for the speech
            self.error = error
        self._chunks = ()
        with self._changed:
            self.is_complete = True
            self._changed.notify_all()

    def _add(self, chunk: Chunk) -> None:
        if not isinstance(chunk, Chunk):
            raise OptionError(f"cannot play a {type(chunk).__name__}: give chunks from a voice")
        check_rate(chunk.sample_rate)
        if self.rate not in (0, chunk.sample_rate):
            raise OptionError("the chunks differ in sample rate: play them as separate speeches")
        with self._changed:
            self.rate = chunk.sample_rate
            shift = self._taken + len(self._data) // 2 - chunk.position
            self._events += ((event.sample + shift, event) for event in chunk.events)
            self._data += chunk.tobytes()
            if self._is_full() and not self._is_closed:
                self._room.clear()
            else:
                self._room.set()
            self._changed.notify_all()
