"""Plays through a PipeWire server, which takes any rate, by way of pw-play."""

from functools import cache

from edgetts.audio.playback.sinks.program import ProgramSink, output_of, program_buffer_ms
from edgetts.audio.playback.sinks.sink import Sink, SinkError


def devices() -> dict[str, str]:
    import json

    try:
        objects, _ = json.JSONDecoder().raw_decode(output_of("pw-dump", "--no-colors"))
    except ValueError:
        raise SinkError("pw-dump's list cannot be read") from None
    nodes = [(entry.get("info") or {}).get("props") or {} for entry in objects]
    return {
        str(node["node.name"]): str(node.get("node.description", ""))
        for node in nodes
        if node.get("media.class") == "Audio/Sink" and "node.name" in node
    }


def open_sink(device: str, rate: int, buffer_seconds: float) -> Sink:
    command = [
        "pw-play",
        *_raw_flags(),
        "--format=s16",
        f"--rate={rate}",
        "--channels=1",
        # This sets one cycle of the graph, and two are under way at a time.
        f"--latency={program_buffer_ms(buffer_seconds) // 2}ms",
    ]
    if device:
        if device not in devices():  # pw-play would fall back on the default without a word
            raise SinkError("it has no such output")
        command.append(f"--target={device}")
    return ProgramSink([*command, "-"], device, rate, 1, buffer_seconds)


@cache
def _raw_flags() -> tuple[str, ...]:
    """Older versions take standard input as raw and refuse --raw. Newer ones need it."""
    return ("--raw",) if "--raw" in output_of("pw-play", "--help") else ()
