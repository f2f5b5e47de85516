"""A written number, in Spain's convention (1.234,5) or in Mexico's (1,234.5)."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.patterns import pattern

_FIGURE = pattern(
    r"(?:([1-9]\d{0,2}(?:\.\d{3})+)(?:([,'])(\d+))?"
    r"|([1-9]\d{0,2}(?:,\d{3})+)(?:(\.)(\d+))?"
    r"|([1-9]\d{0,2}(?: \d{3})+)(?:([.,])(\d+))?"
    r"|(\d+)(?:([.,'])(\d+))?)(?!\d)"
)
# Where these follow, 1,459 is less than two.
_NOT_THOUSANDS = pattern(r"\s?(?:€|%|euros|EUR)")


class Figure:
    """`whole` and `decimals` are digits. `end` is the index after the last."""

    __slots__ = ("decimals", "end", "point", "whole")

    def __init__(self, whole: str, point: str = "", decimals: str = "", end: int = 0) -> None:
        self.whole = "".join(filter(str.isdigit, whole))
        self.point = "punto" if point == "." else "coma"
        self.decimals = decimals
        self.end = end

    @property
    def is_one(self) -> bool:
        return self.whole == "1" and not self.decimals

    @property
    def is_millions(self) -> bool:
        """Whether its name ends in a noun, after which another needs "de"."""
        return not self.decimals and self.spoken().endswith(("llón", "llones"))

    def spoken(self, form: str = names.ALONE) -> str:
        if self.decimals:
            after = names.whole if len(self.decimals) <= 3 else names.digits
            return f"{names.whole(self.whole)} {self.point} {after(self.decimals)}"
        return names.whole(self.whole, form)


def figure_at(text: str, at: int) -> Figure | None:
    if not (match := _FIGURE.match(text, at)):
        return None
    groups = match.groups("")
    whole, point, decimals = next(groups[n : n + 3] for n in range(0, 12, 3) if groups[n])
    if whole.count(",") == 1 and not point and _NOT_THOUSANDS.match(text, match.end()):
        whole, point, decimals = whole.partition(",")
    return Figure(whole, point, decimals, match.end())
