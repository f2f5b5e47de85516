"""Parses a file once for as long as it holds the same bytes."""

from __future__ import annotations

import os
from zlib import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    Parsed = TypeVar("Parsed")

MAX_FILES = 4
# By parser, path and content. It is replaced whole, so that threads need no lock.
_latest: dict[tuple[object, str, object], Any] = {}


def parsed(
    path: str | os.PathLike[str],
    parse: Callable[[str | os.PathLike[str]], Parsed],
    limit_bytes: int,
) -> Parsed:
    """Returns `parse(path)`, or its earlier result. Times would miss a quick edit, so it reads."""
    global _latest
    if (content := _fingerprint(path, limit_bytes)) is None:
        return parse(path)
    key = (parse, os.fspath(path), content)
    result = _latest.get(key)
    if result is None:
        result = parse(path)
        if _fingerprint(path, limit_bytes) != content:
            return result
    others = [(other, value) for other, value in _latest.items() if other[:2] != key[:2]]
    _latest = dict([(key, result), *others[: MAX_FILES - 1]])
    return result


def _fingerprint(path: str | os.PathLike[str], limit_bytes: int) -> tuple[int, int] | None:
    """Leaves to the parser a pipe, which can be read only once, and any file that it refuses."""
    try:
        if not os.path.isfile(path) or os.path.getsize(path) > limit_bytes:
            return None
        with open(path, "rb") as file:
            data = file.read()
    except OSError:
        return None
    return len(data), crc32(data)
