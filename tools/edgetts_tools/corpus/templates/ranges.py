"""Slots that count from one value to another: numbers, prices, letters, times and dates."""

import datetime
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from random import Random
from typing import NamedTuple

from edgetts_tools.corpus.templates.pieces import Filling, Path, Piece, TemplateError
from edgetts_tools.corpus.templates.slots import outline

MOST_DIGITS = 12
# Up to these counts, each value is recorded whole. Times, dates and prices share more words.
MOST_WHOLE_NUMBERS, MOST_WHOLE_COMPOUNDS = 120, 12
_MOST_PROBED_WHOLLY, _PROBES_A_DIGIT = 1000, 600
_DAY_MINUTES = 24 * 60
# Where two digits are spoken as one number: 21, 1921, 21,000, 21万, 21,000,000 and so on.
_TWO_DIGIT_PLACES = (0, 2, 3, 4, 6, 9)
_NUMBER = re.compile(
    r"(?P<before>[^\d\-−.]*)(?P<minus>[-−]?)(?P<whole>[1-9]\d{0,2}(,\d{3})+(?!\d)|\d+)"
    r"((?P<point>[.,])(?P<fraction>\d+))?(?P<after>\D*)"
)
_TIME = re.compile(r"(?P<hour>\d\d?)(:(?P<minute>\d\d))?(?P<half> ?[ap]\.?m\.?)?", re.I)
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_ORDINAL_ENDINGS = ("st", "nd", "rd", "th")


class Style(NamedTuple):
    """How a range's integers are written, taken apart and probed when there are many."""

    write: Callable[[int], str]
    fields: Callable[[int], tuple[Hashable, ...]]
    sample: Callable[[range], Iterable[int]]
    most_whole: int = MOST_WHOLE_COMPOUNDS
    has_free_fields: bool = False


class Range:
    def __init__(self, values: range, style: Style) -> None:
        if not values:
            raise TemplateError("runs backwards: put the smaller value first")
        self._values, self._style = values, style
        ends = [style.write(values[0]), style.write(values[-1])]
        self.count, self.depth = len(values), 0
        self.most_probes = min(self.count, _PROBES_A_DIGIT * len(str(self.count)))
        self.most_characters = max(map(len, ends))
        self.outlines = frozenset(map(outline, ends))

    def draw(self, random: Random, path: Path) -> Filling:
        return self._filling(random.choice(self._values), path)

    def probes(self, path: Path) -> list[Filling]:
        every = self._values
        sample = every if self.count <= _MOST_PROBED_WHOLLY else self._style.sample(every)
        values = sorted({every[0], every[-1], *sample})
        if self.count > self._style.most_whole:
            Random(0).shuffle(values)  # or every hour would be recorded with the same minute
        return [self._filling(value, path) for value in values]

    def _filling(self, value: int, path: Path) -> Filling:
        style, is_large = self._style, self.count > self._style.most_whole
        has_free_fields = is_large and style.has_free_fields
        return (Piece(style.write(value), path, style.fields(value), is_large, has_free_fields),)


def parse_range(first: str, last: str, step: str = "") -> Range:
    """Raises TemplateError with words that follow the range's own text."""
    if max(len(first), len(last), len(step)) > 4 * MOST_DIGITS:
        raise TemplateError(f"is too long: give numbers of at most {MOST_DIGITS} digits")
    if _DATE.fullmatch(first) and _DATE.fullmatch(last):
        return date_range(first, last, datetime.date.isoformat, _whole_step(step, "days"))
    times = _TIME.fullmatch(first), _TIME.fullmatch(last)
    if times[0] and times[1] and all(time and (time["minute"] or time["half"]) for time in times):
        return _times(times[0], times[1], step)
    numbers = _NUMBER.fullmatch(first), _NUMBER.fullmatch(last)
    if numbers[0] and numbers[1]:
        return _numbers(numbers[0], numbers[1], step)
    if re.fullmatch("[A-Z] [A-Z]|[a-z] [a-z]", f"{first} {last}"):
        letters = range(ord(first), ord(last) + 1, _whole_step(step, "letters"))
        return Range(letters, Style(chr, lambda code: (chr(code),), list, MOST_WHOLE_NUMBERS))
    raise TemplateError(
        "is not a range: give two ends of one kind, as in {1..60}, {A..F}, {$0.50..$9.50}, "
        "{6:00..22:30} or {2027-01-01..2027-12-31}"
    )


