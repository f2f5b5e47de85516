"""Plays through PortAudio, by way of PyAudio."""

from __future__ import annotations

import os
import sys
import threading
from contextlib import suppress
from ctypes import py_object, pythonapi

from edgetts.audio.playback.sinks.quiet import quiet_c
from edgetts.audio.playback.sinks.sink import NotInstalledError, Sink, SinkError, stereo
from edgetts.audio.resample import Resampler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_COMMON_RATES = (48000, 44100)
_INVALID_CHANNEL_COUNT, _INVALID_SAMPLE_RATE = -9998, -9997
# PortAudio's own state is not safe to open or close from two threads.
_library_lock = threading.Lock()


class _Library:
    """PortAudio looks for devices only as it starts, but each start is slow and leaks memory.
    So it stays started until its list is in doubt."""

    def __init__(self) -> None:
        self.started: Any = None
        self.open_streams = 0
        self.is_inherited = False

    def restart(self) -> None:
        if self.open_streams:  # they would be closed too
            return
        if self.started:
            self.started.terminate()
            self.started = None
        self.started = _start()


_library = _Library()


def is_inherited() -> bool:
    """Whether this is a forked child, which must leave its parent's PortAudio alone."""
    return _library.is_inherited


def devices() -> dict[str, str]:
    with _library_lock, quiet_c:
        _library.restart()
        outputs = _outputs(_library.started)
    return {name: f"{info['defaultSampleRate']:.0f} Hz" for name, info in outputs.items()}


def open_sink(device: str, rate: int, buffer_seconds: float) -> Sink:
    def attempt() -> Sink:
        return _negotiate(_library.started, _find(_library.started, device), rate, buffer_seconds)

    with _library_lock, quiet_c:
        if _library.started:
            with suppress(SinkError):
                return attempt()
        _library.restart()
        return attempt()


class _PortAudioSink(Sink):
    def __init__(
        self, library: Any, info: dict[str, Any], rate: int, channels: int, buffer_seconds: float
    ) -> None:
        super().__init__(f"portaudio:{info['name']}", rate, channels, buffer_seconds)
        self._stream = library.open(
            rate=rate,
            channels=channels,
            format=library.get_format_from_width(2),
            output=True,
            output_device_index=info["index"],
            # PyAudio has no other way to ask for a longer buffer.
            frames_per_buffer=int(rate * buffer_seconds / 2),
        )
        self._capacity = self._stream.get_write_available()
        _library.open_streams += 1

    def close(self, *, drain: bool) -> None:
        if drain:
            with quiet_c, suppress(OSError):
                self._stream.stop_stream()
        with _library_lock, quiet_c, suppress(OSError):
            _library.open_streams -= 1
            self._stream.close()

    def _send(self, data: bytes) -> None:
        try:
            with quiet_c:
                self._stream.write(data)
        except OSError as error:
            raise SinkError(_reason(error)) from None

    def _backlog(self) -> float:
        with quiet_c:
            room = self._stream.get_write_available()
        # A negative number is an error code, which the next write will raise if it lasts.
        return (self._capacity - room) / self.rate if room >= 0 else 0.0


def _start() -> Any:
    try:
        import pyaudio

        return pyaudio.PyAudio()
    except ImportError:
        raise NotInstalledError("PyAudio is not installed") from None
    except OSError as error:
        raise SinkError(_reason(error)) from None


def _outputs(library: Any) -> dict[str, dict[str, Any]]:
    infos = map(library.get_device_info_by_index, range(library.get_device_count()))
    return {str(info["name"]): info for info in infos if info["maxOutputChannels"]}


def _find(library: Any, device: str) -> dict[str, Any]:
    outputs = _outputs(library)
    if not device:
        try:
            # When ALSA's default is busy PortAudio picks any other card, perhaps an unheard one.
            is_alsa = sys.platform == "linux"
            return outputs["default"] if is_alsa else library.get_default_output_device_info()
        except (KeyError, OSError):
            raise SinkError("the default output is busy or absent") from None
    if device in outputs:
        return outputs[device]
    matches = [name for name in outputs if device.casefold() in name.casefold()]
    if len(matches) != 1:
        raise SinkError("several outputs match" if matches else "it is busy or absent")
    return outputs[matches[0]]


def _negotiate(library: Any, info: dict[str, Any], wanted: int, buffer_seconds: float) -> Sink:
    for rate in dict.fromkeys((wanted, *_COMMON_RATES, int(info["defaultSampleRate"]))):
        for channels in (1, 2):
            try:
                return _PortAudioSink(library, info, rate, channels, buffer_seconds)
            except OSError as error:
                if error.errno not in (_INVALID_CHANNEL_COUNT, _INVALID_SAMPLE_RATE):
                    raise SinkError(_reason(error)) from None
    raise SinkError("it takes neither mono nor stereo at a usual rate")


def _reason(error: OSError) -> str:
    return error.strerror or str(error)


def main(*arguments: str) -> None:
    """The other side of portaudio_program.py: lists the outputs, or plays standard input."""
    import json

    try:
        if arguments:
            _play_input(arguments[0], int(arguments[1]), float(arguments[2]))
        else:
            print(json.dumps(devices()))
    except SinkError as error:
        sys.exit(f"error: {error}")


def _play_input(device: str, rate: int, buffer_seconds: float) -> None:
    sink = open_sink(device, rate, buffer_seconds / 2)  # the other half waits in the pipe
    resampler, data = Resampler(rate, sink.rate), b""
    while more := os.read(0, 2 * round(rate * buffer_seconds / 8)):
        data += more
        whole = len(data) // 2 * 2
        sound, data = resampler.convert(data[:whole]), data[whole:]
        sink.write(sound if sink.channels == 1 else stereo(sound))
    sink.close(drain=True)


def _leave_to_parent() -> None:
    if not (_library.started or _library_lock.locked()):
        return
    _library.is_inherited = True
    # Freeing a stream, even at exit, would stop the parent's sound or wait for a dead thread.
    pythonapi.Py_IncRef(py_object(_library.started))
    if _library.open_streams or _library_lock.locked():
        _release_cards()


def _release_cards() -> None:
    """A sound card stays busy until every copy of its descriptor is gone."""
    with suppress(OSError), open(os.devnull, "rb") as nothing:
        for name in os.listdir("/proc/self/fd"):
            with suppress(OSError):
                path = os.readlink(f"/proc/self/fd/{name}")
                if path.startswith("/dev/snd/pcm") and path.endswith("p"):  # playback, not capture
                    os.dup2(nothing.fileno(), int(name), inheritable=False)


os.register_at_fork(after_in_child=_leave_to_parent)
