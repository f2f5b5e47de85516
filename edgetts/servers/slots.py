"""Bounds the number of speeches under way."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from edgetts.servers.limits import Limits
from edgetts.servers.refusal import busy


class Slots:
    def __init__(self, limits: Limits) -> None:
        self.taken = 0
        self._limits = limits
        self._freed = threading.Condition()

    @contextmanager
    def hold(self) -> Iterator[None]:
        most = self._limits.requests
        with self._freed:
            # A short wait lets a client replace a speech that it has only just abandoned.
            if not self._freed.wait_for(lambda: self.taken < most, self._limits.slot_wait_seconds):
                raise busy(f"{most} speeches at once")
            self.taken += 1
        try:
            yield
        finally:
            with self._freed:
                self.taken -= 1
                self._freed.notify_all()

    def wait_until_free(self, seconds: float) -> None:
        with self._freed:
            self._freed.wait_for(lambda: not self.taken, seconds)
