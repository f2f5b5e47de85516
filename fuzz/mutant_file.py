"""A copy of a pack whose sections can be replaced quickly, with every checksum right."""

import shutil
import struct
from collections.abc import Mapping
from pathlib import Path
from random import Random
from zlib import crc32

from edgetts.pack.container import ALIGNMENT, BLOCK_BYTES, MAGIC, VERSION

# As docs/pack-format.md has them.
_HEADER = struct.Struct("<8sIIII")
_ENTRY = struct.Struct("<36sIII")


class MutantFile:
    """New sections go after the old, since writing a whole pack takes longer than speaking."""

    def __init__(self, original: Path, path: Path) -> None:
        self.path, self._original = path, original
        data = original.read_bytes()
        self._size, count = _HEADER.unpack_from(data)[2:4]
        directory = data[_HEADER.size :][: count * _ENTRY.size]
        self._entries = {
            name.rstrip(b"\0").decode(): rest for name, *rest in _ENTRY.iter_unpack(directory)
        }
        self.sections = {name: data[at : at + n] for name, (at, n, _) in self._entries.items()}
        self._blocks = {n: _block_checksums(d) for n, d in self.sections.items() if n != "blocks"}
        self._is_whole = False

    def write(self, changes: Mapping[str, bytes | None]) -> None:
        """Makes the file the original but for `changes`. None takes a section away."""
        if not self._is_whole:
            shutil.copyfile(self._original, self.path)
            self._is_whole = True
        entries = dict(self._entries)
        if "blocks" in entries and "blocks" not in changes:
            blocks = (
                _block_checksums(changes[name] or b"") if name in changes else checksums
                for name, checksums in self._blocks.items()
            )
            changes = {**changes, "blocks": b"".join(blocks)}
        with self.path.open("r+b") as file:
            file.truncate(self._size)
            file.seek(self._size)
            for name, data in changes.items():
                if data is None:
                    del entries[name]
                    continue
                file.write(bytes(-file.tell() % ALIGNMENT))
                entries[name] = [file.tell(), len(data), crc32(data)]
                file.write(data)
            size = file.tell()
            directory = b"".join(_ENTRY.pack(n.encode(), *rest) for n, rest in entries.items())
            file.seek(0)
            file.write(_HEADER.pack(MAGIC, VERSION, size, len(entries), crc32(directory)))
            file.write(directory)

    def damage_container(self, rng: Random) -> str:
        """Cuts the file, or changes one word of its header or directory. Returns what it did."""
        self.write({})
        with self.path.open("r+b") as file:
            head = bytearray(file.read(_HEADER.size + len(self._entries) * _ENTRY.size))
            words = memoryview(head).cast("I")
            if rng.random() < 0.15:
                words[3] = size = rng.randrange(rng.choice([_HEADER.size, len(head), self._size]))
                file.seek(0)
                file.write(head)
                file.truncate(size)
                self._is_whole = False
                return f"cut to {size} bytes"
            at = rng.randrange(rng.choice([_HEADER.size // 4, len(words), len(words)]))
            near = [words[at] + step for step in (-ALIGNMENT, -1, 1, ALIGNMENT)]
            words[at] = rng.choice([0, 257, 2**31, -1, rng.choice(words), *near]) % 2**32
            self._repair(head)
            file.seek(0)
            file.write(head)
            return f"word {at} of the file is {words[at]}"

    def _repair(self, head: bytearray) -> None:
        old = {tuple(entry[:2]) for entry in self._entries.values()}
        with self.path.open("rb") as file:
            for at in range(_HEADER.size, len(head), _ENTRY.size):
                name, offset, size, _ = _ENTRY.unpack_from(head, at)
                if (offset, size) not in old:
                    file.seek(offset)
                    checksum = crc32(file.read(min(size, self._size)))
                    _ENTRY.pack_into(head, at, name, offset, size, checksum)
        *fields, count, _ = _HEADER.unpack_from(head)
        checksum = crc32(head[_HEADER.size :][: count * _ENTRY.size])
        _HEADER.pack_into(head, 0, *fields, count, checksum)


def _block_checksums(data: bytes) -> bytes:
    blocks = (data[at : at + BLOCK_BYTES] for at in range(0, len(data), BLOCK_BYTES))
    return b"".join(crc32(block).to_bytes(4, "little") for block in blocks)
