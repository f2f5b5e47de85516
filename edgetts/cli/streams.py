"""Makes the standard streams safe to use, however the program was started."""

from __future__ import annotations

import io
import os
import sys

from edgetts.files.descriptors import PatientFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TextIO


class SafeStreams:
    """Within this context, output waits for a slow reader, and a closed stream stays harmless."""

    def __enter__(self) -> None:
        # Otherwise the next file to be opened would take a closed stream's number.
        for descriptor, access in enumerate((os.O_WRONLY, os.O_RDONLY, os.O_WRONLY)):
            try:
                os.fstat(descriptor)
            except OSError:
                os.set_inheritable(os.open(os.devnull, access), True)
        self._originals = sys.stdout, sys.stderr
        self._own: list[TextIO] = []
        if sys.stdout is not None and sys.stdout is sys.__stdout__:
            sys.stdout = self._patient(1, "standard output", sys.stdout)
        # Given a stream of None, `print` would write to standard output.
        if sys.stderr is None or sys.stderr is sys.__stderr__:
            sys.stderr = self._patient(2, "standard error", sys.stderr)

    def __exit__(self, *_: object) -> None:
        sys.stdout, sys.stderr = self._originals
        for stream in self._own:
            try:
                stream.flush()
            except OSError:  # it has been reported: do not fail again on exit
                stream.buffer.raw.close()  # type: ignore[attr-defined]

    def _patient(self, descriptor: int, name: str, original: TextIO | None) -> TextIO:
        buffer = io.BufferedWriter(PatientFile(descriptor, "w", name, closefd=False))
        if isinstance(original, io.TextIOWrapper):
            original.flush()
            is_prompt = original.line_buffering or original.write_through
            stream = io.TextIOWrapper(buffer, original.encoding, original.errors, None, is_prompt)
        else:
            stream = io.TextIOWrapper(buffer, "utf-8", "backslashreplace")
        self._own.append(stream)
        return stream
