"""The outer layer of a pack: a header, then named, aligned and checksummed sections."""

from __future__ import annotations

import mmap
import os
import stat
import struct
import sys
from zlib import crc32

from edgetts.errors import PackError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Checksum = Callable[[memoryview, int], int]  # as `zlib.crc32`

MAGIC = b"\x89EDGETTS"
VERSION = 2
ALIGNMENT = 64
MAX_SECTIONS = 256
BLOCK_BYTES = 1 << 16
MAX_BYTES = 2**31 - 1

_HEADER = struct.Struct("<8sIIII")  # magic, version, file size, section count, directory CRC
_ENTRY = struct.Struct("<36sIII")  # name, offset, size, CRC
# The CRC of each block of every other section, in their order, so that a part can be checked alone.
_BLOCKS = "blocks"
_PIECE_BYTES = 1 << 20  # checked at a time
_READ_AHEAD_BYTES = 1 << 17  # Linux may read no more than this for one piece of advice
# Without it, Linux refuses to map a pack that is larger than the board's memory.
_NO_RESERVE = getattr(mmap, "MAP_NORESERVE", 0x4000 * (sys.platform == "linux"))
_REMEDY = "copy or build the pack again"


def assemble(sections: dict[str, bytes], version: int = VERSION) -> bytes:
    """Returns the bytes of a pack that holds `sections`, in the order given."""
    sections = {name: data for name, data in sections.items() if name != _BLOCKS}
    if version > 1:
        sections[_BLOCKS] = b"".join(
            crc32(data[start : start + BLOCK_BYTES]).to_bytes(4, "little")
            for data in sections.values()
            for start in range(0, len(data), BLOCK_BYTES)
        )
    body_start = _HEADER.size + _ENTRY.size * len(sections)
    directory, body = bytearray(), bytearray()
    for name, data in sections.items():
        body += bytes(-(body_start + len(body)) % ALIGNMENT)
        directory += _ENTRY.pack(name.encode(), body_start + len(body), len(data), crc32(data))
        body += data
    header = _HEADER.pack(MAGIC, version, body_start + len(body), len(sections), crc32(directory))
    return header + directory + body


