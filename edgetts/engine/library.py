"""Loads the compiled kernels."""

from __future__ import annotations

import os
from ctypes import CDLL, Structure, byref, c_int32, c_void_p, sizeof
from zlib import crc32

from edgetts.engine.state import State
from edgetts.errors import KernelError

LIBRARY_PATH = os.path.join(os.path.dirname(__file__), "kernels.so")
_REMEDY = "install edgetts again with pip, or from a wheel made for this board"
_loaded: list[CDLL] = []


def layout_digest() -> int:
    """Returns a number that a library compiled for other structures would not share."""
    return crc32(repr([sizeof(kind) for _, kind, *_ in State._fields_]).encode()) >> 1


def library() -> CDLL:
    if not _loaded:
        if not os.path.exists(LIBRARY_PATH):
            raise KernelError(f"the compiled kernels are missing from {LIBRARY_PATH}; {_REMEDY}")
        try:
            loaded = CDLL(LIBRARY_PATH)
            layout = c_int32.in_dll(loaded, "edgetts_layout").value
        except (OSError, ValueError) as error:
            raise KernelError(f"the compiled kernels do not load ({error}); {_REMEDY}") from None
        if layout != layout_digest():
            raise KernelError(f"the compiled kernels are from another version; {_REMEDY}")
        _loaded.append(loaded)
    return _loaded[0]


class Kernel:
    """An entry point, bound to the structure that it works on. A call releases the GIL."""

    def __init__(self, name: str, structure: Structure) -> None:
        self._function = library()[f"edgetts_{name}"]
        self._result = c_int32()
        # Numba's calling convention: the result, a place for an exception, then the arguments.
        self._arguments = (byref(self._result), byref(c_void_p()), byref(structure))

    def __call__(self) -> int:
        if self._function(*self._arguments):
            raise KernelError("a kernel failed on this voice; check it with `edgetts-tools verify`")
        return self._result.value


def library_target() -> str:
    """Returns the kind of CPU that the installed library was compiled for."""
    return os.uname().machine
