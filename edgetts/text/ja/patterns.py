"""Regular expressions that are compiled only for a text that they could match.

Compiling them all would take several times as long as the rest of starting.
"""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

DIGITS = "0123456789"
LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"


class Pattern:
    """If `needs` is given, every match has one of its characters in it or beside it."""

    def __init__(self, source: str, needs: str = "", flags: int = 0) -> None:
        self.source, self.needs, self.flags = source, frozenset(needs), flags
        self._compiled: re.Pattern[str] | None = None

    def may_match(self, text: str) -> bool:
        return not (self.needs and self.needs.isdisjoint(text))

    def search(self, text: str) -> re.Match[str] | None:
        return self._ready().search(text) if self.may_match(text) else None

    def fullmatch(self, text: str) -> re.Match[str] | None:
        return self._ready().fullmatch(text) if self.may_match(text) else None

    def finditer(self, text: str) -> Iterator[re.Match[str]]:
        return self._ready().finditer(text) if self.may_match(text) else iter(())

    def sub(self, change: str | Callable[[re.Match[str]], str], text: str, count: int = 0) -> str:
        return self._ready().sub(change, text, count) if self.may_match(text) else text

    def _ready(self) -> re.Pattern[str]:
        self._compiled = self._compiled or re.compile(self.source, self.flags)
        return self._compiled