class Container:
    """A pack's sections, read in place. `label` names the pack in errors."""

    def __init__(
        self, data: mmap.mmap | bytearray, label: str, *, reads_ahead: bool = True
    ) -> None:
        self.label = label
        self.size = len(data)
        self._map = data if isinstance(data, mmap.mmap) else None
        if not reads_ahead:
            self.advise(mmap.MADV_RANDOM, 0, self.size)
        self.sections: dict[str, memoryview] = {}
        self.starts: dict[str, int] = {}
        self.whole = whole = memoryview(data)
        self._checksums: dict[str, int] = {}
        self._first_blocks: dict[str, int] = {}
        self._verified: set[str | int] = set()  # sections, and blocks by their number
        blocks = 0
        for raw_name, offset, size, checksum in _ENTRY.iter_unpack(self._directory(whole)):
            name = raw_name.rstrip(b"\0").decode("ascii", "replace")
            if offset % ALIGNMENT or offset + size > self.size:
                raise self.damaged(f"section {name!r} lies outside the file")
            self.sections[name] = whole[offset : offset + size]
            self.starts[name], self._checksums[name] = offset, checksum
            self._first_blocks[name] = blocks
            blocks += -(-size // BLOCK_BYTES) * (name != _BLOCKS)

    @classmethod
    def open(cls, path: str | os.PathLike[str], *, reads_ahead: bool = True) -> Container:
        label = os.fspath(path)
        try:
            status = os.stat(path)
            if not stat.S_ISREG(status.st_mode) or not 0 < status.st_size <= MAX_BYTES:
                raise _foreign(label)
            with open(path, "rb") as file:
                # ctypes takes addresses of writable buffers only; nothing is ever written.
                data = mmap.mmap(file.fileno(), 0, mmap.MAP_PRIVATE | _NO_RESERVE)
            return cls(data, label, reads_ahead=reads_ahead)
        except OSError as error:
            raise PackError(
                f"cannot open the voice pack {label}: {error.strerror}; check the path"
            ) from None

    def section(self, name: str) -> memoryview:
        if name not in self.sections:
            raise self.damaged(f"section {name!r} is missing")
        return self.sections[name]

    def verify(self, name: str, checksum: Checksum = crc32) -> None:
        data, found = self.section(name), 0
        if name in self._verified:
            return
        for start in range(0, len(data), _PIECE_BYTES):
            if start:
                self.give_back()
            found = checksum(self._read(name, start, start + _PIECE_BYTES), found)
        if found != self._checksums[name]:
            raise self.damaged(f"section {name!r} fails its checksum")
        self._verified.add(name)

    def verify_part(self, name: str, start: int, stop: int, checksum: Checksum = crc32) -> None:
        """Checks the blocks that hold some bytes of a section, or all of it in format 1."""
        data, verified = self.section(name), self._verified
        if _BLOCKS not in self.sections or name == _BLOCKS or name in verified:
            return self.verify(name, checksum)
        base, stored = self._first_blocks[name], self.sections[_BLOCKS]
        for number in range(start // BLOCK_BYTES, -(-min(stop, len(data)) // BLOCK_BYTES)):
            if (block := base + number) in verified:
                continue
            first = number * BLOCK_BYTES
            part, at = data[first : first + BLOCK_BYTES], self.starts[name] + first
            self.advise(mmap.MADV_WILLNEED, at, at + len(part))
            found = checksum(part, 0)
            if found.to_bytes(4, "little") != stored[4 * block : 4 * block + 4]:
                raise self.damaged(f"section {name!r} fails its checksum from byte {first}")
            verified.add(block)
            if first > start + _PIECE_BYTES and not first % _PIECE_BYTES:
                self.give_back()

    def advise(self, advice: int, start: int, stop: int) -> None:
        """Passes advice on the pages that hold some bytes of the file, if it is mapped."""
        if start < stop and self._map:
            start -= start % mmap.PAGESIZE
            try:
                self._map.madvise(advice, start, stop - start)
            except (OSError, ValueError):  # as when a program has locked its memory
                return

    def give_back(self) -> None:
        """Takes the pack out of this process's memory. The system may keep it in its cache."""
        self.advise(mmap.MADV_DONTNEED, 0, self.size)

    def _read(self, name: str, start: int, stop: int) -> memoryview:
        """Asks for a part in large reads, where touching it would read a page at a time."""
        part, first = self.sections[name][start:stop], self.starts[name] + start
        if len(part) > 2 * mmap.PAGESIZE:
            for at in range(first, first + len(part), _READ_AHEAD_BYTES):
                self.advise(mmap.MADV_WILLNEED, at, min(at + _READ_AHEAD_BYTES, first + len(part)))
        return part

    def damaged(self, cause: str) -> PackError:
        return PackError(f"the voice pack {self.label} is damaged: {cause}; {_REMEDY}")

    def _directory(self, whole: memoryview) -> memoryview:
        if whole[: len(MAGIC)] != MAGIC[: self.size]:
            raise _foreign(self.label)
        if self.size < _HEADER.size:
            raise PackError(f"the voice pack {self.label} is truncated in its header; {_REMEDY}")
        _, version, size, count, checksum = _HEADER.unpack_from(whole)
        self.version: int = version
        if version > VERSION:
            raise PackError(
                f"the voice pack {self.label} has format {version}, newer than the format "
                f"{VERSION} that this edgetts reads; upgrade edgetts"
            )
        if self.size < size:
            raise PackError(
                f"the voice pack {self.label} is truncated: {self.size} of {size} bytes; {_REMEDY}"
            )
        directory = whole[_HEADER.size :][: min(count, MAX_SECTIONS) * _ENTRY.size]
        if version < 1 or len(directory) != count * _ENTRY.size or crc32(directory) != checksum:
            raise self.damaged("its header is corrupt")
        return directory


def _foreign(label: str) -> PackError:
    return PackError(
        f"{label} is not an edgetts voice pack; give a .voice file made by `edgetts-tools build`"
    )
