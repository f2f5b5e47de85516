"""Reads TOML files: profiles, personas and recipes.

Importing tomllib costs more than speaking a sentence, so plain `key = value` lines are read here,
and only a file with anything else goes to tomllib.
"""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.files.decoding import read_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_MAX_DIGITS = 18
_MAX_DEPTH = 16
_MAX_KEY_PARTS = 100  # far more than `_MAX_DEPTH`, since dots in strings count too
_TOO_DEEP = "it is nested too deeply"


def read_toml(
    path: str,
    limit_bytes: int,
    error_type: type[Exception],
    layout: str,
    read_plain: Callable[[str], dict[str, Any] | None] | None = None,
) -> dict[str, Any]:
    """Tries `read_plain`, then tomllib. `layout` is the remedy for a file that neither reads."""
    try:
        text = read_text(path, limit_bytes=limit_bytes)
    except TextError as error:
        raise error_type(str(error)) from None
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if read_plain and (fields := read_plain(text)) is not None:
        return fields
    import tomllib

    try:
        _check_keys(text)
        table = tomllib.loads(text)
        _check_value(table)
    except (ValueError, RecursionError) as error:
        raise error_type(f"{path} is not valid TOML: {error}; {layout}") from None
    return table


def _check_keys(text: str) -> None:
    """The time and memory that tomllib takes grow with the square of a dotted key's length."""
    import re

    part = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
    if re.search(rf"(?:\.[ \t]*+{part}){{{_MAX_KEY_PARTS}}}", text):
        raise ValueError(_TOO_DEEP)


def _check_value(value: object, depth: int = 0) -> None:
    """Refuses what could be neither printed in a message nor made a float."""
    if depth > _MAX_DEPTH:
        raise ValueError(_TOO_DEEP)
    if isinstance(value, int) and value.bit_length() > 63:
        raise ValueError("a whole number needs more than 64 bits")
    if isinstance(value, dict | list):
        for member in value.values() if isinstance(value, dict) else value:
            _check_value(member, depth + 1)


def plain_fields(text: str) -> dict[str, Any] | None:
    """Returns what tomllib would for whole numbers and simple strings, and None for the rest."""
    fields: dict[str, Any] = {}
    for line in text.split("\n"):
        if not line.isprintable():
            return None
        if not (content := line.partition("#")[0].strip()):
            continue
        key, _, written = content.partition("=")
        key, value = key.strip(), _plain_value(written.strip())
        if value is None or key in fields or not (key.isascii() and key.isidentifier()):
            return None
        fields[key] = value
    return fields


def _plain_value(written: str) -> int | str | None:
    if written.isascii() and written.isdigit() and len(written) <= _MAX_DIGITS:
        return int(written) if written == str(int(written)) else None
    if written.count('"') == 2 and written[0] == written[-1] == '"' and "\\" not in written:
        return written[1:-1]
    return None
