"""A queue of speeches in front of one audio output. docs/playback.md describes it."""

from __future__ import annotations

import os
from functools import partial
from time import monotonic
from weakref import WeakSet

from edgetts.audio.chunk import Chunk
from edgetts.audio.mixing.layer import Layer
from edgetts.audio.mixing.mixer import Mixer
from edgetts.audio.playback.job import SoundJob, SpeechJob
from edgetts.audio.playback.output_thread import OutputThread
from edgetts.audio.playback.schedule import Schedule
from edgetts.audio.playback.speech import MAX_VOLUME, Sound, Speech, checked_number
from edgetts.audio.recording import WavFile
from edgetts.audio.resample import check_rate
from edgetts.errors import OptionError, ProfileError
from edgetts.settings.profile import find_profile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from edgetts.events import Event
    from edgetts.settings.profile import Profile

MAX_PRIORITY = 1000
MAX_EXPIRY_SECONDS = 10**9
_URGENT_PRIORITY = 1
_PIECES_PER_SECOND = 10
_output_threads: WeakSet[OutputThread] = WeakSet()


class Player:
    """Plays speeches in order of priority, and sounds under them. Any thread may call any method.

    Settings that are None come from `profile`. The output opens with the first sound and closes
    `keep_alive_seconds` after the last. At most `max_queued` speeches of each priority wait
    behind the one that is playing.
    """

    def __init__(
        self,
        *,
        device: str | None = None,
        lead_in_ms: int | None = None,
        keep_alive_seconds: float | None = None,
        max_queued: int = 16,
        volume: float = 1.0,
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
        self._schedule, self._mixer = Schedule(max_queued), Mixer()
        self.volume = volume
        self._output_thread = OutputThread(self._schedule, self._mixer, settings)
        _output_threads.add(self._output_thread)

    @property
    def volume(self) -> float:
        """The level of all that it plays, from 0 to 2. A change is heard at once."""
        return self._mixer.volume

    @volume.setter
    def volume(self, volume: float) -> None:
        self._mixer.volume = checked_number("volume", volume, MAX_VOLUME)

    def play(
        self,
        chunks: Chunk | Iterable[Chunk] | str | os.PathLike[str],
        *,
        wait: bool = True,
        urgent: bool = False,
        priority: int = 0,
        resume: bool = False,
        expires: float | None = None,
        key: str | None = None,
        start: int = 0,
        on_event: Callable[[Event], object] | None = None,
        on_end: Callable[[Speech], object] | None = None,
    ) -> Speech:
        """Queues what a voice's `stream` or `synthesize` returned, or a WAV file's path.

        A higher `priority` interrupts a lower one. The lower one ends there, unless it has
        `resume`: then it goes on afterwards from the start of its sentence. An `urgent` speech has
        a priority of at least 1, and ends a pause. A speech that has not begun in `expires` seconds
        is dropped, and one with the `key` of an earlier one replaces it. `start` is the speech's
        `position` until its first sentence is heard.

        `on_event` gets each event as it is heard, and `on_end` gets the speech however it ends.
        Both are called on the player's callback thread. With `wait`, this returns once the speech
        has ended, and raises its error.
        """
        _check_callbacks(on_event=on_event, on_end=on_end)
        if type(priority) is not int or abs(priority) > MAX_PRIORITY:
            limits = f"from {-MAX_PRIORITY} to {MAX_PRIORITY}"
            raise OptionError(f"priority is {priority!r}: give a whole number {limits}")
        if key is not None and not isinstance(key, str | int):
            raise OptionError(f"key is {key!r}: give a name in quotes")
        if type(start) is not int or start < 0:
            raise OptionError(f"start is {start!r}: give a speech's position")
        if expires is not None:
            checked_number("expires", expires, MAX_EXPIRY_SECONDS)
        job = SpeechJob(
            _playable(chunks),
            priority=max(priority, _URGENT_PRIORITY) if urgent else priority,
            resumes=bool(resume),
            deadline=None if expires is None else monotonic() + expires,
            key=key,
            position=start,
        )
        speech = Speech(job, self._schedule)
        job.on_event, job.on_end = on_event, on_end and partial(on_end, speech)
        if wait:
            self._schedule.reports.check_may_wait()
            job.waiters += 1  # from the start, or a quick failure would be a warning as well
        try:
            with self._schedule.changed:
                self._output_thread.wake()  # first, or Ctrl-C could leave a job without it
                self._schedule.add(job, ends_pause=bool(urgent))
            if wait:
                speech.wait()
        except BaseException:  # such as Ctrl-C
            speech.stop()
            raise
        return speech

    def mix(
        self,
        sound: Chunk | str | os.PathLike[str],
        *,
        loop: bool = False,
        volume: float = 1.0,
        duck: float = 0.25,
        on_end: Callable[[Sound], object] | None = None,
    ) -> Sound:
        """Starts a WAV file or a chunk at once, outside the queue, and returns without waiting.

        While there is speech, the sound falls to `duck` times its `volume`. With `loop`, it repeats
        until it is stopped. Eight sounds can play together, and one more replaces the oldest that
        does not loop.
        """
        _check_callbacks(on_end=on_end)
        levels = checked_number("volume", volume, MAX_VOLUME), checked_number("duck", duck, 1)
        if isinstance(sound, Chunk):
            check_rate(sound.sample_rate)
            chunks = _pieces(sound, loops=bool(loop))
        elif isinstance(sound, str | os.PathLike):
            chunks = WavFile(sound).chunks(repeats=float("inf") if loop else 1)
        else:
            raise OptionError(f"cannot mix a {type(sound).__name__}: give a WAV file's path")
        job = SoundJob(Layer(chunks, *levels), loops=bool(loop))
        handle = Sound(job, self._schedule)
        job.on_end = on_end and partial(on_end, handle)
        with self._schedule.changed:
            self._output_thread.wake()
            self._schedule.add_sound(job)
        return handle

    def stop(self) -> None:
        """Fades out all speech and sounds, empties the queue and ends a pause. It does not wait."""
        self._schedule.stop_all()

    def pause(self) -> None:
        """Fades out, and holds the queue and the sounds until `resume`.

        New sounds are still heard, and so is speech of a higher priority than any that was paused.
        """
        self._schedule.pause_all()

    def resume(self) -> None:
        """Ends a `pause`."""
        self._schedule.resume_all()

    def wait(self, *, timeout: float | None = None) -> bool:
        """Returns True once all but looped sounds have ended, or False after `timeout` seconds."""
        return self._schedule.reports.wait(None, timeout)

    def close(self) -> None:
        """Plays what is queued, unless paused, and then lets go of the output for good."""
        self._schedule.close()
        try:
            self._output_thread.join()
            self._schedule.reports.callbacks.close()
        except BaseException:  # such as Ctrl-C
            self.stop()
            raise

    def __enter__(self) -> Player:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type:
            self.stop()
        self.close()


def _check_callbacks(**callbacks: object) -> None:
    for name, callback in callbacks.items():
        if callback is not None and not callable(callback):
            raise OptionError(f"{name} is {callback!r}: give a function")


def _playable(given: Chunk | Iterable[Chunk] | str | os.PathLike[str]) -> Iterable[Chunk]:
    if isinstance(given, Chunk):
        return [given]
    if isinstance(given, os.PathLike):
        return WavFile(given).chunks()
    if isinstance(given, str) and (given.lower().endswith(".wav") or os.path.isfile(given)):
        return WavFile(given).chunks()
    if isinstance(given, str | bytes) or not hasattr(given, "__iter__"):
        kind = type(given).__name__
        raise OptionError(f"cannot play a {kind}: give voice.stream(text), or a WAV file's path")
    return given


def _pieces(sound: Chunk, *, loops: bool) -> Iterator[Chunk]:
    """Converting a long sound all at once would starve the output."""
    step = sound.sample_rate // _PIECES_PER_SECOND
    while sound:
        for first in range(0, len(sound), step):
            yield Chunk(sound[first : first + step].tobytes(), sound.sample_rate)
        if not loops:
            return


def _forget_parents_playback() -> None:
    for thread in _output_threads:
        thread.forget()


os.register_at_fork(after_in_child=_forget_parents_playback)
