"""A queue of speeches in front of one audio output. docs/playback.md describes it."""

from __future__ import annotations

from edgetts.audio.chunk import Chunk
from edgetts.audio.playback.output_thread import OutputThread
from edgetts.audio.playback.schedule import Job, Schedule
from edgetts.audio.playback.speech import Speech
from edgetts.errors import OptionError, ProfileError
from edgetts.settings.profile import find_profile

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Callable, Iterable

    from edgetts.events import Event
    from edgetts.settings.profile import Profile


class Player:
    """Plays speeches one after another. Any thread may call any method.

    Settings that are None come from `profile`. The output opens with the first sound and closes
    `keep_alive_seconds` after the last. At most `max_queued` speeches wait behind the one that is
    playing, and as many urgent ones.
    """

    def __init__(
        self,
        *,
        device: str | None = None,
        lead_in_ms: int | None = None,
        keep_alive_seconds: float | None = None,
        max_queued: int = 16,
        profile: Profile | str | os.PathLike[str] | None = None,
    ) -> None:
        if type(max_queued) is not int or max_queued < 0:
            raise OptionError(f"max_queued is {max_queued!r}: give a whole number from 0 up")
        settings = find_profile(profile)
        given = {
            "device": device,
            "lead_in_ms": lead_in_ms,
            "keep_alive_seconds": keep_alive_seconds,
        }
        try:
            settings = settings.changed(**{k: v for k, v in given.items() if v is not None})
        except ProfileError as error:
            raise OptionError(str(error)) from None
        self._schedule = Schedule(max_queued)
        self._output_thread = OutputThread(self._schedule, settings)

    def play(
        self,
        chunks: Chunk | Iterable[Chunk],
        *,
        wait: bool = True,
        urgent: bool = False,
        on_event: Callable[[Event], object] | None = None,
        on_end: Callable[[Speech], object] | None = None,
    ) -> Speech:
        """Queues what a voice's `stream` or `synthesize` returned, and by default waits for it.

        An `urgent` speech stops an ordinary one, ends a pause and goes ahead of the queue.
        `on_event` gets each event as it is heard, and `on_end` gets the speech however it ends.
        Both are called on the player's callback thread.
        """
        if isinstance(chunks, str | bytes) or not hasattr(chunks, "__iter__"):
            raise OptionError(f"cannot play a {type(chunks).__name__}: give voice.stream(text)")
        for name, callback in (("on_event", on_event), ("on_end", on_end)):
            if callback is not None and not callable(callback):
                raise OptionError(f"{name} is {callback!r}: give a function")
        job = Job([chunks] if isinstance(chunks, Chunk) else chunks, urgent=bool(urgent))
        speech = Speech(job, self._schedule)
        job.on_event = on_event
        if on_end is not None:
            job.on_end = lambda: on_end(speech)
        if wait:
            self._schedule.check_may_wait()
            job.waiters += 1  # from the start, or a quick failure would be a warning as well
        try:
            with self._schedule.changed:
                self._schedule.add(job)
                self._output_thread.wake()
            if wait:
                speech.wait()
        except BaseException:  # such as Ctrl-C
            speech.stop()
            raise
        return speech

    def stop(self) -> None:
        """Fades out, empties the queue and ends a pause. It does not wait for the silence."""
        self._schedule.stop_all()

    def pause(self) -> None:
        """Fades out, and holds the speech and the queue until `resume`."""
        self._schedule.set_paused(True)

    def resume(self) -> None:
        self._schedule.set_paused(False)

    def wait(self, *, timeout: float | None = None) -> bool:
        """Returns True once every speech has ended, or False after `timeout` seconds."""
        return self._schedule.wait(None, timeout)

    def close(self) -> None:
        """Plays what is queued, unless paused, and then lets go of the output for good."""
        self._schedule.close()
        try:
            self._output_thread.join()
            self._schedule.callbacks.close()
        except BaseException:  # such as Ctrl-C
            self.stop()
            raise

    def __enter__(self) -> Player:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type:
            self.stop()
        self.close()
