"""Gets the text to speak from arguments, a file or standard input."""

from __future__ import annotations

import os
import stat
import sys

from edgetts.errors import OptionError, TextError
from edgetts.files.descriptors import PatientFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_IDLE_SECONDS = 0.25


def text_source(words: list[str], path: str | None, encoding: str | None) -> str | Iterator[str]:
    if words and path:
        raise OptionError("both text and -f were given: use one or the other")
    if words:
        text = " ".join(words)
        if text.isascii() and encoding is None:
            return text
        from edgetts.files.decoding import decode

        return decode(os.fsencode(text), encoding=encoding)
    if encoding is not None:
        from edgetts.files.decoding import check_encoding

        check_encoding(encoding)  # now, not once the text has come
    if path is not None and path != "-":
        try:
            file = PatientFile(os.open(path, os.O_RDONLY), "r", path)
        except OSError as error:
            raise TextError(f"cannot read {path}: {error.strerror}; check the path") from None
    elif sys.stdin is None:
        raise TextError("standard input is closed: give the text as an argument or with -f")
    else:
        file = PatientFile(sys.stdin.fileno(), "r", "the input", closefd=False)
    from edgetts.files.subtitles import spoken_text

    return spoken_text(_pieces(file, encoding))


def _pieces(file: PatientFile, encoding: str | None) -> Iterator[str]:
    """Yields text as it arrives, and an empty piece whenever its source goes quiet."""
    from edgetts.files.decoding import stream_text

    try:
        with file:
            may_wait = not stat.S_ISREG(os.fstat(file.fileno()).st_mode)
            for piece in stream_text(file, encoding=encoding):
                yield piece
                if may_wait and _is_idle(file):
                    yield ""
    except OSError as error:
        raise TextError(f"cannot read {file.name}: {error.strerror}; check it") from None


def _is_idle(file: PatientFile) -> bool:
    from select import select

    return not select([file], [], [], _IDLE_SECONDS)[0]
