"""Walks a sentence and hands each atom to the rules for its kind.

Importing costs more than reading a sentence, so rules load only when an atom needs them.
"""

from __future__ import annotations

from edgetts.text.en import short_forms
from edgetts.text.en.normalise.atoms import DIGITS, ITEM_END, LETTERS, MAX_WORD_LETTERS, SYMBOL
from edgetts.text.en.normalise.transcript import read_stop
from edgetts.text.items import Ending
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE, SENTENCE_PAUSE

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
    short_forms.CHAT,
    ("ill", "id", "lets", "del", "opt"),
    ("wi", "co", "al", "ii", "iii", "iv", "vi", "vii", "viii", "ix"),
)
_ANY_FORMS = _SHORT_FORMS.union(short_forms.MONTHS, short_forms.WEEKDAYS)
_DRAWN_OUT_ENDS = ("yy", "ww", "ii", "oo", "ss", "hh", "aa", "uu")
_ORDINARY_PUNCTUATION = frozenset(("", ",", ".", "!", "?", ";", ":", '"', "-"))


def normalise(text: Transcript) -> None:
    at = 0
    while at < len(atoms := text.atoms):
        atom = atoms[at]
        # Most words stand between spaces, in lower case, and are no short form of anything.
        if (
            atom.kind == LETTERS
            and at + 1 < len(atoms)
            and (following := atoms[at + 1]).kind == LETTERS
            and not (atom.tight or following.tight or atom.token.say_as)
            and (word := atom.text) == atom.lower
            and 1 < len(word) <= MAX_WORD_LETTERS
            and word not in _ANY_FORMS
            and not _VOWELS.isdisjoint(word)
            and (len(word) < 3 or not _is_oddly_spelt(text, word))
        ):
            text.add_word(word, at, at + 1)
            at += 1
        else:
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
    return text.say_given(at)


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
            is_alone = following.tight in (".", "-") or len(text.atoms) == 1
            return not text[at - 1].text[:1].isupper() and not is_alone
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
    if len(word) > MAX_WORD_LETTERS or _VOWELS.isdisjoint(word):
        return False
    if following.tight == "-" and len(word) < 3:
        return False
    if word in short_forms.WEEKDAYS or word in short_forms.MONTHS:
        neighbours = (text[at + step].text for step in (-2, -1, 1, 2))
        return word in ("sat", "sun", "may", "mar", "wed") and not any(
            map(short_forms.is_calendar_word, neighbours)
        )
    return len(word) < 3 or not _is_oddly_spelt(text, word)


def _is_oddly_spelt(text: Transcript, word: str) -> bool:
    """Whether a word may be drawn out, or two run together."""
    if len(set(word)) < len(word) - 1:
        for letter in word:
            if letter * 3 in word:
                return True
    if word.endswith(_DRAWN_OUT_ENDS):
        return not text.pronouncer.knows(word)
    return word.startswith(short_forms.STATE_HEADS) and bool(short_forms.state_words(word))


def _read_ordinary_punctuation(text: Transcript, at: int) -> int:
    atom, following = text.atoms[at], text[at + 1]
    symbol = atom.text
    if symbol == "-":
        is_hyphen = text.touches_text(at) and text[at - 1].kind == LETTERS
        is_compound = is_hyphen and text.is_tight(at + 1, LETTERS) and text.amount_end != at
        return at + 1 if is_compound else 0
    if symbol == ITEM_END:
        text.pause(SENTENCE_PAUSE, Ending.STATEMENT)
        return at + 1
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
