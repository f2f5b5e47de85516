"""Notices when a mapped file is overwritten, after which touching the map can kill the process."""

import os

_HEAD_BYTES = 64


class WatchedFile:
    """Follows the file and not its name, so a rename over it, which is harmless, is no change.

    Times can be too coarse, or copied, so the head is compared too. A pack's has its checksums'.
    """

    descriptor = -1

    def __init__(self, path: str) -> None:
        self.descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
        self._stamp: tuple[int, int, bytes] | None = self._read_stamp()

    def is_at(self, path: str) -> bool:
        return os.path.samestat(os.fstat(self.descriptor), os.stat(path))

    def has_changed(self) -> bool:
        """Stays true once it has been. A file that can no longer be read has changed."""
        try:
            if self._read_stamp() != self._stamp:
                self._stamp = None
        except OSError:
            self._stamp = None
        return self._stamp is None

    def __del__(self, close=os.close) -> None:  # type: ignore[no-untyped-def]
        if self.descriptor >= 0:
            close(self.descriptor)  # bound early, as `os` may be gone at exit

    def _read_stamp(self) -> tuple[int, int, bytes]:
        status = os.fstat(self.descriptor)
        return status.st_size, status.st_mtime_ns, os.pread(self.descriptor, _HEAD_BYTES, 0)
