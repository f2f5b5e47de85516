"""Loads the compiled kernels."""

from __future__ import annotations

import os
from ctypes import CDLL, Structure, byref, c_int32, c_void_p

from edgetts.engine.layout import symbol_name
from edgetts.errors import KernelError
from edgetts.settings.board import board_model, board_profile_name, runnable_targets

LIBRARY_PATH = os.path.join(os.path.dirname(__file__), "kernels.so")
# The library holds this, then the name of its target, then a zero byte.
TARGET_MARK = b"edgetts target: "
_REMEDY = "install edgetts again with pip, or from a wheel made for this board"
_PLAIN_PROFILES = {"armv6": "pi-zero", "armv7": "pi3-32", "aarch64": "pi4"}
_loaded: list[CDLL] = []


def library_target() -> str:
    """Returns the kind of CPU that the library was compiled for, without running any of it."""
    try:
        with open(LIBRARY_PATH, "rb") as file:
            data = file.read()
    except OSError as error:
        raise KernelError(
            f"cannot read the compiled kernels at {LIBRARY_PATH}: {error.strerror}; {_REMEDY}"
        ) from None
    mark = data.find(TARGET_MARK)
    if mark < 0:
        raise KernelError(f"the compiled kernels are damaged or from another version; {_REMEDY}")
    return data[mark + len(TARGET_MARK) : data.find(b"\0", mark)].decode(errors="replace")


def library() -> CDLL:
    if not _loaded:
        _check_cpu()
        try:
            _loaded.append(CDLL(LIBRARY_PATH))
        except OSError as error:
            raise KernelError(f"the compiled kernels do not load ({error}); {_REMEDY}") from None
    return _loaded[0]


def _check_cpu() -> None:
    """Comes before loading, because a library's start-up code is compiled for its target too."""
    target, runnable = library_target(), runnable_targets()
    if target not in runnable:
        profile = board_profile_name(board_model())
        if profile == "desktop":
            profile = _PLAIN_PROFILES.get(runnable[0], profile)
        raise KernelError(
            f"the compiled kernels are for {target}, and this system runs {runnable[0]}; "
            f"install the wheel that `edgetts-tools bundle --profile {profile}` makes"
        )


class Kernel:
    """An entry point, bound to the structure that it works on. A call releases the GIL."""

    def __init__(self, name: str, structure: Structure) -> None:
        try:
            self._function = library()[symbol_name(name, type(structure))]
        except AttributeError:
            raise KernelError(f"the compiled kernels are from another version; {_REMEDY}") from None
        self._result = c_int32()
        # Numba's calling convention: the result, a place for an exception, then the arguments.
        self._arguments = (byref(self._result), byref(c_void_p()), byref(structure))

    def __call__(self) -> int:
        if self._function(*self._arguments):
            raise KernelError("a kernel failed on this voice; check it with `edgetts-tools verify`")
        return self._result.value
