"""Decides which speech is heard next, and tells each one's owner how it went."""

from __future__ import annotations

import threading
import warnings
from time import monotonic

from edgetts.audio.playback.callbacks import Callbacks
from edgetts.errors import AudioError, EdgeTTSWarning, OptionError, QueueFullError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from edgetts.audio.chunk import Chunk
    from edgetts.events import Event


class Job:
    """The private side of a `Speech`."""

    def __init__(self, chunks: Iterable[Chunk], *, urgent: bool) -> None:
        self.chunks = chunks
        self.is_urgent = urgent
        self.on_event: Callable[[Event], object] | None = None
        self.on_end: Callable[[], object] | None = None
        self.is_started = self.is_stopped = False
        self.waiters = 0
        self.heard_at: float | None = None  # set once the last of it has been written
        self.error: BaseException | None = None
        self.outcome: str | None = None


class Schedule:
    """The first of `jobs` is the one to be heard. `changed` guards everything here.

    Its lock is re-entrant, so that a signal handler may stop the speech.
    """

    def __init__(self, max_queued: int) -> None:
        lock = threading.RLock()
        self.changed, self._ended = threading.Condition(lock), threading.Condition(lock)
        self.jobs: list[Job] = []
        self.is_paused = self.is_closed = False
        self.callbacks = Callbacks()
        self._max_queued = max_queued
        self._unended: set[Job] = set()

    def add(self, job: Job) -> None:
        with self.changed:
            if self.is_closed:
                raise AudioError("the player is closed; make a new one")
            waiting = sum(other.is_urgent == job.is_urgent for other in self.jobs[1:])
            is_next = not self.jobs or (job.is_urgent and not self.jobs[0].is_urgent)
            if waiting >= self._max_queued and not is_next:
                raise QueueFullError(
                    f"the queue is full, with {waiting} waiting; "
                    "wait, call stop(), or raise the player's max_queued"
                )
            self._unended.add(job)
            if job.is_urgent:
                self._interrupt_with(job)
            else:
                self.jobs.append(job)
            self.changed.notify_all()

    def stop(self, job: Job) -> None:
        with self.changed:
            if job in self.jobs:
                self.jobs.remove(job)
                job.is_stopped = True
                if not job.is_started:  # otherwise it has yet to be faded out
                    self.retire(job, 0.0)
                self.changed.notify_all()

    def stop_all(self) -> None:
        with self.changed:
            for job in self.jobs.copy():
                self.stop(job)
            self.set_paused(False)

    def set_paused(self, is_paused: bool) -> None:
        with self.changed:
            self.is_paused = is_paused and not self.is_closed
            self.changed.notify_all()

    def close(self) -> None:
        with self.changed:
            if self.is_paused:  # nobody is left to resume it
                self.stop_all()
            self.is_closed = True
            self.changed.notify_all()

    def wait(self, job: Job | None, timeout: float | None) -> bool:
        """Waits for one job to end, or for all."""
        with self.changed:
            if job is None:
                self.check_may_wait()
                return self._ended.wait_for(lambda: not self._unended, timeout)
            if job.outcome and self.callbacks.is_calling_us:
                return True
            self.check_may_wait()
            job.waiters += 1
            try:
                return self._ended.wait_for(lambda: job not in self._unended, timeout)
            finally:
                job.waiters -= 1

    def check_may_wait(self) -> None:
        if self.callbacks.is_calling_us:
            raise OptionError("a callback would wait for itself: play with wait=False there")

    def announce(self, job: Job, event: Event, due: float) -> None:
        if job.on_event:
            self.callbacks.add(due, lambda: self._call_on_event(job, event))

    def retire(self, job: Job, heard_at: float) -> None:
        """Takes a job out of the queue, and ends it once the last of it has been heard."""
        with self.changed:
            if job in self.jobs:
                self.jobs.remove(job)
            job.chunks, job.heard_at = (), heard_at
            self.callbacks.add(heard_at, lambda: self._end(job))

    def fail_unheard(self, error: Exception) -> None:
        """Fails the jobs whose ends were still in the buffer of an output that is gone."""
        with self.changed:
            for job in self._unended:
                if job.heard_at and job.heard_at > monotonic() and not job.is_stopped:
                    job.error = job.error or error

    def _interrupt_with(self, job: Job) -> None:
        first = self.jobs[0] if self.jobs else None
        if first and not first.is_urgent and (first.is_started or not self.is_paused):
            self.stop(first)
        self.jobs.insert(sum(other.is_urgent for other in self.jobs), job)
        self.is_paused = False

    def _call_on_event(self, job: Job, event: Event) -> None:
        try:
            if job.on_event:
                job.on_event(event)
        except BaseException as error:
            job.on_event, job.error = None, job.error or error
            self.stop(job)

    def _end(self, job: Job) -> None:
        job.outcome = "failed" if job.error else "stopped" if job.is_stopped else "finished"
        on_end, job.on_event, job.on_end = job.on_end, None, None
        is_reported = on_end is not None
        try:
            if on_end:
                on_end()
        except BaseException as error:
            job.outcome, job.error, is_reported = "failed", error, False
        if job.error and not is_reported and not job.waiters:
            _warn(f"a speech failed: {str(job.error) or repr(job.error)}")
        with self.changed:
            self._unended.remove(job)
            self._ended.notify_all()


def _warn(message: str) -> None:
    try:
        warnings.warn(message, EdgeTTSWarning, stacklevel=1)
    except EdgeTTSWarning as warning:  # made an error by a filter, with nobody here to catch it
        warnings.showwarning(warning, EdgeTTSWarning, __file__, 0)
