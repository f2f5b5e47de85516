"""Reads kana in which a mark follows the mora where the pitch falls, as in ハ'シガ."""

from __future__ import annotations

import re
import unicodedata

from edgetts.errors import TextError
from edgetts.text.ja.kana import (
    ACCENT,
    KANA,
    Mora,
    mark_fall,
    morae_of,
    to_katakana,
)
from edgetts.text.ja.morphs import Kind, Morph
from edgetts.text.ja.patterns import Pattern

MAX_READING_CHARACTERS = 1000

# Google writes ^ and !, and Microsoft + and |.
_MARKS = str.maketrans("’ꜜ!^+|・", "'''////")
_VERBS_IN_OU = "おも|かよ|まよ|ひろ(?=う$)|さそ|そろ(?=う$)|ただよ"
_SPELLED_LONG = Pattern(
    f"({_VERBS_IN_OU})'?う|[てで]'?い(?=[るまたてな])"  # these two stay as they are written
    "|(?P<long>[おこごそぞとどのほぼぽもよょろ]'?う|[えけげせぜてでねへべぺめれ]'?い)(?![ぁぃぅぇぉ])",
    "うい",
)
_KATAKANA_OU = Pattern("(?<=[オコゴソゾトドノホボポモヨョロ])ウ(?![ァィゥェォー])", "ウ")


def checked(reading: str) -> str:
    """Returns a user's reading with only ' and / as its marks, or raises TextError."""
    if len(reading) > MAX_READING_CHARACTERS:
        raise TextError(f"a reading is over {MAX_READING_CHARACTERS} characters long: shorten it")
    plain = _plain(reading)
    if not is_reading(reading):
        raise TextError(f"{reading[:40]!r} is not a reading: write kana, such as ハ'シ")
    if any(phrase.count(ACCENT) > 1 for phrase in _phrases(plain)):
        raise TextError(f"{reading[:40]!r} has two accents in one phrase: put a / between them")
    return plain


def is_reading(text: str) -> bool:
    plain = _plain(text)
    return bool(morae_of(to_katakana(plain))) and not re.search(f"[^{KANA}'/ ]", plain)


def read_phrase(kana: str) -> list[Mora]:
    """Reads one accent phrase. Only its first mark counts.

    Hiragana's おう and えい are long vowels, and so is オウ in katakana that has no mark.
    """
    if ACCENT not in kana:
        kana = _KATAKANA_OU.sub("ー", kana)
    kana = _SPELLED_LONG.sub(lambda m: m[0][:-1] + "ー" if m["long"] else m[0], kana)
    before, mark, after = to_katakana(kana).partition(ACCENT)
    morae = morae_of(before + after)
    if mark:
        mark_fall(morae, min(len(morae_of(before)), len(morae)))
    return morae


def read_given(reading: str, written: str, first: int, last: int) -> list[Morph]:
    """Returns a morph for each accent phrase of a reading of `written`."""
    phrases = _phrases(reading)
    return [
        Morph(
            written if len(phrases) == 1 else kana.replace(ACCENT, ""),
            first,
            last,
            morae,
            Kind.GIVEN,
        )
        for kana in phrases
        if (morae := read_phrase(kana))
    ]


def _plain(reading: str) -> str:
    return unicodedata.normalize("NFKC", reading).translate(_MARKS)


def _phrases(reading: str) -> list[str]:
    return reading.replace("/", " ").split()
