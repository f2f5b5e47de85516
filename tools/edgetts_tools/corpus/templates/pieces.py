"""A filling is one way to say a template. It is kept in pieces that remember their slots."""

import re
from collections.abc import Hashable
from typing import NamedTuple

Path = tuple[int, ...]
_CLOSING_SIGN = re.compile(r"[,.?!;:]+(\s|$)")


class TemplateError(ValueError):
    """The cause and the remedy, for whoever knows the file and the line."""


class Piece(NamedTuple):
    """`path` numbers the slots that the text stands in, from the outermost."""

    text: str
    path: Path
    # A number's groups of digits, a time's hour and minute, or a date's day and month.
    fields: tuple[Hashable, ...] = ()
    is_one_of_many: bool = False  # of too many to record each whole
    has_free_fields: bool = False  # any hour goes with any minute


Filling = tuple[Piece, ...]


def are_independent(first: Path, second: Path) -> bool:
    """Tells whether two pieces vary apart, so that their pairs would multiply."""
    shared = min(len(first), len(second))
    return first[:shared] != second[:shared]


def text_of(filling: Filling) -> str:
    return laid_out(filling)[0]


def laid_out(filling: Filling) -> tuple[str, list[tuple[int, int]]]:
    """Returns the text, without the spaces that an empty slot leaves, and each piece's span."""
    text, spans = "", []
    for piece in filling:
        added = piece.text if text[-1:].strip() else piece.text.lstrip()
        if _CLOSING_SIGN.match(added):
            text = text.rstrip()
        start = len(text) + len(added) - len(added.lstrip())
        spans.append((start, start + len(added.strip())))
        text += added
    return text.rstrip(), spans
