"""Turns errors and warnings into single lines and exit codes, for both commands."""

from __future__ import annotations

import os
import sys
import warnings

from edgetts.errors import EdgeTTSError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# As a shell reports death by SIGINT and by SIGPIPE.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def run_reporting_failures(program: str, command: Callable[[], object]) -> int:
    def report(message: object) -> None:
        print(f"{program}: {' '.join(str(message).splitlines())}", file=sys.stderr)

    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: report(f"warning: {message}")
        try:
            command()
            sys.stdout.flush()
            return 0
        except EdgeTTSError as error:
            report(error)
        except KeyboardInterrupt:
            return _INTERRUPTED
        except BrokenPipeError:
            _discard_output()
            return _PIPE_CLOSED
        except OSError as error:
            place = error.filename or "the output"
            report(f"{place}: {error.strerror or error}; check the path and the space on its disk")
            if not error.filename:
                _discard_output()
    return 1


def _discard_output() -> None:
    """Stops Python from failing again when it flushes standard output on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
