"""The handles that playing and mixing return."""

from __future__ import annotations

from edgetts.errors import OptionError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.audio.playback.job import Job, SoundJob, SpeechJob
    from edgetts.audio.playback.schedule import Schedule

MAX_VOLUME = 2


class Handle:
    """What a `Speech` and a `Sound` have in common. Any thread may use one."""

    def __init__(self, job: Job, schedule: Schedule) -> None:
        self._job, self._schedule = job, schedule

    @property
    def outcome(self) -> str | None:
        """None until it has ended: "finished", "stopped", "replaced", "expired" or "failed"."""
        return self._job.outcome

    @property
    def error(self) -> BaseException | None:
        """Why it failed."""
        return self._job.error if self._job.outcome else None

    def wait(self, *, timeout: float | None = None) -> bool:
        """Returns True once it has ended, or False after `timeout` seconds. Raises its `error`."""
        has_ended = self._schedule.reports.wait(self._job, timeout)
        if has_ended and self._job.error:
            raise self._job.error
        return has_ended

    def stop(self) -> None:
        """Fades it out, or takes it from the queue. Everything else goes on."""
        self._schedule.stop(self._job)

    def pause(self) -> None:
        """Fades it out, and holds it until its own `resume`. Everything else goes on."""
        self._schedule.set_paused(self._job, True)

    def resume(self) -> None:
        """Ends its own `pause`."""
        self._schedule.set_paused(self._job, False)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, {self.outcome or 'not ended'}>"


class Speech(Handle):
    """One speech in a player's queue, as `Voice.play` and `Player.play` return it."""

    _job: SpeechJob

    @property
    def position(self) -> int:
        """Where in the text, in characters, the sentence that was heard last begins.

        Pass it as `start` to go on from there. Once the speech has finished, it is where the last
        sentence ends.
        """
        return self._job.position


class Sound(Handle):
    """An effect or a background under the speech, as `Player.mix` returns it."""

    _job: SoundJob

    @property
    def volume(self) -> float:
        """From 0 to 2. It may be set while the sound plays."""
        return self._job.layer.volume

    @volume.setter
    def volume(self, volume: float) -> None:
        self._job.layer.volume = checked_number("volume", volume, MAX_VOLUME)


def checked_number(name: str, value: float, most: float) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= most:
        raise OptionError(f"{name} is {value!r}: give a number from 0 to {most:,}")
    return float(value)
