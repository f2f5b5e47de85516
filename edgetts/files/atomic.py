"""Writes a file whole or not at all."""

from __future__ import annotations

import io
import os
import stat

from edgetts.files import partials
from edgetts.files.descriptors import PatientFile, descriptor_link, open_in_place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import BinaryIO

_OWN_DESCRIPTORS = "/proc/self/fd"


class AtomicFile:
    """A context manager for a binary file that takes its name only once it is complete.

    Where Linux allows, it has no name at all until then, so that not even SIGKILL or a power cut
    leaves anything behind. It keeps the old file's owner and mode. Unless `durable` is false, it
    is on the disk before it replaces the old one.

    Devices, pipes and open descriptors cannot be replaced, so they are written directly.
    """

    def __init__(self, path: str | os.PathLike[str], *, durable: bool = True) -> None:
        self._path = os.fspath(path)
        self._durable = durable
        self._partial = ""
        self._is_nameless = False

    def __enter__(self) -> BinaryIO:
        try:
            self._file = self._open()
        except BaseException as error:
            partials.remove(self._partial)
            raise self._named(error) from None
        return self._file

    def __exit__(self, error_type: object, *_: object) -> None:
        try:
            if error_type is None:
                self._file.flush()
                if self._partial:
                    self._replace()
        except OSError as error:
            raise self._named(error) from None
        finally:
            partials.remove(self._partial)
            _if_possible(self._file.close)  # after a failure, its last bytes would fail again

    def _open(self) -> BinaryIO:
        try:
            old = os.stat(self._path)
        except FileNotFoundError:
            old = None
        if (old and not stat.S_ISREG(old.st_mode)) or descriptor_link(self._path):
            return open_in_place(self._path)
        self._target = os.path.realpath(self._path)
        folder = os.path.dirname(self._target)
        self._partial = os.path.join(folder, f".{os.urandom(6).hex()}.partial")
        descriptor = _nameless_file(folder)
        self._is_nameless = descriptor is not None
        if descriptor is None:
            partials.watch(self._partial)
            descriptor = os.open(self._partial, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o666)
        if old:  # only root may give a file away, and FAT has neither owners nor modes
            _if_possible(os.fchown, descriptor, -1, old.st_gid)
            _if_possible(os.fchown, descriptor, old.st_uid, -1)
            _if_possible(os.fchmod, descriptor, stat.S_IMODE(old.st_mode))
        return io.BufferedWriter(PatientFile(descriptor, "x", self._path))

    def _replace(self) -> None:
        descriptor = self._file.fileno()
        if self._durable:
            os.fsync(descriptor)
        if self._is_nameless:
            partials.watch(self._partial)
            # Python follows the link only if given a dir_fd, which a full path then ignores.
            os.link(f"{_OWN_DESCRIPTORS}/{descriptor}", self._partial, src_dir_fd=descriptor)
        self._file.close()
        os.replace(self._partial, self._target)
        if self._durable:
            _if_possible(_sync_folder, os.path.dirname(self._target))

    def _named(self, error: BaseException) -> BaseException:
        if isinstance(error, OSError):
            return OSError(error.errno, error.strerror, self._path)
        return error


def write_bytes(path: str | os.PathLike[str], data: bytes, *, durable: bool = True) -> None:
    with AtomicFile(path, durable=durable) as file:
        file.write(data)


def _nameless_file(folder: str) -> int | None:
    if not hasattr(os, "O_TMPFILE") or not os.path.isdir(_OWN_DESCRIPTORS):
        return None
    try:
        return os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666)
    except OSError:  # as on FAT and NFS
        return None


def _sync_folder(folder: str) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _if_possible(action: Callable[..., object], *arguments: object) -> None:
    try:
        action(*arguments)
    except OSError:
        return
