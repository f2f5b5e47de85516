"""List the audio outputs, by the names that --device takes."""

import sys
from typing import Any

from edgetts.cli.options import Option
from edgetts.errors import AudioError

OPTIONS: tuple[Option, ...] = ()


def run(options: Any) -> None:
    from edgetts.audio.playback.sinks.routes import list_devices

    try:
        devices = list_devices()
    except AudioError as why_none:  # an empty list is still an answer
        print(f"edgetts: {why_none}", file=sys.stderr)
        return
    width = max(map(len, devices))
    for name, description in devices.items():
        print(f"{name:<{width}}  {description}".rstrip())
