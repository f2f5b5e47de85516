"""List the audio outputs, by the names that --device takes."""

from typing import Any

from edgetts.cli.options import Option

OPTIONS: tuple[Option, ...] = ()


def run(options: Any) -> None:
    from edgetts.audio.sinks.routes import list_devices

    devices = list_devices()
    width = max(map(len, devices))
    for name, description in devices.items():
        print(f"{name:<{width}}  {description}".rstrip())
