"""Finds the user's lexicon entries in text that has no spaces to show its words."""

from __future__ import annotations

import re

from edgetts.errors import TextError
from edgetts.text.ja import notation
from edgetts.text.ja.kana import HIRAGANA, KANJI, KATAKANA
from edgetts.text.ja.normalise.characters import fold
from edgetts.text.ja.normalise.passage import GIVEN, Given
from edgetts.text.ja.pronounce import dictionary

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.ja.normalise.passage import Passage
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

_ONE_RUN = re.compile(f"[A-Za-z]{{2}}|[0-9]{{2}}|[{KATAKANA}]{{2}}")
_MAY_BE_ONE_WORD = re.compile(f"[{KANJI}]{{2}}|[{HIRAGANA}]{{2}}")


def apply_lexicon(passage: Passage, lexicon: UserLexicon, warner: Warner) -> None:
    """The longest entry wins, unless it is only part of a word, as 京都 is of 東京都."""
    text, edges = passage.text, _Edges(passage.text)
    changes: list[tuple[int, int, str | Given]] = []
    first = 0
    while first < len(text):
        ends = (first + length for length in lexicon.lengths(text[first]))
        for last in ends:
            entry = lexicon.lookup(text[first:last]) if last <= len(text) else None
            if entry and first in edges and last in edges:
                if new := _replacement(text[first:last], entry, warner):
                    changes.append((first, last, new))
                first = last - 1
                break
        first += 1
    passage.replace(changes)


class _Edges:
    """The places where a word may start or end. The dictionary is asked only in doubt."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._starts: set[int] | None = None

    def __contains__(self, at: int) -> bool:
        pair = self._text[max(at - 1, 0) : at + 1]
        if not _MAY_BE_ONE_WORD.fullmatch(pair) or not dictionary.is_installed():
            return not _ONE_RUN.fullmatch(pair)
        if self._starts is None:
            morphs = dictionary.analyse(self._text.replace(GIVEN, " "))
            self._starts = {edge for morph in morphs for edge in (morph.first, morph.last)}
        return at in self._starts


def _replacement(written: str, entry: tuple[str, ...] | str, warner: Warner) -> str | Given:
    if not isinstance(entry, str):
        message = f"the lexicon's English phones for {written!r} are ignored: give it kana"
        warner.warn(f"entry {written}", message)
        return ""
    if not notation.is_reading(entry):
        return "".join(fold(character, warner) for character in entry)
    try:
        return Given(written, notation.checked(entry))
    except TextError as error:
        raise TextError(f"lexicon entry {written!r}: {error}") from None
