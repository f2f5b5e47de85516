"""Parses a written figure such as `1,200.50` or `.5`."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript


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
    groups, end = text.digit_groups(at, ",")
    if not _is_grouped(groups):
        groups, end = groups[:1], at + bool(groups)
    has_point = text[end].tight == "." if groups else text[end].text == "."
    if has_point and text.is_tight(end + 1, DIGITS):
        return WrittenNumber("".join(groups), text[end + 1].text, end + 2)
    return WrittenNumber("".join(groups), "", end) if groups else None


def _is_grouped(groups: list[str]) -> bool:
    """Whether commas mark thousands, or lakhs as in `1,50,000`, rather than a list."""
    if len(groups) < 2 or len(groups[0]) > 3 or groups[0][0] == "0" or len(groups[-1]) != 3:
        return False
    middle = {len(group) for group in groups[1:-1]}
    return middle <= {3} or middle == {2}
