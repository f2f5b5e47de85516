"""Devoices the vowels of readings that did not come from the dictionary."""

from __future__ import annotations

from edgetts.text.ja.kana import Mora, without_fall
from edgetts.text.ja.morphs import Morph

_FRICATIVES = frozenset(("s", "sh", "h", "f", "hy"))
_VOICELESS = _FRICATIVES | {"k", "ky", "t", "ch", "ts", "p", "py"}
_BEFORE_POLITE_SU = ([("d", "e")], [("m", "a")])


def devoice(morph: Morph, following: Morph | None) -> None:
    """I and u lose their voice between voiceless consonants, and at the end of です and ます.

    They keep it under the accent, between two fricatives, and after a mora that has lost its own.
    """
    morae = morph.morae
    beyond: Mora = following.morae[0] if following else ("",)
    for at, (mora, after) in enumerate(zip(morae, [*morae[1:], beyond], strict=True)):
        if mora[0] not in _VOICELESS or mora[-1] not in ("i", "u"):
            continue
        if at and morae[at - 1][-1] in ("I", "U"):
            continue
        is_enclosed = after[0] in _VOICELESS and not {mora[0], after[0]} <= _FRICATIVES
        is_polite = mora == ("s", "u") and without_fall(morae[at - 1 : at]) in _BEFORE_POLITE_SU
        if is_enclosed or (is_polite and not after[0]):
            morae[at] = (mora[0], mora[1].upper())
