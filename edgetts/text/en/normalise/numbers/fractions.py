"""Numbers around a slash: fractions, ratings and the like."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS
from edgetts.text.en.normalise.numbers.units import parse_unit, say_with_unit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_IDIOMS = {("24", "7"), ("50", "50"), ("20", "20"), ("9", "11")}
_RATINGS = frozenset("rated rating rate score scored scores stars star got grade gave".split())
_SEQUENCES = frozenset("page step slide question track part item attempt round level".split())
_DENOMINATORS = frozenset((*range(2, 13), 16, 20, 32, 64, 100, 1000))


def read_fraction(text: Transcript, at: int) -> int:
    return _read_mixed_number(text, at) or _read_slashed_pair(text, at)


def _read_mixed_number(text: Transcript, at: int) -> int:
    groups, end = text.digit_groups(at + 1 + (text[at + 1].tight == "-"), "/")
    if len(groups) != 2 or not _is_common_fraction(*groups) or len(text[at].text) > 3:
        return 0
    end += text[end].tight.lower() in ("th", "ths", "rd", "rds")
    spoken = f"{number_names.cardinal(text[at].text)} and {number_names.fraction(*groups, one='a')}"
    return _say(text, spoken, at, end, is_one=False)


def _read_slashed_pair(text: Transcript, at: int) -> int:
    groups, end = text.digit_groups(at, "/")
    if len(groups) != 2 or (text[end].tight == "." and text.is_tight(end + 1, DIGITS)):
        return 0
    top, bottom = map(number_names.cardinal, groups)
    if tuple(groups) in _IDIOMS:
        return text.say(f"{top} {bottom}", at, end)
    if len(groups[0]) == 4 and groups[0][:2] in ("19", "20") and len(groups[1]) in (2, 4):
        return text.say(" ".join(map(number_names.year, groups)), at, end)
    if text.word_before(at) in _SEQUENCES:
        return text.say_amount(f"{top} of {bottom}", at, end)
    is_part = int(groups[0]) <= int(groups[1])
    if is_part and (text.mentions(_RATINGS) or groups[0] == groups[1]):
        return text.say_amount(f"{top} out of {bottom}", at, end)
    if _is_common_fraction(*groups):
        end += text[end].tight.lower() in ("th", "ths", "rd", "rds", "nd", "nds")
        return _say(text, number_names.fraction(*groups), at, end, is_one=True)
    link = "out of" if is_part and not text.mentions(frozenset("=")) else "over"
    return _say(text, f"{top} {link} {bottom}", at, end, is_one=False)


def _is_common_fraction(top: str, bottom: str) -> bool:
    return top[0] != "0" and int(top) < int(bottom) and int(bottom) in _DENOMINATORS


def _say(text: Transcript, spoken: str, at: int, end: int, *, is_one: bool) -> int:
    if unit := parse_unit(text, at, end, is_one=is_one):
        return say_with_unit(text, spoken, at, end, unit)
    return text.say_amount(spoken, at, end)
