"""Calls functions when they are due, on their own thread: a slow one cannot stall the sound."""

from __future__ import annotations

import threading
from collections import deque
from time import monotonic, sleep

from edgetts.audio.playback.waiting import join

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Events come a few times a second, and should not each start a thread.
_LINGER_SECONDS = 1.0


class Callbacks:
    """Calls are made one at a time, in the order they were added. They must not raise."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._calls: deque[tuple[float, Callable[[], object]]] = deque()
        self._thread: threading.Thread | None = None
        self._is_closed = False

    def add(self, due: float, call: Callable[[], object]) -> None:
        """`due` is on the clock of `time.monotonic`."""
        with self._changed:
            self._calls.append((due, call))
            self._changed.notify()
            if self._thread is None:
                self._thread = threading.Thread(
                    target=self._run, name="edgetts callbacks", daemon=True
                )
                self._thread.start()

    @property
    def is_calling_us(self) -> bool:
        return threading.current_thread() is self._thread

    def close(self) -> None:
        """Returns once every call has been made."""
        with self._changed:
            self._is_closed = True
            self._changed.notify()
            thread = self._thread
        if thread and not self.is_calling_us:
            join(thread)

    def _run(self) -> None:
        while self._call_next():
            pass

    def _call_next(self) -> bool:
        with self._changed:
            self._changed.wait_for(lambda: self._calls or self._is_closed, _LINGER_SECONDS)
            if not self._calls:
                self._thread = None
                return False
            due, call = self._calls.popleft()
        if (early := due - monotonic()) > 0:
            sleep(early)
        call()
        return True
