"""The escape sequences of ECMA-48: colours, cursor moves, titles, links and character sets."""

from __future__ import annotations

from edgetts.text.markup.found import NOT_MARKUP, UNFINISHED, Found

_MOVES = "ABCDEFGHdf"  # what comes after one is written somewhere else
_STRING_OPENERS = "]P^_X"


def parse_escape(text: str) -> Found:
    if text[0] == "\x9b":
        return _control_sequence(text, 1)
    if len(text) < 2:
        return UNFINISHED
    if text[1] == "[":
        return _control_sequence(text, 2)
    if text[1] in _STRING_OPENERS:
        return _control_string(text)
    end = len(text) - len(text[1:].lstrip("()*+#%"))
    if end == len(text):
        return UNFINISHED
    return end + ("0" <= text[end] <= "~"), ""


def _control_sequence(text: str, start: int) -> Found:
    for at in range(start, len(text)):
        if "@" <= text[at] <= "~":
            return at + 1, " " * (text[at] in _MOVES)
        if not " " <= text[at] <= "?":
            return at, ""
    return UNFINISHED


def _control_string(text: str) -> Found:
    for at in range(2, len(text)):
        if text[at] in "\a\x9c":
            return at + 1, ""
        if text[at] == "\x1b":
            return at, ""  # the closing sequence is skipped in its turn
        if text[at] == "\n":
            return NOT_MARKUP
    return UNFINISHED
