"""Roman numerals, where the words around them leave no doubt."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import LETTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_VALUES = tuple(
    zip(
        "M CM D CD C XC L XL X IX V IV I".split(),
        (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1),
        strict=True,
    )
)
_COUNTED = frozenset(
    "chapter ch part act scene book volume vol section article title appendix phase stage level "
    "type class grade war bowl episode season series round division mark apollo psalm canto tier "
    "category schedule table figure unit olympiad year".split()
)
_MONARCHS = frozenset(
    "henry edward george william charles james richard elizabeth mary anne louis philip john paul "
    "pius leo benedict gregory clement innocent francis napoleon alexander nicholas peter ivan "
    "catherine frederick wilhelm ferdinand felipe carlos gustaf ramses ramesses constantine".split()
)
_RANKS = frozenset("king queen pope emperor empress tsar czar prince pharaoh sultan".split())
_ALSO_ABBREVIATIONS = frozenset("CD DC MD MC CV CM MM DIV MIX XL CLI CI DI MI LI".split())


def roman_value(numeral: str) -> int:
    """Returns the value of a numeral in its standard form, or 0."""
    rest, value = numeral.upper(), 0
    for letters, worth in _VALUES:
        for _ in range(3 if letters in ("M", "C", "X", "I") else 1):
            if rest.startswith(letters):
                rest, value = rest[len(letters) :], value + worth
    return 0 if rest else value


def read_roman(text: Transcript, at: int) -> int:
    numeral = text[at].text.removesuffix("'s")
    possessive = text[at].text[len(numeral) :]
    value = roman_value(numeral)
    before, cue = text[at - 1], text.word_before(at)
    if not value or numeral in ("C", "D", "L", "M") or (numeral == "I" and _is_pronoun(text, at)):
        return 0
    if text[at + 1].tight == "-" and len(numeral) == 1:
        return 0
    if cue in _COUNTED and (value < 40 or len(numeral) > 2 or cue == "bowl"):
        spoken = number_names.cardinal(str(value))
    elif numeral.islower():
        spoken = (
            number_names.cardinal(str(value)) if numeral in ("ii", "iii", "vii", "viii") else ""
        )
    elif before.text.istitle() and value < 30 and _is_regnal(text, at, numeral):
        spoken = "the " + number_names.ordinal(str(value))
    elif len(numeral) == 1 or numeral in _ALSO_ABBREVIATIONS or numeral.startswith("XXX"):
        spoken = ""
    elif value > 1000:
        spoken = number_names.year(str(value)) if len(numeral) > 3 else ""
    else:
        is_named = before.text.istitle() and before.lower not in WORD_CLASSES and at > 0
        is_sure = is_named or len(numeral) > 2 or numeral == "II"
        spoken = number_names.cardinal(str(value)) if is_sure and value < 100 else ""
    return text.say(spoken + possessive, at, at + 1) if spoken else 0


def _is_regnal(text: Transcript, at: int, numeral: str) -> bool:
    if text[at - 1].lower in _MONARCHS or text.follows(at, _RANKS, 3):
        return len(numeral) > 1 or text[at + 1].tight != "." or not text[at + 2].text
    return numeral in ("II", "III", "IV") and text[at - 2].lower in _MONARCHS


def _is_pronoun(text: Transcript, at: int) -> bool:
    """Tells "the part I like" and "tell Henry I called" from "Part I" and "King Henry I"."""
    before, after = text[at - 1], text[at + 1]
    if not before.text.istitle():
        return True
    if text.follows(at, _RANKS, 3) and before.lower not in _RANKS:
        return False
    if before.lower in _COUNTED:
        return after.lower in ("am", "have", "think", "want", "was") and before.lower != "war"
    return after.kind == LETTERS and after.lower not in ("of", "and", "is")
