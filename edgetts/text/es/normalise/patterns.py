"""The pieces that the rules' regular expressions share."""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

LETTER = "[A-Za-zÁÉÍÓÚÜÑáéíóúüñ]"
END = f"(?!{LETTER}|[0-9])"


def pattern(source: str, *, any_case: bool = False) -> re.Pattern[str]:
    r"""Its `\s` does not match the separator that fences a <say-as>."""
    return re.compile(source, re.ASCII | (re.IGNORECASE if any_case else 0))


def either(forms: Iterable[str]) -> str:
    """Matches any of some strings, the longest first."""
    return "|".join(map(re.escape, sorted(forms, key=len, reverse=True)))


def spelled(letters: str) -> str:
    """Returns letters as `Passage.say` spells them."""
    return " ".join(letters.translate(str.maketrans("áéíóúüÁÉÍÓÚÜ", "aeiouuAEIOUU")).upper())
