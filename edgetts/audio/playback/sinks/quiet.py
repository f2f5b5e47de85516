"""Hides what ALSA, JACK and PortAudio print.

They write through C's `stderr` variable, which glibc lets a program set. Python writes to file
descriptor 2 directly, so other threads' logging is not lost, as it would be with `dup2`.
"""

import os
import threading
from ctypes import CDLL, c_void_p


class _QuietC:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._depth = 0
        self._stderr = c_void_p()  # a stand-in, where the real one cannot be set
        self._loud: int | None = None
        self._null: int | None = None
        libc = CDLL(None)
        if hasattr(libc, "gnu_get_libc_version"):
            libc.fopen.restype = c_void_p
            self._null = libc.fopen(b"/dev/null", b"we")
            if self._null:
                self._stderr = c_void_p.in_dll(libc, "stderr")

    def __enter__(self) -> None:
        with self._lock:
            if not self._depth:
                self._loud, self._stderr.value = self._stderr.value, self._null
            self._depth += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._depth -= 1
            if not self._depth:
                self._stderr.value = self._loud

    def forget(self) -> None:
        """For a forked child, in which the threads that had entered will never leave."""
        self._lock = threading.Lock()
        if self._depth:
            self._depth, self._stderr.value = 0, self._loud


quiet_c = _QuietC()
os.register_at_fork(after_in_child=quiet_c.forget)
