"""The thread that moves sound from the queue to the output, one short block at a time."""

from __future__ import annotations

import atexit
import threading

from edgetts.audio.playback.fade import faded
from edgetts.audio.playback.output import Output
from edgetts.audio.playback.read_ahead import ReadAhead

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.audio.playback.schedule import Job, Schedule
    from edgetts.settings.profile import Profile

# A speech that waits for its next words keeps the output for at least this long.
_MID_SPEECH_KEEP_ALIVE_SECONDS = 2.0
_EXIT_SECONDS = 3.0
_running: set[OutputThread] = set()


class OutputThread:
    """The thread lives only while there is speech to play or an output to hold open."""

    def __init__(self, schedule: Schedule, profile: Profile) -> None:
        self._schedule = schedule
        self._output = Output(profile)
        self._keep_alive_seconds = profile.keep_alive_seconds
        self._thread: threading.Thread | None = None
        self._is_sounding = False  # whether stopping here would click

    def wake(self) -> None:
        with self._schedule.changed:
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="edgetts out", daemon=True)
                _running.add(self)
                self._thread.start()

    def join(self, timeout: float | None = None) -> None:
        if thread := self._thread:
            thread.join(timeout)

    def _run(self) -> None:
        while job := self._next_job():
            self._play(job)

    def _next_job(self) -> Job | None:
        schedule = self._schedule
        while True:
            with schedule.changed:
                if schedule.jobs and not schedule.is_paused:
                    schedule.jobs[0].is_started = True
                    return schedule.jobs[0]
                if not schedule.jobs and not self._output.is_open:
                    self._thread = None
                    _running.discard(self)
                    return None
            keep_alive = 0 if schedule.is_closed else self._keep_alive_seconds
            self._idle(keep_alive, until=lambda: not (schedule.jobs and schedule.is_paused))

    def _play(self, job: Job) -> None:
        ahead = None
        try:
            ahead = ReadAhead(job.chunks, self._schedule.changed)
            while self._advance(job, ahead):
                pass
            if not job.is_stopped:
                job.error = job.error or ahead.error
        except Exception as error:
            job.error = job.error or self._abandon_output(error)
        if ahead:
            ahead.close()
        self._schedule.retire(job, self._output.heard_at)

    def _advance(self, job: Job, ahead: ReadAhead) -> bool:
        """Writes at most one block, and returns whether there is more to do for this job."""
        schedule, output = self._schedule, self._output

        def is_held() -> bool:
            return job.is_stopped or schedule.is_paused

        def can_go_on() -> bool:
            has_news = ahead.is_complete or not ahead.is_empty
            return job.is_stopped or (has_news and not schedule.is_paused)

        def is_ready() -> bool:
            return is_held() or ahead.has_block(output.block_seconds)

        if not (ahead.is_empty or is_ready()):
            patience = output.headroom()
            with schedule.changed:
                schedule.changed.wait_for(is_ready, patience)
        if is_held() and self._is_sounding:
            output.write(faded(ahead.peek_fade(), ahead.rate, start=False, end=True), is_last=True)
            self._is_sounding = False
        elif job.is_stopped or (ahead.is_complete and ahead.is_empty):
            return self._is_sounding  # a stop that came just now still needs its fade
        elif not self._is_sounding and (schedule.is_paused or ahead.is_empty):
            self._idle(max(self._keep_alive_seconds, _MID_SPEECH_KEEP_ALIVE_SECONDS), can_go_on)
        elif output.prepare(ahead.rate):
            self._write_block(job, ahead)
        return True

    def _write_block(self, job: Job, ahead: ReadAhead) -> None:
        data, events, is_last = ahead.take(self._output.block_seconds)
        data = faded(data, ahead.rate, start=not self._is_sounding, end=is_last)
        starts_at = self._output.write(data, is_last=is_last)
        self._is_sounding = not is_last
        for seconds, event in events:
            self._schedule.announce(job, event, starts_at + seconds)
        self._output.wait_for_room()

    def _idle(self, keep_alive_seconds: float, until: Callable[[], bool]) -> None:
        """Keeps an open output fed for one block. With none open, sleeps `until`."""
        if not self._output.is_open:
            with self._schedule.changed:
                self._schedule.changed.wait_for(until)
            return
        try:
            self._output.idle(keep_alive_seconds)
        except Exception as error:  # the next sound opens the output again
            self._abandon_output(error)

    def _abandon_output(self, error: Exception) -> Exception:
        self._is_sounding = False
        explained = self._output.abandon(error)
        self._schedule.fail_unheard(explained)
        return explained


@atexit.register
def _fade_out_at_exit() -> None:
    threads = _running.copy()
    for thread in threads:
        thread._schedule.stop_all()
        thread._schedule.close()
    for thread in threads:
        thread.join(_EXIT_SECONDS)
