"""Hatchling's hook: compiles the kernels, and puts the voices and profiles in the wheel."""

import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_DATA = ("voices/*.voice", "voices/*.md", "firmware_profiles/*.toml")
_LIBRARY = "edgetts/engine/kernels.so"
_BUNDLE_ROUTE = """\
edgetts cannot be compiled on a 32-bit system, which has no numba. Make a wheel on a 64-bit desktop:
    pip install '.[tools]'
    edgetts-tools bundle --profile pi-zero -o dist
Then copy the wheel here and install it with pip. docs/raspberry-pi.md lists the other profiles."""
_MEMORY_REPORT = Path("/proc/meminfo")
_COMPILING_MB = 900
_LITTLE_MEMORY = """\
Compiling edgetts needs about {needed} MB of memory, and this machine has {free} MB free.
Make a wheel on a desktop instead, as docs/raspberry-pi.md describes:
    pip install '.[tools]'
    edgetts-tools bundle --profile pi-zero2 -o dist
To try here anyway, add swap and set EDGETTS_COMPILE_ANYWAY=1."""


def free_megabytes() -> float:
    """Returns the memory that a new program could have, or infinity if that is unknown."""
    try:
        fields = dict(line.split()[:2] for line in _MEMORY_REPORT.read_text().splitlines())
        return int(fields["MemAvailable:"]) * 1024 // 10**6
    except (OSError, KeyError, ValueError):
        return float("inf")


class KernelHook(BuildHookInterface):
    def dependencies(self) -> list[str]:
        """Returns what only the build's own environment needs."""
        if sys.maxsize < 1 << 32:
            sys.exit(_BUNDLE_ROUTE)
        # pip hides what a build prints unless it fails, so a mere warning would never be seen.
        free = free_megabytes()
        if free < _COMPILING_MB and not os.environ.get("EDGETTS_COMPILE_ANYWAY"):
            sys.exit(_LITTLE_MEMORY.format(needed=_COMPILING_MB, free=free))
        wanted = ("numba",) if shutil.which("cc") else ("numba", "ziglang")
        tools = self.metadata.core.optional_dependencies["tools"]
        return [requirement for requirement in tools if requirement.startswith(wanted)]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        sys.path[:0] = [str(root), str(root / "tools")]
        from edgetts.files.atomic import write_bytes
        from edgetts_tools.aot.library import kernel_library
        from edgetts_tools.aot.targets import TARGETS

        host = TARGETS["host"]
        build_data.update(pure_python=False, tag=f"py3-none-{host.wheel_platforms[0]}")
        self._scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            write_bytes(root / _LIBRARY, kernel_library(host))
            return
        library = os.path.join(self._scratch.name, "kernels.so")
        write_bytes(library, kernel_library(host))
        included = build_data["force_include"]
        included[library] = _LIBRARY
        for path in (path for pattern in _DATA for path in sorted(root.glob(pattern))):
            included[str(path)] = f"edgetts/{path.relative_to(root)}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
