"""Keeps warnings about a client's text for that client, and out of the server's log."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from edgetts.errors import EdgeTTSWarning

_this_thread = threading.local()


@contextmanager
def warnings_diverted() -> Iterator[None]:
    """Warning filters belong to the whole process, so this goes around the whole server."""
    with warnings.catch_warnings():
        show = warnings.showwarning

        def divert(message: Warning | str, *details: Any) -> None:
            remarks = getattr(_this_thread, "remarks", None)
            if remarks is not None and isinstance(message, EdgeTTSWarning):
                remarks.append(str(message))
            else:
                show(message, *details)

        # The default action would also remember every distinct message for ever.
        warnings.simplefilter("always", EdgeTTSWarning)
        warnings.showwarning = divert  # type: ignore[assignment]
        yield


def collect_remarks() -> list[str]:
    """Returns a new list, to which this thread's warnings go from now on."""
    remarks: list[str] = []
    _this_thread.remarks = remarks
    return remarks
