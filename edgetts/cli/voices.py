"""List the installed voices."""

import os
import sys
from typing import Any

from edgetts.catalogue import installed_voices
from edgetts.cli.options import Option
from edgetts.errors import PackError
from edgetts.pack.pack import Pack

OPTIONS: tuple[Option, ...] = ()


def run(options: Any) -> None:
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
