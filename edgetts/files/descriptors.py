"""Reads and writes what cannot be replaced: pipes, devices, and files that a shell has opened."""

from __future__ import annotations

import io
import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

    from typing_extensions import Buffer

_MOST_LINKS = 40


class PatientFile(io.FileIO):
    """Waits for a descriptor that another program made non-blocking, and is named in its errors."""

    def __init__(self, descriptor: int, mode: str, name: str, closefd: bool = True) -> None:
        super().__init__(descriptor, mode, closefd)
        self.name = name

    def read(self, size: int | None = -1) -> bytes:
        while (data := super().read(size)) is None:
            _wait([self], [])
        return data

    def write(self, data: Buffer) -> int:
        try:
            while (count := super().write(data)) is None:
                _wait([], [self])
        except OSError as error:
            error.filename = self.name
            raise
        return count


def _wait(to_read: list[PatientFile], to_write: list[PatientFile]) -> None:
    from select import select

    select(to_read, to_write, [])


def descriptor_link(path: str) -> str | None:
    """Returns the entry in a folder of descriptors that a path such as /dev/stdout leads to."""
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(os.path.dirname(path))
        name = os.path.basename(path)
        if folder.startswith(("/dev/", "/proc/")) and folder.endswith("/fd") and name.isdecimal():
            return os.path.join(folder, name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def open_in_place(path: str) -> BinaryIO:
    """Opens a file to write. One that is open already goes on from where it is, as `>>` means."""
    link = descriptor_link(path)
    if link is None:
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666)
    elif link.startswith(("/dev/", os.path.realpath("/proc/self") + "/")):
        os.stat(path)  # so that a closed descriptor's error has its name
        descriptor = os.dup(int(os.path.basename(link)))
    else:  # another program's
        descriptor = os.open(path, os.O_WRONLY | os.O_APPEND)
    return io.BufferedWriter(PatientFile(descriptor, "w", path))
