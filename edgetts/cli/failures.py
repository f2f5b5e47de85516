"""Turns errors and warnings into single lines and exit codes, for both commands."""

from __future__ import annotations

import sys
import warnings

from edgetts.cli.streams import SafeStreams
from edgetts.errors import EdgeTTSError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# As a shell reports death by SIGINT and by SIGPIPE.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def run_reporting_failures(program: str, command: Callable[[], object]) -> int:
    def report(message: object) -> None:
        tell(f"{program}: {' '.join(str(message).splitlines())}")

    with SafeStreams(), warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: report(f"warning: {message}")
        try:
            try:
                command()
            except SystemExit:  # as after --help
                _flush()
                raise
            _flush()
            return 0
        except EdgeTTSError as error:
            report(error)
        except KeyboardInterrupt:
            return _INTERRUPTED
        except BrokenPipeError:
            return _PIPE_CLOSED
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            report(f"{place}{error.strerror or error}; check the path and the space on its disk")
    return 1


def tell(line: str) -> None:
    """Prints to standard error. A log that is full or gone is no reason to stop."""
    try:
        print(line, file=sys.stderr)
    except OSError:
        return


def _flush() -> None:
    if sys.stdout is not None:
        sys.stdout.flush()
