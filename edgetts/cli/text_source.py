"""Gets the text to speak from arguments, a file or standard input."""

from __future__ import annotations

import os
import sys

from edgetts.errors import OptionError, TextError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import IO

_IDLE_SECONDS = 0.25


def text_source(words: list[str], path: str | None) -> str | Iterator[str]:
    if words and path:
        raise OptionError("both text and -f were given: use one or the other")
    if words:
        text = " ".join(words)
        if text.isascii():
            return text
        from edgetts.files.decoding import decode

        return decode(os.fsencode(text))
    if path in (None, "-"):
        if sys.stdin is None:
            raise TextError("standard input is closed: give the text as an argument or with -f")
        return _pieces(open(sys.stdin.fileno(), "rb", buffering=0, closefd=False))
    try:
        return _pieces(open(path, "rb", buffering=0))
    except OSError as error:
        raise TextError(f"cannot read {path}: {error.strerror}; check the path") from None


def _pieces(file: IO[bytes]) -> Iterator[str]:
    """Yields text as it arrives, and an empty piece whenever its source goes quiet."""
    from select import select

    from edgetts.files.decoding import stream_text

    with file:
        for piece in stream_text(file):
            yield piece
            if not select([file], [], [], _IDLE_SECONDS)[0]:
                yield ""
