"""Loads the compiled kernels."""

from __future__ import annotations

import marshal
import os
import struct
from ctypes import CDLL, addressof, byref, c_char, c_int32, c_void_p, string_at

from edgetts.engine.layout import LAYOUTS_SYMBOL, symbol_name
from edgetts.errors import KernelError
from edgetts.pack.layout import write_span
from edgetts.settings.board import board_model, board_profile_name, runnable_targets

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ctypes import Structure
    from typing import Any

LIBRARY_PATH = os.path.join(os.path.dirname(__file__), "kernels.so")
# The library holds this, then the name of its target, then a zero byte.
TARGET_MARK = b"edgetts target: "
_REMEDY = "install edgetts again with pip, or from a wheel made for this board"
_PLAIN_PROFILES = {"armv6": "pi-zero", "armv7": "pi3-32", "aarch64": "pi4"}
_loaded: list[CDLL] = []
_layouts: dict[str, Any] = {}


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


def symbol_address(name: str) -> int:
    """Finds a symbol of the library, or of the C library under it. Returns 0 if there is none."""
    try:
        return addressof(c_char.in_dll(library(), name))
    except ValueError:
        return 0


def layout_of(structure: str) -> Any:
    """Returns what `edgetts_tools.aot.layouts` listed for a structure."""
    if not _layouts and (address := symbol_address(LAYOUTS_SYMBOL)):
        size = int.from_bytes(string_at(address, 4), "little")
        _layouts.update(marshal.loads(string_at(address + 4, size)))
    if structure not in _layouts:
        raise other_version()
    return _layouts[structure]


def other_version() -> KernelError:
    return KernelError(f"the compiled kernels are from another version; {_REMEDY}")


class Block:
    """A structure, laid out as the library lists it. It starts as zeros, or is given `memory`."""

    def __init__(self, structure: str, memory: memoryview | None = None) -> None:
        self.structure = structure
        size, self._fields, self.digest = layout_of(structure)
        self.memory = memoryview(bytearray(size)) if memory is None else memory[:size]

    def field(self, name: str) -> tuple[int, int, str]:
        """Returns its offset, size and kind."""
        if name not in self._fields:
            raise other_version()
        field: tuple[int, int, str] = self._fields[name]
        return field

    def view(self, name: str) -> memoryview:
        offset, size, _ = self.field(name)
        return self.memory[offset : offset + size]

    def put(self, name: str, value: float) -> None:
        offset, _, kind = self.field(name)
        struct.pack_into(kind, self.memory, offset, value)

    def point(self, name: str, data: memoryview) -> None:
        write_span(self.memory, self.field(name), data)


class Kernel:
    """An entry point, bound to the structure that it works on. A call releases the GIL."""

    def __init__(self, name: str, structure: Structure | Block) -> None:
        if isinstance(structure, Block):
            symbol, start = (
                symbol_name(name, structure.digest),
                c_char.from_buffer(structure.memory),
            )
        else:
            symbol, start = symbol_name(name, type(structure)), structure  # type: ignore[assignment]
        try:
            self._function = library()[symbol]
        except AttributeError:
            raise other_version() from None
        self._result = c_int32()
        # Numba's calling convention: the result, a place for an exception, then the arguments.
        self._arguments = (byref(self._result), byref(c_void_p()), byref(start))

    def __call__(self) -> int:
        if self._function(*self._arguments):
            raise KernelError("a kernel failed on this voice; check it with `edgetts-tools verify`")
        return self._result.value