def date_range(
    first: str, last: str, write: Callable[[datetime.date], str], step: int = 1
) -> Range:
    try:
        start, end = (datetime.date.fromisoformat(day).toordinal() for day in (first, last))
    except ValueError:
        raise TemplateError("has a date that does not exist: write year-month-day") from None
    if end - start > 200 * 366:
        raise TemplateError("spans over 200 years: give fewer")

    def fields(number: int) -> tuple[Hashable, ...]:
        day = datetime.date.fromordinal(number)
        return ("year", day.year), ("month", day.month), ("day", day.day)

    def sample(days: range) -> Iterable[int]:
        return *days[:366], *days[:: max(360 // days.step, 1)]

    style = Style(
        lambda number: write(datetime.date.fromordinal(number)),
        fields,
        sample,
        has_free_fields=True,
    )
    return Range(range(start, end + 1, step), style)


def _whole_step(step: str, unit: str) -> int:
    if step and not (step.isdecimal() and int(step)):
        raise TemplateError(f"has the step {step!r}: give a whole number of {unit}, from 1 up")
    return int(step or 1)


def _times(first: re.Match[str], last: re.Match[str], step: str) -> Range:
    if bool(first["half"]) != bool(last["half"]):
        raise TemplateError("has am or pm at one end only: give it at both, or at neither")
    half, width = first["half"], 2 if first["hour"].startswith("0") and first["hour"][1:] else 1
    has_minutes = bool(first["minute"] or last["minute"])

    def write(minutes: int) -> str:
        hour, minute = divmod(minutes % _DAY_MINUTES, 60)
        if not half:
            return f"{hour:0{width}}:{minute:02}"
        swap = str.maketrans("pP", "aA") if hour < 12 else str.maketrans("aA", "pP")
        shown = f":{minute:02}" if minute or has_minutes else ""
        return f"{(hour - 1) % 12 + 1:0{width}}{shown}{half.translate(swap)}"

    def fields(minutes: int) -> tuple[Hashable, ...]:
        return ("hour", minutes // 60 % (12 if half else 24)), ("minute", minutes % 60)

    def sample(times: range) -> Iterable[int]:
        # Seven shares no factor with sixty, so every minute comes round.
        return *times[::7], *(time for time in times if time % 60 == 0)

    start, end = _minutes(first), _minutes(last)
    end += _DAY_MINUTES * (end < start)  # past midnight
    stride = _whole_step(step, "minutes") if step or has_minutes else 60
    return Range(range(start, end + 1, stride), Style(write, fields, sample, has_free_fields=True))


def _minutes(time: re.Match[str]) -> int:
    hour, minute = int(time["hour"]), int(time["minute"] or 0)
    is_real = 1 <= hour <= 12 if time["half"] else hour * 60 + minute <= _DAY_MINUTES
    if minute > 59 or not is_real:
        raise TemplateError(f"has the time {time[0]}, which no clock shows: correct it")
    if time["half"]:
        hour = hour % 12 + 12 * ("p" in time["half"].lower())
    return hour * 60 + minute


def _numbers(first: re.Match[str], last: re.Match[str], step: str) -> Range:
    """Counts in the last decimal place, and writes each value as the ends are written."""
    stride = _NUMBER.fullmatch(step)
    if step and not (stride and not stride["minus"] and _scaled(stride, MOST_DIGITS)):
        raise TemplateError(f"has the step {step!r}: give a number above 0")
    given = [first, last, stride] if stride else [first, last]
    decimals = max(len(number["fraction"] or "") for number in given)
    point = next((number["point"] for number in given if number["point"]), "")
    shows_zeros = bool(first["point"] or last["point"])
    grouping = "," if "," in first["whole"] + last["whole"] else ""
    width = len(first["whole"]) if first["whole"].startswith("0") else 1
    is_ordinal = all(end["after"].lower() in _ORDINAL_ENDINGS for end in (first, last))
    before = _affix(first["before"], last["before"])
    after = "" if is_ordinal else _affix(first["after"], last["after"])
    start, end, unit = _scaled(first, decimals), _scaled(last, decimals), 10**decimals
    if max(abs(start), abs(end)) >= 10**MOST_DIGITS:
        raise TemplateError(f"is too large: give numbers of at most {MOST_DIGITS} digits")

    def write(value: int) -> str:
        whole, fraction = divmod(abs(value), unit)
        digits = f"{whole:0{width}{grouping}}"
        digits += f"{point}{fraction:0{decimals}}" if fraction or shows_zeros else ""
        return before + "-" * (value < 0) + digits + (_ordinal(whole) if is_ordinal else after)

    def fields(value: int) -> tuple[Hashable, ...]:
        whole, fraction = divmod(abs(value), unit)
        groups = [whole // 1000**place % 1000 for place in range((len(str(whole)) + 2) // 3)]
        return (
            ("fraction", fraction % 100, value < 0),
            *(("tens", place, group % 100) for place, group in enumerate(groups)),
            *(("hundreds", place, group // 100) for place, group in enumerate(groups)),
        )

    values = range(start, end + 1, _scaled(stride, decimals) if stride else 1)
    most = MOST_WHOLE_COMPOUNDS if decimals else MOST_WHOLE_NUMBERS
    return Range(values, Style(write, fields, lambda every: _varied_digits(every, decimals), most))


def _scaled(number: re.Match[str], decimals: int) -> int:
    digits = number["whole"].replace(",", "") + (number["fraction"] or "").ljust(decimals, "0")
    return -int(digits) if number["minus"] else int(digits)


def _affix(first: str, last: str) -> str:
    if first and last and first != last:
        raise TemplateError(f"has {first!r} at one end and {last!r} at the other: make them alike")
    return first or last


def _ordinal(number: int) -> str:
    is_special = 1 <= number % 10 <= 3 and number % 100 // 10 != 1
    return _ORDINAL_ENDINGS[number % 10 - 1 if is_special else -1]


def _varied_digits(values: range, decimals: int) -> Iterator[int]:
    """Yields each digit in each place, with nothing, zeros and other digits on either side."""
    random = Random(0)
    yield from random.sample(values, _MOST_PROBED_WHOLLY)
    for place in range(len(str(max(-values[0], values[-1])))):
        unit = 10**place
        size = 100 if place == 0 or place - decimals in _TWO_DIGIT_PLACES else 10
        for digits in range(size):
            other = random.choice(values)
            above, below = abs(other) // (unit * size), abs(other) % unit
            # One digit and then zeros, in each higher place, gives "one million five".
            rounded = [10**zeros for zeros in range(len(str(above)))]
            for upper in (0, above, *rounded):
                for lower in (0, below):
                    magnitude = (upper * size + digits) * unit + lower
                    for value in (magnitude, -magnitude):
                        if values[0] <= value <= values[-1]:
                            yield values[(value - values[0]) // values.step]
