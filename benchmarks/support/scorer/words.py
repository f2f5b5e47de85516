"""Reduces a transcript, or the text that was spoken, to words that can be compared."""

import re
import unicodedata

from num2words import CONVERTER_CLASSES, num2words

_NUMBER = re.compile(r"(?P<digits>\d{1,12})(?P<ordinal>(?:st|nd|rd|th)\b)?")
_THOUSANDS_SEPARATOR = re.compile(r"(?<=\d)[., \u00a0\u202f](?=\d{3}\b)")
_WITHOUT_SPACES = ("ja", "my", "th", "yue", "zh")


def plain_words(text: str, language: str = "en") -> list[str]:
    """Drops case and punctuation, and spells out numbers, which Whisper writes either way.

    In a language that is written without spaces, each letter counts as a word.
    """
    if language == "en":
        return re.findall("[a-z]+", _NUMBER.sub(_spelled, text).replace("'", "").lower())
    if language in CONVERTER_CLASSES:
        text = re.sub(
            r"\d{1,12}",
            lambda number: f" {num2words(int(number[0]), lang=language)} ",
            _THOUSANDS_SEPARATOR.sub("", text),
        )
    text = unicodedata.normalize("NFC", text.lower())
    words = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split()
    return list("".join(words)) if language in _WITHOUT_SPACES else words


def _spelled(number: re.Match[str]) -> str:
    kind = "ordinal" if number["ordinal"] else "cardinal"
    return f" {num2words(int(number['digits']), to=kind)} "
