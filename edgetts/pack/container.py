"""The outer layer of a pack: a header, then named, aligned and checksummed sections."""

from __future__ import annotations

import mmap
import os
import stat
import struct
from zlib import crc32

from edgetts.errors import PackError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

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

    def __init__(self, data: mmap.mmap | bytearray, label: str) -> None:
        self.label = label
        self.size = len(data)
        self.sections: dict[str, memoryview] = {}
        self._checksums: dict[str, int] = {}
        whole = memoryview(data)
        for raw_name, offset, size, checksum in _ENTRY.iter_unpack(self._directory(whole)):
            name = raw_name.rstrip(b"\0").decode("ascii", "replace")
            if offset % ALIGNMENT or offset + size > self.size:
                raise self.damaged(f"section {name!r} lies outside the file")
            self.sections[name] = whole[offset : offset + size]
            self._checksums[name] = checksum

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> Container:
        label = os.fspath(path)
        try:
            status = os.stat(path)
            if not stat.S_ISREG(status.st_mode) or not 0 < status.st_size <= MAX_BYTES:
                raise _foreign(label)
            with open(path, "rb") as file:
                # ctypes takes addresses of writable buffers only; nothing is ever written.
                return cls(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY), label)
        except OSError as error:
            raise PackError(
                f"cannot open the voice pack {label}: {error.strerror}; check the path"
            ) from None

    def section(self, name: str) -> memoryview:
        if name not in self.sections:
            raise self.damaged(f"section {name!r} is missing")
        return self.sections[name]

    def verify(self, name: str, checksum: Callable[[memoryview], int] = crc32) -> None:
        if checksum(self.section(name)) != self._checksums[name]:
            raise self.damaged(f"section {name!r} fails its checksum")

    def verify_part(self, name: str, start: int, stop: int) -> None:
        """Checks the blocks that hold some bytes of a section, or all of it in format 1."""
        data = self.section(name)
        if _BLOCKS not in self.sections or name == _BLOCKS:
            return self.verify(name)
        names = list(self.sections)
        before = sum(-(-len(self.sections[n]) // BLOCK_BYTES) for n in names[: names.index(name)])
        for first in range(start - start % BLOCK_BYTES, min(stop, len(data)), BLOCK_BYTES):
            stored = self.sections[_BLOCKS][4 * (before + first // BLOCK_BYTES) :][:4]
            if crc32(data[first : first + BLOCK_BYTES]).to_bytes(4, "little") != stored:
                raise self.damaged(f"section {name!r} fails its checksum from byte {first}")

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
