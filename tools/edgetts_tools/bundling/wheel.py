"""Lays files out as a wheel. The same files always give the same bytes."""

import stat
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipInfo

from wheel.wheelfile import WheelFile


class _UndatedWheel(WheelFile):
    def writestr(self, name: Any, data: Any, *_: Any) -> None:  # type: ignore[override, unused-ignore]
        entry = ZipInfo(name)
        entry.external_attr = (stat.S_IFREG | (0o755 if ".data/scripts/" in name else 0o644)) << 16
        super().writestr(entry, data, ZIP_DEFLATED)


def make_wheel(
    version: str,
    platforms: Sequence[str],
    *,
    package: Mapping[str, bytes],
    scripts: Mapping[str, bytes],
    information: Mapping[str, bytes],
) -> tuple[str, bytes]:
    """Returns a wheel's name and contents. Each mapping's paths are within its own part."""
    stem = f"edgetts-{version}"
    header = ["Wheel-Version: 1.0", "Generator: edgetts-tools", "Root-Is-Purelib: false"]
    header += [f"Tag: py3-none-{platform}" for platform in platforms]
    parts = {
        "edgetts": package,
        f"{stem}.data/scripts": scripts,
        f"{stem}.dist-info": {**information, "WHEEL": "\n".join([*header, ""]).encode()},
    }
    wheel_name = f"{stem}-py3-none-{'.'.join(platforms)}.whl"
    with ExitStack() as stack:
        # WheelFile wants a path. The folder goes at once, so that a killed run leaves nothing.
        with TemporaryDirectory() as folder:
            archive = stack.enter_context(_UndatedWheel(Path(folder, wheel_name), "w"))
            result = stack.enter_context(Path(folder, wheel_name).open("rb"))
        for top, part in parts.items():
            for name in sorted(part):
                archive.writestr(f"{top}/{name}", part[name])
        archive.close()
        return wheel_name, result.read()
