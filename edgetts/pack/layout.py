"""A structure's fields as plain numbers, so that they can be filled in without its ctypes class.

Making those classes takes longer than speaking a sentence. The compiled library lists them instead.
"""

from __future__ import annotations

import struct
from ctypes import Structure, addressof, c_char, sizeof

from edgetts.pack.tables import Span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    # By dotted name: the offset, the size, and the kind. A span has the size of its element.
    Fields = dict[str, tuple[int, int, str]]

# A number's kind is its letter in `struct`.
SPAN, GROUP = "span", "group"
_SPAN = struct.Struct("Qi")


def fields_of(structure: Any, prefix: str = "", start: int = 0) -> Fields:
    fields: Fields = {}
    for field, kind in structure._fields_:
        name, offset = prefix + field, start + getattr(structure, field).offset
        if issubclass(kind, Span):
            fields[name] = offset, sizeof(kind.element), SPAN
        elif issubclass(kind, Structure) or hasattr(kind, "_length_"):
            fields[name] = offset, sizeof(kind), GROUP
            fields |= fields_of(kind, f"{name}.", offset) if issubclass(kind, Structure) else {}
        else:  # where the kernels are compiled, a long has 64 bits
            letter = {"l": "q", "L": "Q"}.get(kind._type_, kind._type_)
            fields[name] = offset, sizeof(kind), letter
    return fields


def address_of(data: memoryview | bytearray) -> int:
    return addressof(c_char.from_buffer(data))


def write_span(memory: memoryview, field: tuple[int, int, str], data: memoryview) -> None:
    """Points a span at writable `data`, which the caller keeps alive."""
    count = data.nbytes // field[1]
    _SPAN.pack_into(memory, field[0], address_of(data) if count else 0, count)
