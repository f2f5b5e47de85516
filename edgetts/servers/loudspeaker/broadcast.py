"""Passes news to any number of listeners. None of them can delay the sound."""

import threading
from collections import deque
from typing import Any

_KEPT = 512


class Broadcast:
    """A listener that falls too far behind loses the oldest."""

    def __init__(self) -> None:
        self.count = 0
        self._recent: deque[dict[str, Any]] = deque(maxlen=_KEPT)
        self._grown = threading.Condition()

    def send(self, news: dict[str, Any]) -> None:
        with self._grown:
            self._recent.append(news)
            self.count += 1
            self._grown.notify_all()

    def after(self, count: int, timeout: float) -> tuple[list[dict[str, Any]], int]:
        """Waits for what follows the first `count`. Returns it, and the count to ask with next."""
        with self._grown:
            if not self._grown.wait_for(lambda: self.count > count, timeout):
                return [], count
            return list(self._recent)[count - self.count :], self.count
