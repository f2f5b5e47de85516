"""Turns a JSON manifest into a table whose headings are its keys."""

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from edgetts_tools.corpus.layouts.tables import MAX_COLUMNS, Table
from edgetts_tools.errors import BuildError

_OPENING = re.compile(r'\s*(\[\s*)?\{\s*"|\s*\[\s*\[?\s*"')
_HEAD_LINES = 20


def json_table(path: Path, lines: dict[int, str]) -> Table | None:
    """Returns None for a file that is not JSON, whatever its name."""
    head = list(lines.values())[:_HEAD_LINES]
    is_lines = sum(isinstance(_parsed(line), dict) for line in head) > max(1, len(head) // 2)
    if not (is_lines or _OPENING.match("".join(head))):
        return None
    try:
        text = "\n".join(lines.get(number, "") for number in range(1, max(lines) + 1))
        records = dict(enumerate(_records(json.loads(text, strict=False)), 1))
    except (ValueError, RecursionError) as error:
        if not is_lines:
            cause = error if isinstance(error, ValueError) else "it is nested too deeply"
            raise BuildError(f"{path} is not valid JSON ({cause}): mend it there") from None
        records = {number: _parsed(line) for number, line in lines.items()}
    fields = {number: _fields(record) for number, record in records.items()}
    counts = Counter(key for row in fields.values() for key in row)
    keys = tuple(key for key, _ in counts.most_common(MAX_COLUMNS))
    rows = {number: [row.get(key, "") for key in keys] for number, row in fields.items()}
    return Table("JSON records", rows, keys)


def _parsed(line: str) -> object:
    try:
        return json.loads(line.rstrip(", "), strict=False)
    except (ValueError, RecursionError):
        return None


def _records(document: Any) -> list[Any]:
    """A document is a list of records, holds such a list, maps ids to them, or is one."""
    if isinstance(document, list):
        return document
    values = list(document.values())
    if lists := [v for v in values if v and isinstance(v, list) and isinstance(v[0], dict)]:
        return [record for records in lists for record in records]
    if all(isinstance(value, dict) for value in values):
        return [{"key": key} | value for key, value in document.items()]
    if "text" in document or not all(isinstance(value, str) for value in values):
        return [document]
    return [{"key": key, "value": value} for key, value in document.items()]


def _fields(record: object, prefix: str = "") -> dict[str, str]:
    """An inner object's members count too, as in {"audio": {"path": "a.wav"}}."""
    if isinstance(record, list):
        record = {str(place): value for place, value in enumerate(record, 1)}
    fields: dict[str, str] = {}
    for key, value in record.items() if isinstance(record, dict) else ():
        if isinstance(value, dict) and not prefix:
            fields |= _fields(value, f"{key}.")
        elif isinstance(value, str | int | float):
            fields[_printable(prefix + key)] = _printable(str(value))
    return fields


def _printable(text: str) -> str:
    """JSON can spell a zero byte or half a surrogate pair, which no path or output can hold."""
    return text.encode(errors="replace").decode().replace("\0", "")
