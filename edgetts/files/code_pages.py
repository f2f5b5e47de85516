"""Tells single-byte code pages apart, by how much like some language each makes the words look."""

from __future__ import annotations

import itertools
import re

WESTERN = "windows-1252"
NOT_LATIN = ("windows-1251", "koi8-r", "windows-1253", "cp866")

_MOST_WORDS = 200
_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
# Each alphabet's letters beyond ASCII. Where code pages fit equally well, the first is taken.
_WESTERN_ALPHABETS = ("àâæçéèêëîïôœùûüÿ", "áéíóúñüªº", "äöüßé", "áâãàçéêíóôõúªº", "àèéìíòóùúïç",
                      "åäöé", "æøåé", "šžáéíóú")  # fmt: skip
_CENTRAL_ALPHABETS = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäĺľôŕ", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_CODE_PAGES = {
    WESTERN: _WESTERN_ALPHABETS,
    "windows-1254": ("çğıİöşüâîû",),
    "windows-1250": _CENTRAL_ALPHABETS,
    "windows-1251": (_RUSSIAN + "ґєіїўђјљњћџ",),
    "iso-8859-2": _CENTRAL_ALPHABETS,
    "windows-1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac-roman": _WESTERN_ALPHABETS,
    "cp850": _WESTERN_ALPHABETS,
    "koi8-r": (_RUSSIAN,),
    "windows-1253": ("αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋ",),
    "cp866": (_RUSSIAN,),
}
_HIGH_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_LETTER = r"[^\W\d_²³¹¼½¾ªºµ]"
_VOWEL = "[aeiouáéíóúäöü]"
_CONSONANT = "[b-df-hj-np-tv-xzčćřšžłńğşţ]"
_UNLIKELY = re.compile(
    "|".join((
        r"[\x80-\x9f\ufffd¤¦¨¯¸ˆ˜ˇ˘˙˛˝‰‡ƒ¬\u2200-\u25ff]",  # signs that prose hardly uses
        rf"(?<={_LETTER})[^\w’‘´–—…·\xa0\xad](?={_LETTER})",  # a sign within a word
        rf"(?<={_LETTER})[£¥§¶±¡¿‚„‹]|[£¥©®™¶±”›²³¹¼¾](?={_LETTER}{{2}})",
        rf"(?<={_LETTER}{{3}})[³¹¼¾]",
        rf"(?<=[a-z])[\u0370-\u04ff]|[\u0370-\u04ff](?=[a-z])|^{_LETTER}(?<=[\u0370-\u04ff])$",
        r"[à-öø-ÿ]{4}|^[ъыьйς][а-яα-ω]|ς\w|[бвгджзйклмнпрстфхцчшщ]{5}",
        # Letters that share a byte differ in where they stand: è and č, ø and ř, ñ and ń.
        rf"[èêìùòûńň]{_VOWEL}|[øæ][aeouáéíóú]|{_VOWEL}[æø]|[ìù]\w|õ(?!e)|ã(?![oes]|\b)|ñ(?!{_VOWEL})",
        rf"^{_CONSONANT}+[čćřń](?:{_CONSONANT}|$)|(?<=\w\w)º|º\w\w|\w\wª|ª\w\w",
    ))
)  # fmt: skip


def best_code_page(data: bytes) -> tuple[str, float]:
    """Returns the likeliest code page, and the number of oddities in the words that it gives."""
    words = _high_words(data)
    best, fewest = WESTERN, _oddities(words, WESTERN)
    for name in _CODE_PAGES if fewest else ():
        if (count := _oddities(words, name)) < fewest:
            best, fewest = name, count
    return best, fewest


def _high_words(data: bytes) -> list[bytes]:
    found = itertools.islice(_HIGH_WORD.finditer(data), _MOST_WORDS)
    return list({match[0][:64]: None for match in found})


def _oddities(words: list[bytes], code_page: str) -> float:
    count = 0.0
    for word in (word.decode(code_page, "replace") for word in words):
        count += len(_UNLIKELY.findall(word.replace("İ", "i").lower()))
        count += sum(
            first.islower() and second.isupper() and not (first + second).isascii()
            for first, second in itertools.pairwise(word)
        )
        # A word keeps to one alphabet, though a text may name people from many countries.
        letters = {sign.lower() for sign in word if sign.isalpha() and sign > "µ" and sign != "İ"}
        count += min(len(letters.difference(alphabet)) for alphabet in _CODE_PAGES[code_page])
    return count
