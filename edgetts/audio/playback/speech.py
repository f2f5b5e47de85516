"""The handle that playing returns."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.audio.playback.schedule import Job, Schedule


class Speech:
    """One speech that was given to a player. Any thread may use it."""

    def __init__(self, job: Job, schedule: Schedule) -> None:
        self._job, self._schedule = job, schedule

    @property
    def outcome(self) -> str | None:
        """None until it has ended, then "finished", "stopped" or "failed"."""
        return self._job.outcome

    @property
    def error(self) -> BaseException | None:
        """Why it failed."""
        return self._job.error if self._job.outcome else None

    def wait(self, *, timeout: float | None = None) -> bool:
        """Returns True once it has ended, or False after `timeout` seconds. Raises its `error`."""
        has_ended = self._schedule.wait(self._job, timeout)
        if has_ended and self._job.error:
            raise self._job.error
        return has_ended

    def stop(self) -> None:
        """Fades it out, or takes it from the queue. Other speeches go on."""
        self._schedule.stop(self._job)

    def __repr__(self) -> str:
        return f"<Speech, {self.outcome or 'not ended'}>"
