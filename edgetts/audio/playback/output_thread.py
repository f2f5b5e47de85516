"""The thread that moves sound from the queue to the output, one short block at a time."""

from __future__ import annotations

import atexit
import threading

from edgetts.audio.mixing.fade import faded
from edgetts.audio.playback import waiting
from edgetts.audio.playback.output import Output
from edgetts.audio.playback.read_ahead import ReadAhead
from edgetts.events import Event

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.audio.mixing.mixer import Mixer
    from edgetts.audio.playback.job import SpeechJob
    from edgetts.audio.playback.schedule import Schedule
    from edgetts.settings.profile import Profile

# A speech that is paused, or waits for its next words, keeps the output for at least this long.
_MID_SPEECH_KEEP_ALIVE_SECONDS = 2.0
_EXIT_SECONDS = 3.0
_running: set[OutputThread] = set()


class OutputThread:
    """The thread lives only while there is something to play or an output to hold open."""

    def __init__(self, schedule: Schedule, mixer: Mixer, profile: Profile) -> None:
        self._schedule, self._mixer, self._profile = schedule, mixer, profile
        self._start_idle()

    def _start_idle(self) -> None:
        self._output = Output(self._profile, self._mixer, self._schedule.layers)
        self._thread: threading.Thread | None = None
        self._is_sounding = False  # whether stopping here would click
        self._blocks = 0

    def forget(self) -> None:
        """For a forked child, which has neither its parent's thread nor its output."""
        _running.discard(self)
        self._schedule.forget()
        self._start_idle()

    def wake(self) -> None:
        with self._schedule.changed:
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="edgetts out", daemon=True)
                _running.add(self)
                self._thread.start()

    def join(self) -> None:
        if thread := self._thread:
            waiting.join(thread)

    def _run(self) -> None:
        schedule = self._schedule

        def is_empty() -> bool:
            return not (schedule.speeches or schedule.sounds)

        while True:
            with schedule.changed:
                schedule.tidy(self._output.heard_at)
                if is_empty() and not self._output.is_open:
                    self._thread = None
                    _running.discard(self)
                    return
                job = schedule.take_turn()
            if job:
                self._play(job)
            else:
                self._idle(until=lambda: bool(schedule.current) or is_empty())

    def _play(self, job: SpeechJob) -> None:
        """Plays until the speech ends or loses its turn."""
        schedule, reports, is_over = self._schedule, self._schedule.reports, True
        try:
            ahead = job.ahead = job.ahead or ReadAhead(job.chunks, schedule.changed, job.resumes)
            if job.last_block != self._blocks:  # another speech has been heard since
                ahead.rewind()
            while self._advance(job, ahead):
                schedule.tidy(self._output.heard_at)
            is_over = ahead.is_complete and ahead.is_empty
            if is_over and not job.stopped_as:
                job.error = job.error or ahead.error
                if not job.error and ahead.text_end is not None:
                    reports.move_position(job, ahead.text_end, self._output.heard_at)
        except Exception as error:
            job.error = job.error or self._abandon_output(error)
        if job.ahead:
            reports.close_mouth(job, job.ahead.taken, job.ahead.rate, self._output.heard_at)
        schedule.end_turn(self._output.heard_at, is_over=is_over)

    def _advance(self, job: SpeechJob, ahead: ReadAhead) -> bool:
        """Writes at most one block, and returns whether there is more to do in this turn."""
        schedule, output = self._schedule, self._output

        def has_lost_turn() -> bool:
            return schedule.current is not job

        def is_ready() -> bool:
            return has_lost_turn() or ahead.has_block(output.block_seconds)

        if not (ahead.is_empty or is_ready()):
            patience = output.headroom()
            with schedule.changed:
                schedule.changed.wait_for(is_ready, patience)
        if has_lost_turn():
            if self._is_sounding:
                fade = faded(ahead.peek_fade(), ahead.rate, start=False, end=True)
                output.write(fade, is_last=True)
                self._is_sounding = False
            return False
        if ahead.is_complete and ahead.is_empty:
            return False
        if ahead.is_empty:
            self._idle(until=lambda: has_lost_turn() or ahead.is_complete or not ahead.is_empty)
        elif output.prepare(ahead.rate):
            self._write_block(job, ahead)
        return True

    def _write_block(self, job: SpeechJob, ahead: ReadAhead) -> None:
        data, cues, is_last = ahead.take(self._output.block_seconds)
        data = faded(data, ahead.rate, start=not self._is_sounding, end=is_last)
        starts_at = self._output.write(data, is_last=is_last)
        self._is_sounding = not is_last
        job.last_block = self._blocks = self._blocks + 1
        for seconds, cue in cues:
            if isinstance(cue, Event):
                self._schedule.reports.announce(job, cue, starts_at + seconds)
            else:
                self._schedule.reports.move_position(job, cue, starts_at + seconds)
        self._output.wait_for_room()

    def _idle(self, until: Callable[[], bool]) -> None:
        """Feeds the output one block without speech. If it needs none, sleeps for a change."""
        schedule = self._schedule
        with schedule.changed:
            if not (self._output.is_open or schedule.layers()):
                if not (until() or any(sound.stopped_as for sound in schedule.sounds)):
                    schedule.changed.wait(schedule.seconds_to_expiry())
                return
            keep_alive = 0 if schedule.is_closed else self._profile.keep_alive_seconds
            if any(job.ahead for job in schedule.speeches):
                keep_alive = max(keep_alive, _MID_SPEECH_KEEP_ALIVE_SECONDS)
        try:
            self._output.idle(keep_alive)
        except Exception as error:  # the next sound opens the output again
            self._abandon_output(error)

    def _abandon_output(self, error: Exception) -> Exception:
        self._is_sounding = False
        explained = self._output.abandon(error)
        self._schedule.fail_output(explained)
        return explained


@atexit.register
def _fade_out_at_exit() -> None:
    running = _running.copy()
    for each in running:
        each._schedule.stop_all()
        each._schedule.close()
    for each in running:
        if thread := each._thread:
            thread.join(_EXIT_SECONDS)
