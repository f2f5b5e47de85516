"""Reads a lexicon that has an entry a row, however it was typed or saved."""

from __future__ import annotations

import re
from itertools import chain, islice

from edgetts.text.lexicons.cells import (
    BETWEEN_CELLS,
    SEPARATORS,
    cells,
    gap_among_words,
    rows,
    split_entry,
)
from edgetts.text.lexicons.entry import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    Row = tuple[int, str]
    Warn = Callable[[int, str], None]

_OPENING_ROWS = 12  # in which titles and headings are looked for
_WORD_HEADING = re.compile(
    "words?|written( form)?|terms?|graphemes?|spelling|text|names?|単語|表記|語句|見出し", re.I
)
_SOUND_HEADING = re.compile(
    "pronunciation|phone|spoken|respelling|ipa|arpabet|読み|よみ|発音"
    "|(alias|reading|replacement|say( it)?( as)?|sounds? like)$",
    re.I,
)
_TITLE_WORD = re.compile(
    r"\b(lexicons?|pronunciations?|dictionary|glossary|words|names|list|export(ed)?)\b|辞書", re.I
)
_PHONES = re.compile(r"\b[A-Z]{2}[012]\b|^[/\[]|[\u0250-\u02d1ぁ-ヺ]")
_LATER_VARIANT = re.compile(r"[^(]+\(\d+\)")  # as CMUdict writes "word(2)"


class _Columns:
    """What a row of headings says of the rows below it."""

    def __init__(self, separator: str, word: int, sounds: list[int]) -> None:
        self.separator, self.word, self.sounds = separator, word, sounds

    @classmethod
    def named_in(cls, row: str) -> _Columns | None:
        for separator in (*(mark for mark in SEPARATORS if mark in row), ""):
            names = cells(row, separator)
            sounds = [at for at, name in enumerate(names) if _SOUND_HEADING.match(name)]
            words = [at for at, name in enumerate(names) if _WORD_HEADING.fullmatch(name)]
            if (
                not words
                and separator in BETWEEN_CELLS
                and "pronunciation" in map(str.lower, names)
            ):
                words = [at for at, name in enumerate(names) if name and at not in sounds]
            if sounds and words:
                return cls(separator, words[0], sounds)
        return None

    @property
    def are_usual(self) -> bool:
        return (self.word, self.sounds) == (0, [1])

    def read(self, row: str) -> tuple[str, str]:
        found = dict(enumerate(cells(row, self.separator)))
        sounds = (found.get(at, "") for at in self.sounds)
        return found.get(self.word, ""), next(filter(None, sounds), "")


def read_plain(text: str, warn: Warn) -> Iterator[Entry]:
    """Either text of an entry may be empty. `warn` is given a line's number and a doubt."""
    later = rows(text)
    opening = list(islice(later, _OPENING_ROWS))
    headings = ((number, _Columns.named_in(row)) for number, row in opening)
    heading_line, columns = next((pair for pair in headings if pair[1]), (0, None))
    if columns:
        opening = [(n, row) for n, row in opening if n > heading_line or _is_entry(row, columns)]
    elif len(opening) > 1 and _is_lone_title(opening, warn):
        del opening[0]
    separator = columns.separator if columns else _shared_separator(opening)
    for number, row in chain(opening, later):
        if columns and not columns.are_usual and number > heading_line:
            written, pronunciation = columns.read(row)
        else:
            written, separator, pronunciation = split_entry(row, separator)
            if not separator and _may_be_a_phrase(written, pronunciation):
                doubt = f"it is read as an entry for {written[:40]!r} alone"
                warn(number, f"{doubt}; give each word its own entry, with = after the word")
        is_heading = _WORD_HEADING.fullmatch(written) and _SOUND_HEADING.match(pronunciation)
        if number != heading_line and not is_heading and not _LATER_VARIANT.fullmatch(written):
            yield Entry(number, written, pronunciation)


def _shared_separator(opening: list[Row]) -> str:
    used = (split_entry(row, "")[1] for _, row in opening)
    return next((mark for mark in used if mark and all(mark in row for _, row in opening)), "")


def _is_entry(row: str, columns: _Columns) -> bool:
    """Tells an entry from a title, among the rows above the headings."""
    written, separator, pronunciation = split_entry(row, columns.separator)
    if len(written.split()) != 1 or not pronunciation or pronunciation[0].isdigit():
        return False
    is_like_the_rest = separator in ("=", columns.separator) and not _TITLE_WORD.search(row)
    return bool(_PHONES.search(pronunciation) or (separator and is_like_the_rest))


def _is_lone_title(opening: list[Row], warn: Warn) -> bool:
    """With no headings below it, a title looks like an entry. So the guess is reported."""
    (number, row), *others = opening
    written, separator, pronunciation = split_entry(row, "")
    theirs = [split_entry(other, "") for _, other in others]
    their_separators = {mark for _, mark, _ in theirs}
    is_phrase = len(written.split()) > 1
    if separator in ("=", *their_separators - {""}) or _PHONES.search(pronunciation) or "  " in row:
        return False
    is_in_a_table = len(their_separators) == 1 and their_separators <= set(BETWEEN_CELLS)
    is_unseparated = not separator and bool(pronunciation or is_phrase)
    is_named = _TITLE_WORD.search(row) and (row.isupper() or not written.isupper())
    if is_named or (is_unseparated and is_in_a_table and row[0].isupper()):
        warn(number, "it is taken for a title; start it with #, or put = after its word")
        return True
    is_unlike = all(mark or _PHONES.search(sound) for _, mark, sound in theirs)
    if is_unseparated and is_unlike and written.istitle() and written.isalpha():
        doubt = f"it is read as an entry for {written[:40]!r}"
        warn(number, f"{doubt}; if it is a title start it with #, or else put = after its word")
    return False


def _may_be_a_phrase(written: str, pronunciation: str) -> bool:
    """As "Las Vegas lahs vay gus" and "ice cream  eyes kreem" are."""
    words = [written, *pronunciation.split(None, 2)]
    are_names = all(word.istitle() and len(word) > 1 for word in words[:2])
    has_gap = bool(gap_among_words(pronunciation))
    return has_gap or (len(words) > 2 and are_names and not words[2].istitle())
