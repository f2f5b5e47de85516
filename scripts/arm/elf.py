"""Does a dynamic loader's work for a 32-bit ARM library, but binds none of its imports.

The fir codec needs none. A kernel that calls one stops the guest, which fails the check.
"""

import mmap
import struct

_LOAD, _DYNAMIC = 1, 2
_HASH, _STRINGS, _SYMBOLS, _RELOCATIONS, _RELOCATION_BYTES = 4, 5, 6, 17, 18
_RELATIVE = 23


def load(library: bytes, memory: mmap.mmap, base: int) -> tuple[dict[str, int], int]:
    """Lays `library` in `memory`, which the guest sees at `base`.

    Returns the guest's addresses of its symbols, and how many bytes it takes.
    """
    table, count = struct.unpack_from("<28xI12xH", library)
    tags: dict[int, int] = {}
    end = 0
    segments = struct.iter_unpack("<III4xII8x", library[table : table + 32 * count])
    for kind, offset, address, stored, size in segments:
        if kind == _LOAD:
            memory[address : address + stored] = library[offset : offset + stored]
            end = max(end, address + size)
        elif kind == _DYNAMIC:
            tags = dict(struct.iter_unpack("<II", library[offset : offset + stored]))

    first = tags.get(_RELOCATIONS, 0)
    relocations = memory[first : first + tags.get(_RELOCATION_BYTES, 0)]
    for place, kind in struct.iter_unpack("<II", relocations):
        if kind != _RELATIVE:
            raise ValueError(f"the library has a relocation of kind {kind & 0xFF}")
        struct.pack_into("<I", memory, place, base + struct.unpack_from("<I", memory, place)[0])

    symbols = {}
    for index in range(1, struct.unpack_from("<4xI", memory, tags[_HASH])[0]):
        name, address, section = struct.unpack_from("<II6xH", memory, tags[_SYMBOLS] + 16 * index)
        start = tags[_STRINGS] + name
        text = memory[start : memory.find(b"\0", start)].decode()
        if section:
            symbols[text] = base + address
    return symbols, end
