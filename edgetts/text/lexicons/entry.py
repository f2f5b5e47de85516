"""What each reader of a lexicon file yields."""

from __future__ import annotations


class Entry:
    """`alphabet` is "" if the pronunciation must show it, and "text" for ordinary words."""

    __slots__ = ("alphabet", "line", "pronunciation", "written")

    def __init__(self, line: int, written: str, pronunciation: str, alphabet: str = "") -> None:
        self.line = line
        self.written = written
        self.pronunciation = pronunciation
        self.alphabet = alphabet
