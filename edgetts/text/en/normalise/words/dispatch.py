"""Reads a run of letters that is not plainly a word."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.identifiers.acronyms import spoken_letters
from edgetts.text.en.normalise.transcript import spelled
from edgetts.text.en.normalise.words.abbreviations import read_abbreviation
from edgetts.text.en.normalise.words.informal import read_informal
from edgetts.text.en.short_forms import LETTER_LABELS
from edgetts.text.items import WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_CURRENCY_PREFIXES = frozenset("USD EUR GBP JPY INR CAD AUD NZD CHF CNY MXN Rs".split())
_ROMAN_LETTERS = frozenset("IVXLCDM"), frozenset("ivxl")
_AFTER_A_LETTER = frozenset("and or is to through was has for".split())


def read_word(text: Transcript, at: int) -> int:
    atom, following = text[at], text[at + 1]
    if (following.tight and following.text in ".:@_+-/\\") or following.kind == DIGITS:
        from edgetts.text.en.normalise.identifiers.web import read_address

        if end := read_address(text, at):
            return end
    if text.lexicon is not None and (end := _read_lexicon_entry(text, at)):
        return end
    if following.tight == "$" or atom.text in _CURRENCY_PREFIXES:
        from edgetts.text.en.normalise.numbers.money import read_money

        if end := read_money(text, at):
            return end
    if atom.lower.startswith("xx") or (atom.lower == "x" and text.is_tight(at + 1, DIGITS)):
        from edgetts.text.en.normalise.identifiers.masks import read_masked_number

        if end := read_masked_number(text, at):
            return end
    if atom.text[0].isupper() and DIGITS in (following.kind, text[at + 2].kind):
        from edgetts.text.en.normalise.identifiers.verses import read_verse

        if end := read_verse(text, at):
            return end
    if end := read_abbreviation(text, at) or read_informal(text, at):
        return end
    if text.is_tight(at + 1, DIGITS) or (atom.tight and text[at - 1].kind == DIGITS):
        from edgetts.text.en.normalise.identifiers.codes import read_code

        return read_code(text, at)
    if any(letters.issuperset(atom.text.removesuffix("'s")) for letters in _ROMAN_LETTERS):
        from edgetts.text.en.normalise.numbers.romans import read_roman

        if end := read_roman(text, at):
            return end
    if following.tight == "&" and len(atom.text) == 2 and text[at + 2].tight.isupper():
        return text.say(spelled(atom.text), at, at + 1)
    if len(atom.text) == 1:
        return text.say(_spoken_single_letter(text, at), at, at + 1)
    return text.say(spoken_letters(text, at), at, at + 1)


def _read_lexicon_entry(text: Transcript, at: int) -> int:
    """Finds entries inside a longer token, as in `SQL-based`."""
    entry = text.lexicon.lookup(text[at].text) if text.lexicon is not None else None
    if entry is None or text[at].token.escapes is None:
        return 0
    # The pronouncer follows a respelling itself.
    text.add_word(text[at].lower, at, at + 1, () if isinstance(entry, str) else entry)
    return at + 1


def _spoken_single_letter(text: Transcript, at: int) -> str:
    letter, before, after = text[at].text, text[at - 1], text[at + 1]
    if letter in "xX" and text.amount_end == at and after.kind == DIGITS:
        from edgetts.text.en.normalise.symbols.operators import name_times_sign

        return name_times_sign(text, at)
    if text[at].tight and before.text == "+":  # a key, as in Ctrl+A
        return letter.upper()
    if letter in "Ii":
        return "i" if after.tight != "." else "I"
    if letter not in "Aa":
        return letter.upper()
    if after.tight == "-":
        return "a" if before.text == "-" else "A"
    if after.kind not in (LETTERS, DIGITS):
        opens_something = not after.tight and after.text in tuple("$£€\"'*_[`(#~")
        return "a" if opens_something and before.lower not in LETTER_LABELS else "A"
    if after.lower in _AFTER_A_LETTER:
        return "A"
    if letter == "a" or before.kind not in (LETTERS, DIGITS):
        return "A" if text[at].tight and before.text in "&/" else "a"
    if before.lower in LETTER_LABELS:
        return "A"
    is_heading = after.text[0].isupper() or after.kind == DIGITS
    expects_noun = WORD_CLASSES.get(before.lower, WordClass.DETERMINER) != WordClass.DETERMINER
    return "a" if is_heading or (expects_noun and after.lower not in WORD_CLASSES) else "A"
