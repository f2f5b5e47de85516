"""Reads a TOML file of personas. As with profiles, only an unusual file costs importing tomllib."""

from __future__ import annotations

from edgetts.errors import OptionError
from edgetts.settings.toml_file import plain_fields, read_toml

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

LAYOUT = 'write a line such as [pirate], then lines such as pitch = -2.5 or timbre = "large"'
_LIMIT_BYTES = 1 << 18


def read_tables(path: str) -> dict[str, Any]:
    return read_toml(path, _LIMIT_BYTES, OptionError, LAYOUT, plain_tables)


def plain_tables(text: str) -> dict[str, Any] | None:
    """Returns what tomllib would for tables of decimals and simple strings, or else None."""
    tables: dict[str, Any] = {}
    table: dict[str, Any] | None = None
    for line in text.split("\n"):
        if not line.isprintable():
            return None
        content = line.partition("#")[0].strip()
        if content.startswith("[") and content.endswith("]"):
            name = content[1:-1]
            if name in tables or not (name.isascii() and name.replace("-", "_").isidentifier()):
                return None
            table = tables[name] = {}
        elif content:
            field = plain_fields(content) or _decimal_field(content)
            if field is None or table is None or field.keys() & table.keys():
                return None
            table |= field
    return tables


def _decimal_field(content: str) -> dict[str, Any] | None:
    key, _, written = (part.strip() for part in content.partition("="))
    whole, point, fraction = written.removeprefix("-").partition(".")
    digits = whole + fraction
    if not (digits.isascii() and digits.isdigit()) or (point and not fraction):
        return None
    if not plain_fields(f"{key} = {whole}"):
        return None
    return {key: float(written) if point else int(written)}
