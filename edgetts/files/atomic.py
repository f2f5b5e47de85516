"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import stat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO


class AtomicFile:
    """A context manager for a binary file that takes its name only once it is complete.

    Devices and pipes cannot be replaced, so they are written directly.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = os.fspath(path)
        self._partial: str | None = None

    def __enter__(self) -> BinaryIO:
        mode = os.stat(self._path).st_mode if os.path.exists(self._path) else None
        if mode is None or stat.S_ISREG(mode):
            self._path = os.path.realpath(self._path)
            folder = os.path.dirname(self._path)
            self._partial = os.path.join(folder, f".{os.urandom(6).hex()}.partial")
        try:
            self._file = open(self._partial or self._path, "xb" if self._partial else "wb")
        except OSError as error:
            raise OSError(error.errno, error.strerror, self._path) from None
        if self._partial and mode is not None:
            os.chmod(self._partial, stat.S_IMODE(mode))
        return self._file

    def __exit__(self, error_type: object, *_: object) -> None:
        try:
            self._file.close()
            if self._partial and error_type is None:
                os.replace(self._partial, self._path)
        finally:
            if self._partial and os.path.exists(self._partial):
                os.unlink(self._partial)


def write_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    with AtomicFile(path) as file:
        file.write(data)
