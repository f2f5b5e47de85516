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
_WINDOWS_PATH = (
    "has a backslash between double quotes, where it starts an escape: put a Windows path in "
    "single quotes, as in 'C:\\voices', or write it with /"
)
# Web pages and word processors put these in.
_LOOKALIKES = {
    **dict.fromkeys("\xa0\u2007\u202f", "a no-break space: type an ordinary space in its place"),
    **dict.fromkeys("\u2002\u2003\u2009\u3000", "an unusual space: type an ordinary one there"),
    **dict.fromkeys("\u200b\u2060\ufeff", "an invisible character: type the line again"),
    **dict.fromkeys("“”„‘’", 'a curly quote: type a straight one, ", in its place'),
}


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
        cause = _slip_in(text, str(error)) or f"{error}; {layout}"
        raise error_type(f"{path} is not valid TOML: {cause}") from None
    if number := _line_of_misread_path(text):
        raise error_type(f"{path}: line {number} {_WINDOWS_PATH}")
    return table


def _slip_in(text: str, complaint: str) -> str | None:
    """Names a common slip on the line where tomllib stopped, which its own message does not."""
    import re

    lines = text.split("\n")
    if not (place := re.search(r"\(at (?:line (\d+), column (\d+)|end of document)\)$", complaint)):
        return None
    number = int(place[1] or len(lines))
    line = lines[number - 1]
    column = int(place[2] or len(line))
    for character in line[max(column - 1, 0) : column + 1]:
        if character in _LOOKALIKES:
            return f"line {number} holds {_LOOKALIKES[character]}"
    if re.match(r"""[^"']*(?:"[^"\\]*"[^"']*)*"[^"\\]*\\""", line) and re.search(
        r"hex value|Unescaped|scalar value|Illegal character '\\n'|Unterminated", complaint
    ):
        return f"line {number} {_WINDOWS_PATH}"
    return None


def _line_of_misread_path(text: str) -> int | None:
    r"""TOML takes "C:\temp\new" without complaint, and finds a tab and a line break in it."""
    import re

    path = re.compile(r"""[^#"']*"(?:[A-Za-z]:|\.\.?|~)\\[bfnrt]\w""")
    return next((n for n, line in enumerate(text.split("\n"), 1) if path.match(line)), None)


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
