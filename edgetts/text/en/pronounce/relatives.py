"""Finds the dictionary words that start and end most like an unknown one.

The network was trained on what this module finds, so it is part of the lexicon format.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    # A known word's phone numbers, in one piece a letter
    SoundsOf = Callable[[str], list[bytes] | None]
    # A letter's sound in a relative, if it has one, and a number below TRUSTS for how it was found
    Hint = tuple[bytes | None, int]

_ENDINGS = ("", "s", "e", "ed", "ing", "er", "y", "a", "o", "i", "'s", "es", "on", "ion", "al")
_BEGINNINGS = ("", *"bmlhrdpstkcw")
_FEWEST_SHARED = 3
_MOST_CUT = 9
_DEPTHS, _LENGTHS = 4, 4
TRUSTS = 1 + 2 * _DEPTHS * _LENGTHS


def find_hints(word: str, sounds_of: SoundsOf) -> list[tuple[Hint, Hint]]:
    """Returns for each letter its hints from the relative that starts alike and that ends alike."""
    starts = _hints(word, _ENDINGS, sounds_of)
    ends = _hints(word[::-1], _BEGINNINGS, lambda text: (sounds_of(text[::-1]) or [])[::-1])
    return list(zip(starts, reversed(ends), strict=True))


def _hints(word: str, endings: tuple[str, ...], sounds_of: SoundsOf) -> list[Hint]:
    hints: list[Hint] = [(None, 0)] * len(word)
    for shared in range(len(word), max(_FEWEST_SHARED, len(word) - _MOST_CUT) - 1, -1):
        for ending in endings:
            relative = word[:shared] + ending
            if relative != word and (sounds := sounds_of(relative)):
                kind = _LENGTHS * bool(ending) + min((shared - 2) // 2, _LENGTHS - 1)
                for at in range(shared):
                    hints[at] = sounds[at], 1 + kind * _DEPTHS + min(shared - 1 - at, _DEPTHS - 1)
                return hints
    return hints
