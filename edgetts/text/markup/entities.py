"""HTML's character references, such as `&deg;` and `&#39;`."""

from __future__ import annotations

from edgetts.text.markup.found import NOT_MARKUP, UNFINISHED, Found

_LONGEST_NAME = 32


def parse_entity(text: str) -> Found:
    if not text.startswith("&amp;"):
        return _reference(text, 1)
    escaped_twice = _reference(text, 5)
    return (5, "&") if escaped_twice == NOT_MARKUP else escaped_twice


def _reference(text: str, start: int) -> Found:
    name, semicolon, _ = text[start : start + _LONGEST_NAME].partition(";")
    bare = name.removeprefix("#")
    if len(name) == _LONGEST_NAME or (bare and not (bare.isascii() and bare.isalnum())):
        return NOT_MARKUP
    if not semicolon:
        return UNFINISHED
    import html

    character = html.unescape(f"&{name};")
    return (start + len(name) + 1, character) if len(character) == 1 else NOT_MARKUP
