"""The findings of `edgetts doctor`. One that fails does not hide the others."""

import os
import platform
import resource
import sys
from collections.abc import Callable
from contextlib import suppress
from time import perf_counter, process_time

from edgetts import __version__
from edgetts.audio.playback.sinks.routes import open_sink
from edgetts.engine.library import library_target
from edgetts.errors import EdgeTTSError
from edgetts.pack.pack import Pack
from edgetts.settings.board import board_model
from edgetts.settings.catalogue import installed_voices
from edgetts.settings.profile import Profile, find_profile
from edgetts.text.espeak.library import library
from edgetts.text.languages import LANGUAGES, language
from edgetts.voice import Voice

_RATE_WITHOUT_A_VOICE = 16000


def report(voice_name: str | None, profile_name: str | None, device: str | None) -> None:
    """Fails only if nothing can be spoken: a machine without a loudspeaker still writes files."""
    bits = sys.maxsize.bit_length() + 1
    _show("edgetts", f"{__version__}, on {bits}-bit Python {platform.python_version()}")
    _show("system", f"{_system_name()}, {platform.machine()}, {os.cpu_count()} cores")
    _show("board", board_model() or "not named in a device tree")
    profile = find_profile(profile_name)
    _show("profile", f"{profile.name}, with an arena of {profile.arena_bytes} bytes")
    _try("library", lambda: f"compiled for {library_target()}")
    _show("voices", ", ".join(installed_voices()) or "none")
    if names := _espeak_voices():
        _try("espeak", lambda: f"eSpeak NG {library().version} (GPL), for {', '.join(names)}")
    rate = _RATE_WITHOUT_A_VOICE
    try:
        rate = _time_voice(voice_name, profile)
    finally:
        _try("audio", lambda: _audio_path(profile, device, rate))


def _espeak_voices() -> list[str]:
    names = []
    for name, path in installed_voices().items():
        with suppress(EdgeTTSError):
            if Pack.open(path).language not in LANGUAGES:
                names.append(name)
    return names


def _time_voice(name: str | None, profile: Profile) -> int:
    """Shows the voice's figures, and returns its sample rate."""
    started = perf_counter()
    with Voice(name, profile=profile) as voice:
        loaded, cpu_at_start = perf_counter(), process_time()
        chunks = voice.stream(language(voice.language).sample, events=False)
        seconds = next(chunks).seconds
        first_audio = perf_counter()
        seconds += sum(chunk.seconds for chunk in chunks)
        elapsed, cpu = perf_counter() - loaded, process_time() - cpu_at_start
    _show("voice", f"{voice.path}, {voice.sample_rate} Hz, loaded in {_ms(loaded - started)}")
    _show(
        "speed",
        f"{seconds / elapsed:.1f} x real time ({seconds:.1f} s of speech in {_ms(elapsed)}, "
        f"{_ms(cpu)} of CPU), first audio after {_ms(first_audio - loaded)}",
    )
    _show("memory", f"{_peak_bytes() / 1e6:.1f} MB at most")
    return voice.sample_rate


def _audio_path(profile: Profile, device: str | None, rate: int) -> str:
    started = perf_counter()
    device = profile.device if device is None else device
    sink = open_sink(device, profile.output_rate or rate, profile.buffer_ms / 1000)
    opening = perf_counter() - started
    sink.close(drain=False)
    return (
        f"{sink.name}, {sink.rate} Hz {'mono' if sink.channels == 1 else 'stereo'}, "
        f"opened in {_ms(opening)}; buffer {profile.buffer_ms} ms, lead-in {profile.lead_in_ms} ms"
    )


def _system_name() -> str:
    try:
        return platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        return platform.system()


def _peak_bytes() -> int:
    try:  # getrusage would count the memory of the program that started this one
        with open("/proc/self/status") as status:
            return 1024 * int(status.read().split("VmHWM:")[1].split()[0])
    except (OSError, IndexError):
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else 1024 * peak


def _try(topic: str, finding: Callable[[], str]) -> None:
    try:
        _show(topic, finding())
    except EdgeTTSError as error:
        _show(topic, f"PROBLEM: {error}")


def _show(topic: str, finding: str) -> None:
    print(f"{topic:<8} {finding}", flush=True)


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.0f} ms"
