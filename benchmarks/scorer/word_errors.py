"""Compares a transcript with the text that was spoken."""

import re

from num2words import num2words

_NUMBER = re.compile(r"(?P<digits>\d{1,12})(?P<ordinal>(?:st|nd|rd|th)\b)?")


def plain_words(text: str) -> list[str]:
    """Drops case and punctuation, and spells out numbers, which Whisper writes either way."""
    return re.findall("[a-z]+", _NUMBER.sub(_spelled, text).replace("'", "").lower())


def count_errors(spoken: list[str], heard: list[str]) -> int:
    """Returns the edit distance, capped so that one runaway transcript cannot swamp a mean."""
    row = list(range(len(heard) + 1))
    for word in spoken:
        above, row = row, [row[0] + 1]
        for place, other in enumerate(heard):
            row.append(min(above[place] + (word != other), above[place + 1] + 1, row[place] + 1))
    return min(row[-1], len(spoken))


def _spelled(number: re.Match[str]) -> str:
    kind = "ordinal" if number["ordinal"] else "cardinal"
    return f" {num2words(int(number['digits']), to=kind)} "
