"""Waits that a signal always ends.

Python runs a signal's handler only when the main thread wakes. A signal that comes just before it
sleeps on a lock, or that another thread receives, does not wake it. `signal.set_wakeup_fd` belongs
to the program and not to a library, so these wake by themselves.
"""

from __future__ import annotations

from time import monotonic

TYPE_CHECKING = False
if TYPE_CHECKING:
    import threading
    from collections.abc import Callable

_NAP_SECONDS = 0.1


def wait_for(
    condition: threading.Condition, is_done: Callable[[], bool], timeout: float | None
) -> bool:
    deadline = monotonic() + (float("inf") if timeout is None else timeout)
    while not is_done():
        if (left := deadline - monotonic()) <= 0:
            return False
        condition.wait(min(left, _NAP_SECONDS))
    return True


def join(thread: threading.Thread) -> None:
    while thread.is_alive():
        thread.join(_NAP_SECONDS)
