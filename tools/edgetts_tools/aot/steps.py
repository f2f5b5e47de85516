"""Runs the slow steps of a compilation, and keeps their results."""

import subprocess
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress

from edgetts.files.atomic import write_bytes
from edgetts_tools.cache import cache_folder
from edgetts_tools.errors import BuildError

_KEPT_RESULTS = 40


def run(command: list[str], failure: str, environment: dict[str, str] | None = None) -> bytes:
    result = subprocess.run(command, capture_output=True, env=environment, check=False)
    if result.returncode:
        sys.stderr.write(result.stderr.decode(errors="replace"))
        raise BuildError(f"{failure}; see the messages above")
    return result.stdout


def cached(key: Callable[[], str], compute: Callable[[], bytes]) -> bytes:
    """Returns the stored result for `key()`. A cache that cannot be used only costs time."""
    name = key()
    with suppress(OSError, zlib.error):
        return zlib.decompress((cache_folder("kernels") / f"{name}.z").read_bytes())
    result = compute()
    with suppress(OSError):
        if key() == name:  # or else a source was edited meanwhile
            folder = cache_folder("kernels")
            write_bytes(folder / f"{name}.z", zlib.compress(result, 1))
            by_age = sorted(folder.glob("*.z"), key=lambda path: path.stat().st_mtime)
            for old in by_age[:-_KEPT_RESULTS]:
                old.unlink()
    return result
