"""Removes unfinished files when SIGTERM or SIGHUP ends the program.

A program's own handlers are left alone. The default ones are replaced only while such a file
exists, and only from the main thread, as Python demands.
"""

from __future__ import annotations

import _signal  # type: ignore[import-not-found, unused-ignore]  # `signal` imports enum: slow
import os

_SIGNALS = (_signal.SIGTERM, _signal.SIGHUP)
_makers: dict[str, int] = {}  # a forked child must leave its parent's files alone


def watch(path: str) -> None:
    _makers[path] = os.getpid()
    _swap_handlers(_signal.SIG_DFL, _remove_and_end)


def remove(path: str) -> None:
    """Removes a watched file if it is still there, and stops watching it."""
    if path in _makers:
        _unlink(path)
        del _makers[path]
        if not _makers:
            _swap_handlers(_remove_and_end, _signal.SIG_DFL)


def _swap_handlers(old: object, new: object) -> None:
    for number in _SIGNALS:
        if _signal.getsignal(number) == old:
            try:
                _signal.signal(number, new)
            except ValueError:  # not the main thread
                return


def _remove_and_end(number: int, _frame: object) -> None:
    for path, maker in list(_makers.items()):
        if maker == os.getpid():
            _unlink(path)
    _signal.signal(number, _signal.SIG_DFL)
    os.kill(os.getpid(), number)
    os._exit(128 + number)  # a container's first process cannot signal itself to death


def _unlink(path: str) -> None:
    try:
        os.unlink(path)
    except OSError:
        return
