"""Parses a written figure such as `1,200.50`, `1 200,50` or `.5`."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.labels import label_before

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_LISTED = frozenset(
    "pages page pp steps options items numbers chapters lines rows columns questions rooms seats "
    "gates channels zones days verses figures coordinates point".split()
)
_NAMING = frozenset(
    "room gate bus route flight platform seat code pin call dial phone number order item page "
    "chapter line step table row exit train account id boeing".split()
)
_PACKED = frozenset("mg mcg ml g oz dollar pound euro gram watt piece page".split())


class WrittenNumber:
    """The digits on either side of the point, and the index of the atom after the figure."""

    __slots__ = ("decimals", "end", "whole")

    def __init__(self, whole: str, decimals: str, end: int) -> None:
        self.whole = whole
        self.decimals = decimals
        self.end = end

    def is_one(self) -> bool:
        return self.whole == "1" and not self.decimals

    def spoken(self) -> str:
        whole = number_names.cardinal(self.whole) if self.whole else ""
        return f"{whole} point {number_names.digits(self.decimals)}" if self.decimals else whole


def parse_number(text: Transcript, at: int) -> WrittenNumber | None:
    groups, end = _parse_whole(text, at)
    whole, mark = "".join(groups), text[end].tight if groups else text[end].text
    if text.is_tight(end + 1, DIGITS) and (
        mark == "." or (mark == "," and groups and _is_decimal_comma(text, at, end))
    ):
        return WrittenNumber(whole, text[end + 1].text, end + 2)
    return WrittenNumber(whole, "", end) if groups else None


def _parse_whole(text: Transcript, at: int) -> tuple[list[str], int]:
    if text[at].kind != DIGITS:
        return [], at
    separator = text[at + 1].tight
    if separator in (",", ".", "'"):
        groups, end = text.digit_groups(at, separator)
        has_decimals = text[end].tight == "," and text.is_tight(end + 1, DIGITS)
        if _is_grouped(groups) and (separator != "." or len(groups) > 2 or has_decimals):
            return groups, end
    elif (end := spaced_thousands_end(text, at)) > at + 1:
        return [atom.text for atom in text.atoms[at:end]], end
    return [text[at].text], at + 1


def spaced_thousands_end(text: Transcript, at: int) -> int:
    """Returns the index after `12 500`, or after the first number if the next is another."""
    first, end = text[at].text, at + 1
    while text[end].kind == DIGITS and end < at + 6:
        atom = text[end]
        if len(atom.text) != 3 or atom.opens_line or atom.start - text[end - 1].end != 1:
            return at + 1
        end += 1
    is_in_series = text[at - 1].kind == DIGITS or (text[at].tight and text[at - 1].text in ".,:/#")
    if end == at + 1 or len(first) > 3 or first[0] == "0" or is_in_series:
        return at + 1
    noun, is_direct = label_before(text, at)
    if noun in _NAMING and (is_direct or noun in ("code", "pin", "phone", "id")):
        return at + 1
    if text[end].tight in ("-", "/", ":") and text.is_tight(end + 1, DIGITS) and len(first) == 3:
        return at + 1
    if any(text[index].text[0] == "0" for index in range(at + 1, end)):
        return end
    # "2 500 mg tablets" counts packs, and "101 102 103" is a list.
    is_count = text[end].lower in _PACKED and len(first) == 1 and end == at + 2
    is_list = len(first) == 3 and text[end].kind != LETTERS and text[end].text in ("", ".", ",")
    is_priced = text[at - 1].text in tuple("$£€")
    return at + 1 if is_count or (is_list and not is_priced) else end


def _is_decimal_comma(text: Transcript, at: int, comma: int) -> bool:
    """Tells `21,5` from the lists `1,2,3`, `(3,4)` and `pages 3,4`."""
    before, after = text[at - 1], text[comma + 2]
    if (after.tight in (",", ".") and text.is_tight(comma + 3, DIGITS)) or (
        text[at].tight and before.tight == "," and text[at - 2].kind == DIGITS
    ):
        return False
    if comma > at + 1 or text[at].text == "0":
        return True
    is_bracketed = before.text in ("(", "[", "{") and after.text in (")", "]", "}")
    goes_on = (
        after.lower in ("and", "or")
        and text[comma + 4].tight != ","
        and (text[comma + 3].kind == DIGITS)
    )
    is_chemical = after.tight == "-" and len(text[comma + 3].tight) > 5
    is_listed = is_bracketed or is_chemical or goes_on or text.word_before(at) in _LISTED
    return len(text[comma + 1].text) <= 2 and not is_listed


def _is_grouped(groups: list[str]) -> bool:
    """Whether commas mark thousands, or lakhs as in `1,50,000`, rather than a list."""
    if len(groups) < 2 or len(groups[0]) > 3 or groups[0][0] == "0" or len(groups[-1]) != 3:
        return False
    middle = {len(group) for group in groups[1:-1]}
    return middle <= {3} or middle == {2}
