"""Plays through a PulseAudio server, which takes any rate, by way of paplay."""

import re

from edgetts.audio.playback.sinks.program import ProgramSink, output_of, program_buffer_ms
from edgetts.audio.playback.sinks.sink import Sink


def devices() -> dict[str, str]:
    listing = output_of("pactl", "list", "sinks")
    return dict(re.findall(r"^\tName: (.*)\n\tDescription: (.*)", listing, re.MULTILINE))


def open_sink(device: str, rate: int, buffer_seconds: float) -> Sink:
    command = [
        "paplay",
        "--raw",
        "--format=s16le",
        f"--rate={rate}",
        "--channels=1",
        f"--latency-msec={program_buffer_ms(buffer_seconds)}",
        "--client-name=edgetts",
    ]
    if device:
        command.append(f"--device={device}")
    return ProgramSink(command, device, rate, 1, buffer_seconds)
