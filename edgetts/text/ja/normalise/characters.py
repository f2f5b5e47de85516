"""Folds each written character to the one form that the rules know, or to nothing."""

from __future__ import annotations

import re
import unicodedata

from edgetts.text.ja.kana import KANA, KANJI, is_kana
from edgetts.text.ja.patterns import Pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.warn_once import Warner

OPENERS, CLOSERS = "「『(（[［{｛【〈《〔“‘｢", "」』)）]］}｝】〉》〕”’｣"
VOICING_MARKS = {"゛": "\u3099", "゜": "\u309a", "ﾞ": "\u3099", "ﾟ": "\u309a"}
VOICING_MARKS |= {mark: mark for mark in VOICING_MARKS.values()}

_FOLDED = {
    "’": "'",
    "ꜜ": "'",
    "〜": "~",
    "〰": "~",
    "―": "—",
    "─": "—",
    "‥": "…",
    "…": "…",
    "⁄": "/",
}
_FOLDED |= dict.fromkeys("‐‑‒–−", "-") | {
    "ヷ": "ヴァ",
    "ヸ": "ヴィ",
    "ヹ": "ヴェ",
    "ヺ": "ヴォ",
    "ß": "ss",
}
_KNOWN = Pattern(f"[ -~{KANA}{KANJI}ゝゞヽヾ、。・…—°¥€£×÷±〒→{re.escape(OPENERS + CLOSERS)}]*")
_ROMAN_NUMERALS = "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ"


def fold(character: str, warner: Warner) -> str:
    if character in _FOLDED:
        return _FOLDED[character]
    if is_kana(character) or " " <= character <= "~" or character in "、。":
        return character
    if character in _ROMAN_NUMERALS:
        return str(_ROMAN_NUMERALS.index(character) + 1)
    if "①" <= character <= "⑳":
        return f"({ord(character) - ord('①') + 1})"
    plain = unicodedata.normalize("NFKC", character).replace("⁄", "/").replace("μ", "u")
    if (plain.isascii() and plain.isprintable()) or _KNOWN.fullmatch(plain):
        return plain
    base = unicodedata.normalize("NFD", plain)[0]
    if base.isascii() and base.isalpha():
        return base
    if character.isalnum():
        warner.warn(
            "script",
            f"skipped text that a Japanese voice cannot speak, starting at U+{ord(character):04X}: "
            "write it in kana or choose another voice",
        )
    # A symbol parts the words around it. Controls and variation selectors do not.
    return " " if unicodedata.category(character)[0] in "SP" else ""
