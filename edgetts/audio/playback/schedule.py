"""Decides which speech is heard next, and which sounds under it."""

from __future__ import annotations

import threading
from time import monotonic

from edgetts.audio.playback.job import SoundJob, SpeechJob
from edgetts.audio.playback.reports import Reports
from edgetts.errors import AudioError, QueueFullError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.audio.mixing.layer import Layer
    from edgetts.audio.playback.job import Job

MAX_SOUNDS = 8


class Schedule:
    """`changed` guards everything here. It is re-entrant, so that a signal handler may stop.

    `speeches` are in order of priority, and `current` is the one to be heard. `on_air` is the one
    that the output has. It lags behind `current`, since a speech has to be faded out.
    """

    def __init__(self, max_queued: int) -> None:
        self.is_closed = False
        self._max_queued = max_queued
        self._start_empty()

    def _start_empty(self) -> None:
        lock = threading.RLock()
        self.changed = threading.Condition(lock)
        self.reports = Reports(threading.Condition(lock), self.stop)
        self.speeches: list[SpeechJob] = []
        self.sounds: list[SoundJob] = []
        self.current: SpeechJob | None = None
        self.on_air: SpeechJob | None = None
        self._paused_up_to: int | None = None  # the highest priority that a pause holds

    def forget(self) -> None:
        """For a forked child. The jobs are its parent's, and their threads and locks are dead."""
        for job in self.reports.unended:
            job.outcome = job.outcome or "stopped"
        self._start_empty()

    def add(self, job: SpeechJob, *, ends_pause: bool) -> None:
        with self.changed:
            self._check_open()
            self._drop_expired()
            same = (other for other in self.speeches if other.key == job.key)
            replaced = None if job.key is None else next(same, None)
            self._check_room(job, replaced)
            self.reports.unended.add(job)
            if replaced and replaced.priority == job.priority:
                place = self.speeches.index(replaced)
            else:
                place = sum(other.priority >= job.priority for other in self.speeches)
            self.speeches.insert(place, job)
            if replaced:
                self._remove(replaced, "replaced")
            if ends_pause and self._paused_up_to is not None:
                # The speech that was paused goes on, and so can be interrupted.
                begun = (other for other in self.speeches if other.ahead and not other.is_paused)
                self.current = self.current or next(begun, None)
                self._end_pause()
            deadline, job.deadline = job.deadline, None  # only a speech that waits can expire
            self._choose()
            if job is not self.current:
                job.deadline = deadline

    def add_sound(self, job: SoundJob) -> None:
        with self.changed:
            self._check_open()
            playing = [other for other in self.sounds if not other.stopped_as]
            if len(playing) >= MAX_SOUNDS:
                oldest = next((other for other in playing if not other.is_endless), None)
                if oldest is None:
                    raise QueueFullError(f"{MAX_SOUNDS} sounds are looping already; stop one")
                self._remove(oldest, "replaced")
            self.reports.unended.add(job)
            self.sounds.append(job)
            self.changed.notify_all()

    def stop(self, job: Job) -> None:
        with self.changed:
            self._remove(job, "stopped")
            self._choose()

    def stop_all(self) -> None:
        with self.changed:
            for job in (*self.speeches, *self.sounds):
                self._remove(job, "stopped")
            self.resume_all()

    def set_paused(self, job: Job, is_paused: bool) -> None:
        with self.changed:
            job.is_paused = is_paused and not self.is_closed
            self._choose()

    def pause_all(self) -> None:
        with self.changed:
            if not self.is_closed:
                held = [job.priority for job in self.speeches]
                if self._paused_up_to is not None:
                    held.append(self._paused_up_to)
                self._paused_up_to = max(held, default=0)
                for sound in self.sounds:
                    sound.is_held = True
                self._choose()

    def resume_all(self) -> None:
        with self.changed:
            self._end_pause()
            self._choose()

    def close(self) -> None:
        with self.changed:
            paused: list[Job] = [job for job in self.speeches if self._is_held(job)]
            paused += [job for job in self.sounds if job.is_paused or job.is_held]
            for job in paused:  # nobody is left to resume it
                self._remove(job, "stopped")
            self.is_closed = True
            self.resume_all()

    def take_turn(self) -> SpeechJob | None:
        """Puts the current speech on the air."""
        with self.changed:
            self.on_air = self.current
            if self.on_air:
                self.on_air.deadline = None
            return self.on_air

    def end_turn(self, heard_at: float, *, is_over: bool) -> None:
        with self.changed:
            job, self.on_air = self.on_air, None
            if job and (is_over or job.stopped_as):
                if job in self.speeches:
                    self.speeches.remove(job)
                self._retire(job, heard_at)
                self._choose()

    def layers(self) -> list[Layer]:
        """Returns what the next block has under its speech."""
        with self.changed:
            for job in self.sounds:
                job.layer.is_wanted = not (job.stopped_as or job.is_paused or job.is_held)
            layers = [job.layer for job in self.sounds]
            return [layer for layer in layers if layer.is_wanted or layer.is_sounding]

    def tidy(self, heard_at: float) -> None:
        """Ends the speeches that have expired and the sounds that are over."""
        with self.changed:
            self._drop_expired()
            for job in self.sounds.copy():
                if job.is_endless and self.is_closed and not self.speeches:
                    job.stopped_as = job.stopped_as or "stopped"
                if job.layer.has_ended or (job.stopped_as and not job.layer.is_sounding):
                    job.error = job.layer.error
                    self.sounds.remove(job)
                    self._retire(job, heard_at)

    def seconds_to_expiry(self) -> float | None:
        deadlines = [job.deadline for job in self.speeches if job.deadline is not None]
        return min(min(deadlines) - monotonic(), threading.TIMEOUT_MAX) if deadlines else None

    def fail_output(self, error: Exception) -> None:
        """Fails all that an output took with it, but for the speech on the air."""
        with self.changed:
            self.reports.fail_unheard(error)
            for layer in self.layers():
                layer.error, layer.is_sounding = error if layer.is_wanted else None, False
                if layer.is_wanted:
                    layer.close()

    def _choose(self) -> None:
        self._drop_expired()
        current = self.current
        best = next((job for job in self.speeches if not self._is_held(job)), None)
        if best and current and current in self.speeches and not self._is_held(current):
            if best.priority <= current.priority:
                best = current
            elif not current.resumes:
                self._remove(current, "stopped")
        self.current = best
        self.changed.notify_all()

    def _is_held(self, job: SpeechJob) -> bool:
        limit = self._paused_up_to
        return job.is_paused or (limit is not None and job.priority <= limit)

    def _end_pause(self) -> None:
        self._paused_up_to = None
        for sound in self.sounds:
            sound.is_held = False

    def _drop_expired(self) -> None:
        now = monotonic()
        waiting = (job for job in self.speeches if job is not self.current)
        for job in [job for job in waiting if job.deadline is not None and job.deadline < now]:
            self._remove(job, "expired")

    def _remove(self, job: Job, outcome: str) -> None:
        """The output's thread retires whatever it has yet to fade out."""
        if isinstance(job, SoundJob) and job in self.sounds:
            job.stopped_as = job.stopped_as or outcome
        elif isinstance(job, SpeechJob) and job in self.speeches:
            self.speeches.remove(job)
            job.stopped_as = outcome
            if job is not self.on_air:
                self._retire(job, 0.0)

    def _retire(self, job: Job, heard_at: float) -> None:
        job.release()
        self.reports.end(job, heard_at)

    def _check_open(self) -> None:
        if self.is_closed:
            raise AudioError("the player is closed; make a new one")

    def _check_room(self, job: SpeechJob, replaced: SpeechJob | None) -> None:
        """Each priority is counted apart, so that chatter never keeps an alarm out."""
        others = [other for other in self.speeches if other is not replaced]
        equals = sum(other.priority == job.priority for other in others)
        is_top = not others or others[0].priority <= job.priority
        waiting = equals - is_top  # the first of the highest priority is not waiting
        if waiting >= self._max_queued:
            raise QueueFullError(
                f"the queue is full, with {waiting} waiting; "
                "wait, call stop(), or raise the player's max_queued"
            )
