"""Warnings about one text, each given once."""

from __future__ import annotations

MAX_WARNINGS = 20


class Warner:
    def __init__(self, limit: int = MAX_WARNINGS) -> None:
        self._limit = limit
        self._topics: set[str] = set()

    def warn(self, topic: str, message: str) -> None:
        if topic not in self._topics and len(self._topics) < self._limit:
            import warnings

            from edgetts.errors import EdgeTTSWarning

            self._topics.add(topic)
            warnings.warn(message, EdgeTTSWarning, stacklevel=2)
