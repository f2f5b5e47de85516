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
            client_warnings = getattr(_this_thread, "client_warnings", None)
            if client_warnings is not None and isinstance(message, EdgeTTSWarning):
                client_warnings.append(str(message))
            else:
                show(message, *details)

        # The default action would also remember every distinct message for ever.
        warnings.simplefilter("always", EdgeTTSWarning)
        warnings.showwarning = divert  # type: ignore[assignment]
        yield


def collect_warnings() -> list[str]:
    """Returns a new list, to which this thread's warnings go from now on."""
    client_warnings: list[str] = []
    _this_thread.client_warnings = client_warnings
    return client_warnings
