"""Plays through ALSA, by way of aplay."""

import re

from edgetts.audio.playback.sinks.program import ProgramSink, output_of, program_buffer_ms
from edgetts.audio.playback.sinks.sink import Sink, SinkError


def devices() -> dict[str, str]:
    """A name starts its line, and its description is indented below it."""
    entries = re.findall(r"^(\S.*)(?:\n +(.*))?", output_of("aplay", "--list-pcms"), re.MULTILINE)
    return {name: description for name, description in entries if name != "null"}


def open_sink(device: str, rate: int, buffer_seconds: float) -> Sink:
    try:
        sink = _start(device, rate, 1, buffer_seconds)
    except SinkError as error:
        if "Channels count" not in str(error):
            raise
        sink = _start(device, rate, 2, buffer_seconds)
    # Given a rate that the device lacks, aplay takes the nearest and plays at the wrong speed.
    granted = re.search(rb"^ +rate +: (\d+)", sink.log(), re.MULTILINE)
    if not granted or int(granted[1]) == rate:
        return sink
    sink.close(drain=False)
    return _start(device, int(granted[1]), sink.channels, buffer_seconds)


def _start(device: str, rate: int, channels: int, buffer_seconds: float) -> ProgramSink:
    command = [
        "aplay",
        "--verbose",
        "--disable-resample",  # without its plugins, ALSA interpolates linearly
        "--file-type=raw",
        "--format=S16_LE",
        f"--rate={rate}",
        f"--channels={channels}",
        f"--buffer-time={1000 * program_buffer_ms(buffer_seconds)}",
        f"--device={device or 'default'}",
    ]
    return ProgramSink(command, device, rate, channels, buffer_seconds)
