"""Tells whoever runs the server what its clients may never show. No line holds their text."""

import select
import sys
import threading
from contextlib import suppress

# A pipe that has any room takes a line of this many characters whole.
_MOST_CHARACTERS = 600
_lock = threading.Lock()


def log(message: str) -> None:
    """Drops the line if nobody reads the log, since waiting would stall the speech."""
    line = "".join(c if c.isprintable() else "?" for c in message[:_MOST_CHARACTERS])
    with _lock, suppress(OSError, ValueError):
        if sys.stderr and _has_room():
            sys.stderr.write(f"edgetts: {line}\n")
            sys.stderr.flush()


def log_fallback(message: str) -> None:
    log(f"fell back: {message}")


def _has_room() -> bool:
    try:
        return bool(select.select([], [sys.stderr], [], 0)[1])
    except (OSError, TypeError, ValueError):  # it is not a file
        return True
