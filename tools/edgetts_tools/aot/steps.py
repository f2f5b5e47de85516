"""Runs the slow steps of a compilation, and keeps their results."""

import ctypes
import os
import signal
import subprocess
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress

from edgetts.files.atomic import write_bytes
from edgetts_tools.cache import CacheError, cache_folder
from edgetts_tools.errors import BuildError

_KEPT_RESULTS = 40
_PR_SET_PDEATHSIG = 1


def run(command: list[str], failure: str, environment: dict[str, str] | None = None) -> bytes:
    result = subprocess.run(
        command, capture_output=True, env=environment, check=False, preexec_fn=_parent_follower()
    )
    if result.returncode == -signal.SIGKILL:
        raise BuildError(
            f"{failure}: the compiler was killed, most likely for lack of memory; "
            "close other programs, or use a machine with more"
        )
    if result.returncode:
        sys.stderr.write(result.stderr.decode(errors="replace"))
        raise BuildError(f"{failure}; see the messages above")
    return result.stdout


def _parent_follower() -> Callable[[], None] | None:
    """Returns what a child calls so that Linux ends it with us, even if we are killed outright."""
    if sys.platform != "linux":
        return None
    prctl, parent = ctypes.CDLL(None).prctl, os.getpid()

    def follow() -> None:
        prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(1)

    return follow


def cached(key: Callable[[], str], compute: Callable[[], bytes]) -> bytes:
    """Returns the stored result for `key()`. A cache that cannot be used only costs time."""
    name = key()
    with suppress(OSError, CacheError, zlib.error):
        return zlib.decompress((cache_folder("kernels") / f"{name}.z").read_bytes())
    result = compute()
    with suppress(OSError, CacheError):
        if key() == name:  # or else a source was edited meanwhile
            folder = cache_folder("kernels")
            write_bytes(folder / f"{name}.z", zlib.compress(result, 1))
            by_age = sorted(folder.glob("*.z"), key=lambda path: path.stat().st_mtime)
            for old in by_age[:-_KEPT_RESULTS]:
                old.unlink()
    return result
