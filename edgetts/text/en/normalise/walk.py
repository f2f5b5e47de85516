"""Walks a sentence and hands each atom to the rules for its kind.

Importing costs more than reading a sentence, so rules load only when an atom needs them.
"""

from __future__ import annotations

from edgetts.text.en import short_forms
from edgetts.text.en.normalise.atoms import DIGITS, GIVEN, LETTERS, MAX_WORD_LETTERS, SYMBOL
from edgetts.text.en.normalise.transcript import read_stop
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_VOWELS = frozenset("aeiouy")
_CAPITALISED_FORMS = frozenset().union(
    short_forms.TITLES, short_forms.STREETS, short_forms.MONTHS, short_forms.WEEKDAYS
)
_SHORT_FORMS = frozenset().union(
    short_forms.ANYWHERE,
    short_forms.WITH_POINT,
    short_forms.NUMBER_LABELS,
    ("wi", "co", "al", "ii", "iii", "iv", "vi", "vii", "viii", "ix"),
)
_ORDINARY_PUNCTUATION = frozenset(("", ",", ".", "!", "?", ";", ":", '"', "-"))


def normalise(text: Transcript) -> None:
    at = 0
    while at < len(text.atoms):
        at = _read_atom(text, at)
    text.release_marks(at)


def _read_atom(text: Transcript, at: int) -> int:
    atom = text.atoms[at]
    if atom.token.say_as and text[at - 1].token is not atom.token:
        from edgetts.text.en.normalise.say_as import read_as_asked

        if end := read_as_asked(text, at):
            return end
    if atom.kind == LETTERS:
        if _is_plain_word(text, at):
            text.add_word(atom.lower, at, at + 1)
            return at + 1
        from edgetts.text.en.normalise.words.dispatch import read_word

        return read_word(text, at)
    if atom.kind == DIGITS:
        from edgetts.text.en.normalise.numbers.dispatch import read_number

        return read_number(text, at)
    if atom.kind == SYMBOL:
        if end := _read_ordinary_punctuation(text, at):
            return end
        from edgetts.text.en.normalise.symbols.dispatch import read_symbol

        return read_symbol(text, at)
    if atom.kind == GIVEN:
        text.add_word(atom.lower, at, at + 1, atom.token.phones)
    elif atom.token.item or not atom.token.text:
        text.release_marks(at + 1)
        if atom.token.item:
            text.parts.append(atom.token.item)
    return at + 1


def _is_plain_word(text: Transcript, at: int) -> bool:
    atom, following = text.atoms[at], text[at + 1]
    word = atom.lower
    if atom.tight and text[at - 1].text not in ('"', "-"):
        return False
    if following.tight not in _ORDINARY_PUNCTUATION or following.kind == DIGITS:
        return False
    if following.tight:
        beyond = text[at + 2]
        is_compound = following.tight == "-" and beyond.kind == LETTERS
        if beyond.kind == DIGITS or (beyond.tight not in ("", '"') and not is_compound):
            return False
    if len(word) == 1:
        if atom.text == "I":
            return not text[at - 1].text[:1].isupper() and following.tight != "."
        is_article = atom.text == "a" or (word == "a" and at == 0)
        return (
            is_article and following.kind == LETTERS and following.lower not in ("and", "or", "is")
        )
    if atom.text != word and (atom.text[1:] != word[1:] or word in _CAPITALISED_FORMS):
        return False
    if word in _SHORT_FORMS or (
        word in ("no", "apt") and following.tight == "." and text[at + 2].text
    ):
        return False
    return len(word) <= MAX_WORD_LETTERS and not _VOWELS.isdisjoint(word)


def _read_ordinary_punctuation(text: Transcript, at: int) -> int:
    atom, following = text.atoms[at], text[at + 1]
    symbol = atom.text
    if symbol == "-":
        is_hyphen = text.touches_text(at) and text[at - 1].kind == LETTERS
        is_compound = is_hyphen and text.is_tight(at + 1, LETTERS) and text.amount_end != at
        return at + 1 if is_compound else 0
    if symbol == '"':
        return at + 1
    if following.tight not in ("", '"', "*", "_") and symbol != ",":
        return 0
    if symbol == ",":
        text.pause(COMMA_PAUSE)
    elif symbol in ";:":
        text.pause(CLAUSE_PAUSE)
    elif symbol in "!?":
        read_stop(text, at)
    elif symbol != "." or not atom.tight:
        return 0
    return at + 1
