"""Proves that the kernels call only libm and the compiler's helpers, and so never allocate."""

import re
import struct
from collections.abc import Iterable

from edgetts_tools.errors import BuildError

_LIBM = "sin|cos|sincos|tan|tanh|atan2|exp|exp2|log|log2|log10|pow|sqrt|ldexp|fma|fmin|fmax"
_ROUNDING = "floor|ceil|trunc|round|rint|nearbyint|l?lrint"
_HELPERS = r"llvm\..*|mem(cpy|move|set)|__aeabi_\w+|__[a-z]+[sd][if][23]?|_GLOBAL_OFFSET_TABLE_"
_ALLOWED = re.compile(f"({_LIBM}|{_ROUNDING})f?|{_HELPERS}")

ELF_MAGIC = b"\x7fELF"
_SYMBOL_TABLE = 2
# By the file's class, 32 or 64 bits. Padding stands for the fields that are not needed:
# the header's (section table, section count), a section's (type, offset, size, link), and a
# symbol's (name, section).
_LAYOUTS = {
    1: ("<32xI12xH", "<4xI8xIII12x", "<I10xH"),
    2: ("<40xQ12xH", "<4xI16xQQI20x", "<I2xH16x"),
}


def check_imports(names: Iterable[str]) -> None:
    if forbidden := [name for name in names if not _ALLOWED.fullmatch(name)]:
        raise BuildError(f"a kernel calls {', '.join(forbidden)}; kernels may use only libm")


def undefined_symbols(elf: bytes) -> list[str]:
    """Returns the symbols that a little-endian object file needs from elsewhere."""
    header, section, symbol = (struct.Struct(layout) for layout in _LAYOUTS[elf[4]])
    table, count = header.unpack_from(elf)
    sections = list(section.iter_unpack(elf[table : table + count * section.size]))
    names = []
    for kind, offset, size, link in sections:
        if kind == _SYMBOL_TABLE:
            strings = sections[link][1]
            for name, home in symbol.iter_unpack(elf[offset : offset + size]):
                if name and not home:
                    names.append(elf[strings + name : elf.index(b"\0", strings + name)].decode())
    return names
