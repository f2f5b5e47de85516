"""Tells each job's owner what is being heard, and how it ended."""

from __future__ import annotations

import threading
import warnings
from time import monotonic

from edgetts.audio.playback.callbacks import Callbacks
from edgetts.audio.playback.job import SpeechJob
from edgetts.audio.playback.waiting import wait_for
from edgetts.errors import EdgeTTSWarning, OptionError
from edgetts.events import CLOSED_MOUTH, Event

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.audio.playback.job import Job


class Reports:
    """`ended` shares the schedule's lock. `stop` stops a job whose callback has failed."""

    def __init__(self, ended: threading.Condition, stop: Callable[[Job], None]) -> None:
        self.callbacks = Callbacks()
        self.unended: set[Job] = set()
        self._ended, self._stop = ended, stop

    def wait(self, job: Job | None, timeout: float | None) -> bool:
        """Waits for one job to end, or for all that can."""
        with self._ended:
            if job is None:
                self.check_may_wait()
                return wait_for(self._ended, self._have_all_ended, timeout)
            if job.outcome and self.callbacks.is_calling_us:
                return True
            self.check_may_wait()
            job.waiters += 1
            try:
                return wait_for(self._ended, lambda: job not in self.unended, timeout)
            finally:
                job.waiters -= 1

    def check_may_wait(self) -> None:
        if self.callbacks.is_calling_us:
            raise OptionError("a callback would wait for itself: play with wait=False there")

    def announce(self, job: SpeechJob, event: Event, due: float) -> None:
        if event.kind == "viseme":
            job.is_mouth_open = event.value != CLOSED_MOUTH
        if job.on_event:
            self.callbacks.add(due, lambda: self._call_on_event(job, event))

    def close_mouth(self, job: SpeechJob, sample: int, rate: int, due: float) -> None:
        if job.is_mouth_open:
            closed = Event(
                "viseme", CLOSED_MOUTH, sample=sample, end_sample=sample, sample_rate=rate
            )
            self.announce(job, closed, due)

    def move_position(self, job: SpeechJob, position: int, due: float) -> None:
        self.callbacks.add(due, lambda: setattr(job, "position", position))

    def end(self, job: Job, heard_at: float) -> None:
        """Ends a job once the last of it has been heard."""
        job.heard_at = heard_at
        self.callbacks.add(heard_at, lambda: self._end(job))

    def fail_unheard(self, error: Exception) -> None:
        """Fails the jobs whose ends were still in the buffer of an output that is gone."""
        with self._ended:
            for job in self.unended:
                if job.heard_at and job.heard_at > monotonic() and not job.stopped_as:
                    job.error = job.error or error

    def _have_all_ended(self) -> bool:
        return all(job.is_endless and not job.stopped_as for job in self.unended)

    def _call_on_event(self, job: SpeechJob, event: Event) -> None:
        try:
            if job.on_event:
                job.on_event(event)
        except BaseException as error:
            job.on_event, job.error = None, job.error or error
            self._stop(job)

    def _end(self, job: Job) -> None:
        job.outcome = "failed" if job.error else job.stopped_as or "finished"
        on_end, job.on_end = job.on_end, None
        if isinstance(job, SpeechJob):
            job.on_event = None
        is_reported = on_end is not None
        try:
            if on_end:
                on_end()
        except BaseException as error:
            job.outcome, job.error, is_reported = "failed", error, False
        if job.error and not is_reported and not job.waiters:
            kind = "speech" if isinstance(job, SpeechJob) else "sound"
            _warn(f"a {kind} failed: {str(job.error) or repr(job.error)}")
        with self._ended:
            self.unended.discard(job)
            self._ended.notify_all()


def _warn(message: str) -> None:
    try:
        warnings.warn(message, EdgeTTSWarning, stacklevel=1)
    except EdgeTTSWarning as warning:  # made an error by a filter, with nobody here to catch it
        warnings.showwarning(warning, EdgeTTSWarning, __file__, 0)
