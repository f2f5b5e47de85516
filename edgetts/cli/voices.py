"""List the installed voices, or the personas or timbres that any of them can take."""

import os
import sys
from typing import Any

from edgetts.cli.options import Option
from edgetts.errors import PackError
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import installed_voices
from edgetts.settings.personas import known_personas
from edgetts.settings.timbre import NAMED_TIMBRES

OPTIONS = (
    Option("--personas", "list the personas instead"),
    Option("--timbres", "list the named timbres instead"),
)


def run(options: Any) -> None:
    if options.personas:
        _list_personas()
    if options.timbres:
        _list_timbres()
    if not (options.personas or options.timbres):
        _list_voices()


def _list_personas() -> None:
    for name, persona in known_personas().items():
        settings = ", ".join(f"{key} {value}" for key, value in persona.settings.items())
        print(f"{name:<12} {': '.join(filter(None, (persona.description, settings)))}")


def _list_timbres() -> None:
    for name, timbre in NAMED_TIMBRES.items():
        nodes = ",".join(f"{old:g}:{new:g}" for old, new in timbre.nodes)
        print(f"{name:<12} {nodes or timbre.scale}")


def _list_voices() -> None:
    for name, path in installed_voices().items():
        try:
            pack = Pack.open(path)
        except PackError as error:
            print(f"edgetts: warning: {error}", file=sys.stderr)
            continue
        print(
            f"{name:<12} {pack.language}  {pack.sample_rate} Hz  {pack.codec}  "
            f"{os.path.getsize(path) / 1e6:.1f} MB  speakers: {', '.join(pack.speakers)}  "
            f"styles: {', '.join(pack.styles)}"
        )
