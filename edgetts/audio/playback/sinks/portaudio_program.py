"""PortAudio in a process of its own, for a forked child whose parent had started it.

What the child inherits cannot be used, nor started afresh: its streams are the parent's, and
PulseAudio's client library refuses to work after a fork.
"""

import json
import os
import sys

from edgetts.audio.playback.sinks.program import ProgramSink, output_of
from edgetts.audio.playback.sinks.sink import Sink

_PACKAGE_FOLDER = os.path.abspath(__file__).rsplit(os.sep, __name__.count(".") + 1)[0]
_PROGRAM = (
    "import sys; sys.path.insert(0, sys.argv.pop(1));"
    "from edgetts.audio.playback.sinks.portaudio import main; main(*sys.argv[1:])"
)


def devices() -> dict[str, str]:
    return json.loads(output_of(*_command()))


def open_sink(device: str, rate: int, buffer_seconds: float) -> Sink:
    command = _command(device, str(rate), str(buffer_seconds))
    sink = ProgramSink(command, device, rate, 1, buffer_seconds)
    sink.name = f"portaudio:{device or 'default'}"
    return sink


def _command(*arguments: str) -> list[str]:
    return [sys.executable, "-P", "-c", _PROGRAM, _PACKAGE_FOLDER, *arguments]
