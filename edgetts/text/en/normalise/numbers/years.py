"""Tells years and decades from counts."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.numbers.units import parse_unit
from edgetts.text.en.short_forms import MONTH_NAMES, MONTHS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_YEAR_CUES = frozenset(
    "in since until till by from before after during year circa ca c est born died early late mid "
    "spring summer fall autumn winter class copyright ad".split()
).union(MONTH_NAMES, MONTHS)
_DECADE_CUES = frozenset(
    "the his her their my your our early mid late low high upper lower ' - and or to".split()
)
_IRREGULAR_PLURALS = frozenset("people men women children feet staff more other new".split())
_PERIODS = ("seconds", "minutes", "hours", "days", "years")
_ERAS = ("AD", "BC", "CE", "BCE")


def is_year(text: Transcript, at: int) -> bool:
    number = text[at].text
    if len(number) in (3, 4) and (text[at + 1].text in _ERAS or text[at - 1].text in _ERAS):
        return True
    if len(number) != 4 or not "1000" < number < "2100" or text.mentions(frozenset("=+×÷")):
        return False
    is_range_start = text[at + 1].text in ("-", "–", "to") and text[at + 2].kind == DIGITS
    last = at + 2 * is_range_start
    if parse_unit(text, last, last + 1, is_one=False):
        return False
    following = text[last + 1].lower if text[last + 1].kind == LETTERS else ""
    is_plural = following.endswith("s") and following not in WORD_CLASSES
    is_count = text[last + 1].text.islower() and (is_plural or following in _IRREGULAR_PLURALS)
    cue = text.word_before(at)
    if cue in _YEAR_CUES or text[at - 1].text == "©":
        is_measure = number.endswith("00") or cue in ("by", "from") or following in _PERIODS
        return not (is_count and is_measure)
    if is_count:
        return cue == "the" and number > "1900"
    is_range = is_range_start or (text.amount_end == at - 1 and len(text[at - 2].text) == 4)
    return number >= "1700" or cue == "of" or (is_range and not number.endswith("00"))


def read_decade(text: Transcript, at: int) -> int:
    number = text[at].text
    end = at + 1 + (text[at + 1].tight == "'")
    if text[end].tight != "s" or not number.endswith("0") or len(number) not in (2, 3, 4):
        return 0
    could_be_seconds = len(number) < 4 and end == at + 1
    is_cued = text[at - 1].lower in _DECADE_CUES or text[end + 1].lower in ("music", "style")
    is_hundreds = number == "100" and text[end + 1].lower == "of"
    if could_be_seconds and not (is_cued or is_hundreds):
        return 0
    spoken = number_names.year(number) if number != "00" else "two thousand"
    return text.say_amount(number_names.plural(spoken.removeprefix("one ")), at, end + 1)
