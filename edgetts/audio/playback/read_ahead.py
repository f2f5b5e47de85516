"""Synthesises ahead of the loudspeaker, on a thread of its own.

Planning a phrase on a slow board, or waiting for text, then neither starves the output nor holds
up a stop.
"""

from __future__ import annotations

import threading
from collections import deque

from edgetts.audio.chunk import Chunk
from edgetts.audio.mixing.fade import fade_samples
from edgetts.audio.resample import check_rate
from edgetts.errors import OptionError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from edgetts.events import Event

    # An event, or the place in the text of a sentence that starts here.
    Cue = Event | int

_AHEAD_SECONDS = 2
MAX_REWIND_SECONDS = 60


class ReadAhead:
    """One speech's samples and events. `changed` is notified when more arrive, and at the end.

    If it `rewinds`, it keeps what has been taken of the present sentence. That repeats it exactly,
    whatever its markup, and even if its text came from a stream that cannot be read again.
    """

    def __init__(
        self, chunks: Iterable[Chunk], changed: threading.Condition, rewinds: bool
    ) -> None:
        self.rate = 0
        self.taken = 0
        self.text_end: int | None = None  # of the last sentence so far
        self.error: BaseException | None = None
        self.is_complete = False
        self._changed = changed
        self._room = threading.Event()
        self._is_closed = False
        self._data = bytearray()
        self._cues: deque[tuple[int, Cue]] = deque()
        self._rewinds, self._has_sentences = rewinds, False
        self._past = bytearray()
        self._past_cues: list[tuple[int, Cue]] = []  # the first is the sentence's start
        self._chunks = chunks
        threading.Thread(target=self._fill, name="edgetts synthesis", daemon=True).start()

    @property
    def is_empty(self) -> bool:
        return not self._data

    def has_block(self, seconds: float) -> bool:
        """Whether `take` would leave enough for a fade, or could do no better by waiting."""
        return self.is_complete or len(self._data) > self._block_and_fade_bytes(seconds)

    def take(self, seconds: float) -> tuple[bytes, list[tuple[float, Cue]], bool]:
        """Returns a block, its cues with their seconds into it, and whether nothing is left."""
        with self._changed:
            is_last = len(self._data) <= self._block_and_fade_bytes(seconds)
            size = len(self._data) if is_last else 2 * round(seconds * self.rate)
            data = bytes(self._data[:size])
            del self._data[:size]
            first, self.taken = self.taken, self.taken + size // 2
            cues = []
            while self._cues and (is_last or self._cues[0][0] < self.taken):
                sample, cue = self._cues.popleft()
                cues.append((min(max(sample, first), self.taken), cue))
            if self._rewinds:
                self._remember(data, cues)
            if not self._is_full():
                self._room.set()
            return data, [((sample - first) / self.rate, cue) for sample, cue in cues], is_last

    def rewind(self) -> None:
        """Goes back to the start of the sentence, if that was kept."""
        with self._changed:
            self._data[:0] = self._past
            self.taken -= len(self._past) // 2
            self._cues.extendleft(reversed(self._past_cues))
            self._past, self._past_cues = bytearray(), []

    def peek_fade(self) -> bytes:
        """Returns a fade's worth of what comes next, and keeps it for a resume."""
        with self._changed:
            return bytes(self._data[: 2 * fade_samples(self.rate)])

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._room.set()

    def _remember(self, data: bytes, cues: list[tuple[int, Cue]]) -> None:
        for sample, cue in cues:
            if isinstance(cue, int):
                self._past_cues = [(sample, cue)]
            elif self._past_cues:
                self._past_cues.append((sample, cue))
        length = self.taken - self._past_cues[0][0] if self._past_cues else 0
        if length > MAX_REWIND_SECONDS * self.rate:
            self._past_cues, length = [], 0
        self._past += data
        del self._past[: len(self._past) - 2 * length]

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
            shift = self.taken + len(self._data) // 2 - chunk.position
            cues: list[tuple[int, Cue]] = []
            self._has_sentences |= bool(chunk.sentences)
            known = chunk.sentences if self._has_sentences else _sentences_among(chunk.events)
            for sample, start, end in known:
                cues.append((sample + shift, start))
                self.text_end = end
            cues += ((event.sample + shift, event) for event in chunk.events)
            self._cues += sorted(cues, key=lambda cue: cue[0])
            self._data += chunk.tobytes()
            if self._is_full() and not self._is_closed:
                self._room.clear()
            else:
                self._room.set()
            self._changed.notify_all()


def _sentences_among(events: Iterable[Event]) -> list[tuple[int, int, int]]:
    """For a chunk that a program has made anew from a voice's, perhaps to filter it."""
    return [(e.sample, e.start or 0, e.end or 0) for e in events if e.kind == "sentence"]
