"""The names of numbers. Every function takes ASCII digits and returns words."""

from __future__ import annotations

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen".split()
)
_TENS = "- - twenty thirty forty fifty sixty seventy eighty ninety".split()
_SCALES = ("", "thousand", "million", "billion", "trillion", "quadrillion", "quintillion")
_IRREGULAR_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}
MAX_CARDINAL_DIGITS = 3 * len(_SCALES)


def digits(number: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in number)


def cardinal(number: str) -> str:
    if len(number) > MAX_CARDINAL_DIGITS:
        return digits(number)
    value, words = int(number), []
    for power in reversed(range(len(_SCALES))):
        if group := value // 1000**power % 1000:
            words += [*_below_thousand(group), _SCALES[power]]
    return " ".join(words).strip() or "zero"


def ordinal(number: str) -> str:
    *head, last = cardinal(number).split()
    regular = last[:-1] + "ieth" if last.endswith("y") else last + "th"
    return " ".join([*head, _IRREGULAR_ORDINALS.get(last, regular)])


def pair(number: str) -> str:
    """Two digits as in a time or year: `05` is "oh five"."""
    return "oh " + _SMALL[int(number)] if number[0] == "0" else cardinal(number)


def in_pairs(number: str) -> str:
    """A year, room or house number: "nineteen oh six", "two twenty one"."""
    if number[0] == "0" or len(number) > 4:
        return digits(number)
    if len(number) < 3 or number[1:] == "000":
        return cardinal(number)
    tail = "hundred" if number.endswith("00") else pair(number[-2:])
    return f"{cardinal(number[:-2])} {tail}"


def year(number: str) -> str:
    if len(number) == 2:
        return pair(number)
    return cardinal(number) if len(number) == 4 and number[1:3] == "00" else in_pairs(number)


def plural(words: str) -> str:
    if words.endswith("y"):
        return words[:-1] + "ies"
    return words + ("es" if words.endswith("x") else "s")


def fraction(numerator: str, denominator: str, *, one: str = "one") -> str:
    is_single = int(numerator) == 1
    if int(denominator) == 2:
        part = "half" if is_single else "halves"
    else:
        part = "quarter" if int(denominator) == 4 else ordinal(denominator).removeprefix("one ")
        part += "" if is_single else "s"
    if is_single and one == "a" and part.startswith("e"):
        one = "an"
    return f"{one if is_single else cardinal(numerator)} {part}"


def _below_thousand(value: int) -> list[str]:
    hundreds, rest = divmod(value, 100)
    words = [_SMALL[hundreds], "hundred"] if hundreds else []
    if rest >= 20:
        words.append(_TENS[rest // 10])
        rest %= 10
    return [*words, _SMALL[rest]] if rest else words
