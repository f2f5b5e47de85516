"""speech-dispatcher keeps a module's standard error as its log."""

import contextlib
import sys


def log(message: object) -> None:
    with contextlib.suppress(OSError):  # a full disk must not silence a screen reader
        print(f"edgetts: {message}", file=sys.stderr, flush=True)
