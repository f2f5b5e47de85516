"""SSML's say-as, as far as it can be read without knowing the language."""

from __future__ import annotations

import unicodedata

from edgetts.text.espeak.pieces import Piece, pieces_of
from edgetts.text.phrasing import COMMA_PAUSE, Pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.text.tokeniser import Token
    from edgetts.text.warn_once import Warner

_SPELT = ("characters", "spell-out", "verbatim")
_IN_DIGITS = ("digits", "telephone")
_IN_FIELDS = ("date", "time")
_ORDINARY = "cardinal number currency unit measure address net url email name interjection".split()
_ORDINAL_SIGNS = {"es": "º", "it": "º", "pt": "º", "fr": "ème", "sv": ":e", "de": "."}


def said_as(token: Token, family: str, warner: Warner) -> Iterator[Piece | Pause]:
    assert token.say_as
    kind, text = token.say_as[0], token.text
    if kind in _SPELT or kind in _IN_DIGITS:
        yield from _one_by_one(token, spells_signs=kind in _SPELT)
        return
    sign = _ordinal_sign(text, family) if kind == "ordinal" and text.isdecimal() else ""
    if not (sign or kind in _ORDINARY or kind in _IN_FIELDS):
        message = f"SSML <say-as> {kind[:40]!r} is read as ordinary text in this language"
        warner.warn(f"say-as {kind}", f"{message}: write it in words")
    for piece in pieces_of(token, None):
        if isinstance(piece, Piece) and kind in _IN_FIELDS:
            fields = piece.said.translate(str.maketrans("-/.:", "    ")).split()
            piece.said = " ".join(field.lstrip("0") or "0" for field in fields)
        elif isinstance(piece, Piece):
            piece.said += sign
        yield piece


def _one_by_one(token: Token, *, spells_signs: bool) -> Iterator[Piece | Pause]:
    text = token.text
    starts = [at for at, c in enumerate(text) if not at or unicodedata.category(c)[0] != "M"]
    for first, last in zip(starts, [*starts[1:], len(text)], strict=True):
        character = text[first]
        if character.isspace() or (character in "-./()" and not spells_signs):
            yield Pause(COMMA_PAUSE)
        elif spells_signs or character != ",":
            piece = Piece(token, first, min(last, first + 8))
            piece.stands_alone = True
            yield piece


def _ordinal_sign(digits: str, family: str) -> str:
    if family == "en":
        return (
            "th"
            if digits[-2:-1] == "1"
            else {"1": "st", "2": "nd", "3": "rd"}.get(digits[-1], "th")
        )
    return "er" if (family, digits) == ("fr", "1") else _ORDINAL_SIGNS.get(family, "")
