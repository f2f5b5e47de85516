"""Roman numerals, where the words around them leave no doubt."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import LETTERS
from edgetts.text.phrasing import CLAUSE_PAUSE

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
_DIVISIONS = frozenset("chapter book part act scene volume canto stave psalm section".split())
_AFTER_I = frozenset("am have think want was like love read wrote need".split())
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
    if value and _is_heading(text, at, value):
        text.say(number_names.cardinal(str(value)), at, at + 1)
        if text[at + 1].tight in (".", ")") or text[at + 1].text.isupper():
            text.pause(CLAUSE_PAUSE)
        return at + 1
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


def _is_heading(text: Transcript, at: int, value: int) -> bool:
    """Whether a numeral numbers a chapter, a section or an item of a list."""
    numeral, before, after = text[at].text, text[at - 1], text[at + 1]
    if before.lower in _DIVISIONS and before.text[0].isupper() and "'" not in numeral:
        is_clause = numeral == "I" and after.kind == LETTERS and text[at - 2].kind == LETTERS
        is_pronoun = numeral == "I" and after.lower in _AFTER_I
        return not (is_clause or is_pronoun) and (
            value < 50 or before.lower in ("chapter", "psalm")
        )
    opens_line = text[0].opens_line and all(text[back].text in "#*(_" for back in range(min(at, 9)))
    if not (opens_line or text[at].opens_line) or value >= 90 or numeral.upper() == "L":
        return False
    title = text[at + 2].text
    if after.tight not in (".", ")"):
        # With nothing around it, it may be a letter or a size.
        is_alone = all(text[at + step].text in "*_#" for step in (1, 2, 3))
        is_doubtful = len(numeral) == 1 or numeral in ("XXX", "XX")
        is_name = numeral in _ALSO_ABBREVIATIONS or (is_doubtful and not text[0].start)
        return is_alone and numeral.isupper() and not is_name
    if len(numeral) > 1 or after.text == ")":
        return True
    is_initial = text[at + 2].tight or (text[at + 3].tight == "." and len(title) == 1)
    is_title = not title or title.isupper() or title.lower() in WORD_CLASSES
    return not is_initial and (is_title or numeral in "Ii" or title.endswith(("ion", "ions", "s")))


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
