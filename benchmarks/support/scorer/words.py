"""Reduces a transcript, or the text that was spoken, to words that can be compared."""

import re

from num2words import num2words

_NUMBER = re.compile(r"(?P<digits>\d{1,12})(?P<ordinal>(?:st|nd|rd|th)\b)?")


def plain_words(text: str) -> list[str]:
    """Drops case and punctuation, and spells out numbers, which Whisper writes either way."""
    return re.findall("[a-z]+", _NUMBER.sub(_spelled, text).replace("'", "").lower())


def _spelled(number: re.Match[str]) -> str:
    kind = "ordinal" if number["ordinal"] else "cardinal"
    return f" {num2words(int(number['digits']), to=kind)} "
