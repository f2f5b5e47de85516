"""A player whose speeches have numbers, and which tells listeners what is being heard."""

import threading
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from functools import partial
from itertools import count
from typing import Any

from edgetts.audio.chunk import Chunk
from edgetts.audio.playback.player import Player
from edgetts.audio.playback.speech import Speech
from edgetts.errors import QueueFullError
from edgetts.events import Event
from edgetts.servers.client_warnings import collect_warnings
from edgetts.servers.limits import Limits
from edgetts.servers.loudspeaker.broadcast import Broadcast
from edgetts.servers.markup import without_markup
from edgetts.servers.refusal import Refusal, busy, logged_refusal


class Entry:
    """One speech, from its request to its end."""

    speech: Speech

    def __init__(self, number: int, text: str, ssml: bool, key: str | None, priority: int) -> None:
        self.is_markup = ssml
        self.id, self.text, self.key, self.priority = number, text, key, priority
        self.has_ended = threading.Event()
        self.failure: Refusal | None = None

    def summary(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "key": self.key,
            "priority": self.priority,
            "position": self.speech.position,
            "outcome": self.speech.outcome,
        }


class SpeechQueue:
    def __init__(self, player: Player, limits: Limits, *, small_speaker: bool = False) -> None:
        self.small_speaker = small_speaker
        self.news = Broadcast()
        self._player, self._limits = player, limits
        self._lock = threading.RLock()
        self._numbers = count(1)
        self._entries: dict[int, Entry] = {}
        self._speaking: Entry | None = None
        self._is_paused = False
        self._followers = threading.Semaphore(limits.followers)

    def add(
        self, text: str, chunks: Generator[Chunk, None, None], *, ssml: bool, **queueing: Any
    ) -> Entry:
        """`queueing` holds options of `Player.play`."""
        priority, is_urgent = queueing.get("priority", 0), queueing.get("urgent", False)
        with self._lock:
            rank = max(priority, 1) if is_urgent else priority
            entry = Entry(next(self._numbers), text, ssml, queueing.get("key"), rank)
            self._check_room(entry)
            try:
                entry.speech = self._player.play(
                    self._with_warnings_sent(entry, chunks),
                    wait=False,
                    on_event=partial(self._on_event, entry),
                    on_end=partial(self._on_end, entry),
                    **queueing,
                )
            except QueueFullError:
                raise busy(f"{self._limits.requests} waiting speeches of one priority") from None
            self._entries[entry.id] = entry
            if is_urgent:
                self._note_pause(False)
            return entry

    def stop(self, number: int | None = None, key: str | None = None) -> list[Entry]:
        """Stops the speeches that match, and returns them. With neither, it also ends a pause."""
        with self._lock:
            entries = self._entries.values()
            stopped = [it for it in entries if number in (None, it.id) and key in (None, it.key)]
            if number is None and key is None:
                self._player.stop()  # all at once, or the next would have a moment to begin
                self._note_pause(False)
            for entry in stopped:
                entry.speech.stop()
            return stopped

    def adjust(self, volume: float | None, is_paused: bool | None) -> None:
        with self._lock:
            if volume is not None:
                self._player.volume = volume
            if is_paused is not None:
                (self._player.pause if is_paused else self._player.resume)()
                self._is_paused = is_paused
            self.news.send(self.state())

    def state(self) -> dict[str, Any]:
        with self._lock:
            heard = self._speaking
            waiting = [entry for entry in self._entries.values() if entry is not heard]
            return {
                "kind": "state",
                "volume": self._player.volume,
                "paused": self._is_paused,
                "speaking": heard and heard.summary() | {"text": heard.text},
                "waiting": [it.summary() for it in sorted(waiting, key=lambda it: -it.priority)],
            }

    @contextmanager
    def follower(self) -> Iterator[None]:
        """Those who stay connected must leave room for the request that stops or interrupts."""
        if not self._followers.acquire(blocking=False):
            raise busy(f"{self._limits.followers} clients that wait or listen")
        try:
            yield
        finally:
            self._followers.release()

    def close(self) -> None:
        self._player.stop()
        self._player.close()

    def _check_room(self, entry: Entry) -> None:
        """The second half of the room is kept for speeches that outrank all the others."""
        most, others = self._limits.queued, self._entries.values()
        is_top = all(other.priority < entry.priority for other in others)
        if len(others) >= (most if is_top else most // 2):
            raise busy(f"{len(others)} queued speeches")

    def _note_pause(self, is_paused: bool) -> None:
        if is_paused != self._is_paused:
            self._is_paused = is_paused
            self.news.send(self.state())

    def _with_warnings_sent(
        self, entry: Entry, chunks: Generator[Chunk, None, None]
    ) -> Iterator[Chunk]:
        """This runs on the player's thread. A warning may quote the text, so it is not logged."""
        with closing(chunks):
            while True:
                warnings = collect_warnings()
                chunk = next(chunks, None)
                for message in warnings:
                    self.news.send({"kind": "warning", "id": entry.id, "message": message})
                if chunk is None:
                    return
                yield chunk

    def _on_event(self, entry: Entry, event: Event) -> None:
        with self._lock:
            if entry is not self._speaking:
                self._speaking = entry
                self.news.send({"kind": "start", **entry.summary(), "text": entry.text})
            news = {"id": entry.id, **event.as_dict(event.sample_rate or 1)}
            if event.kind == "sentence":
                written = entry.text[event.start : event.end]
                news["text"] = without_markup(written) if entry.is_markup else written
            self.news.send(news)

    def _on_end(self, entry: Entry, speech: Speech) -> None:
        if isinstance(speech.error, Exception):
            entry.failure = logged_refusal(speech.error)
        with self._lock:
            del self._entries[entry.id]
            if entry is self._speaking:
                self._speaking = None
            self.news.send({"kind": "end", **entry.summary()})
        entry.has_ended.set()
