"""Dates, in figures or with the month's name. An ambiguous `3/4/2027` is read month first."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.numbers.units import parse_unit
from edgetts.text.en.short_forms import MONTH_NAMES, MONTHS, WEEKDAYS
from edgetts.text.phrasing import COMMA_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_SUFFIXES = ("st", "nd", "rd", "th")
_CUES = frozenset("on due until till since date dated expires exp starting".split()).union(
    WEEKDAYS, WEEKDAYS.values()
)
_WEAK_CUES = ("by", "from", "to", "before", "after", "through")  # as in "cut by 1/3"
_VERBS_TOO = ("may", "march", "mar")


def spoken_date(day: str = "", month: str = "", year: str = "") -> str | None:
    """Returns a date of which any part may be missing, or None if there is no such date."""
    if (day and not _is_day(day)) or (month and not (len(month) <= 2 and 1 <= int(month) <= 12)):
        return None
    if len(year) not in (0, 2, 4):
        return None
    words = (
        month and MONTH_NAMES[int(month) - 1],
        day and number_names.ordinal(day),
        year and number_names.year(year),
    )
    return " ".join(words)


def read_numeric_date(text: Transcript, at: int) -> int:
    separator = text[at + 1].tight
    if separator not in ("/", "-", "."):
        return 0
    groups, end = text.digit_groups(at, separator)
    if len(groups) == 3 and text.word_before(at) not in ("version", "v"):
        spoken = _spoken_full_date(groups, separator, is_cued=text.word_before(at) in _CUES)
    elif len(groups) == 2 and separator == "/":
        spoken = _spoken_partial_date(text, at, groups)
    else:
        return 0
    if spoken is None:
        return 0
    text.say_amount(spoken, at, end)
    if text[end].tight == "T" and text.is_tight(end + 1, DIGITS):
        return text.say("at", end, end + 1)
    if text[end].kind == DIGITS:
        text.pause(COMMA_PAUSE)  # or a log's time would run on from the year
    return end


def read_month_first(text: Transcript, at: int) -> int:
    """Reads `Dec. 3rd`, `March 3-5` and `May 4, 2027`."""
    day = text.after_point(at + 1)
    month = _month_name(text, at)
    end = _day_end(text, day)
    if not month or not end or (text[at].text in _VERBS_TOO and end == day + 1):
        return 0
    runs_on = text[end].tight in (":", ".", ",", "/") and text.is_tight(end + 1, DIGITS)
    if (runs_on and len(text[end + 1].text) != 4) or text[end].text == "%":
        return 0
    text.say(month, at, day)
    text.say_amount(number_names.ordinal(text[day].text), day, end)
    link = text[end].text
    last_end = _day_end(text, end + 1) if link in ("-", "–", "to", "through", "and") else 0
    if last_end and text[last_end].lower not in (":", "am", "pm", "a", "p"):
        text.say(link if link.isalpha() else "to", end, end + 1)
        end = text.say_amount(number_names.ordinal(text[end + 1].text), end + 1, last_end)
    return _read_year(text, end)


def read_day_first(text: Transcript, at: int) -> int:
    """Reads `3 March`, `the 3rd of March 2027`, `3-5 May` and `14-Mar-2027`."""
    end = _day_end(text, at)
    if not end:
        return 0
    last_end = _day_end(text, end + 1) if text[end].text in ("-", "–") else 0
    place = last_end or end
    place += text[place].lower == "of" or text[place].tight in ("-", "/")
    month = _month_name(text, place)
    has_own_day = _day_end(text, place + 1) and text[place + 2].tight != ":"
    if not month or text[place].text in _VERBS_TOO or has_own_day:
        return 0
    article = "" if text[at - 1].lower == "the" else "the "
    text.say(article + number_names.ordinal(text[at].text), at, end)
    if last_end:
        text.say("to the " + number_names.ordinal(text[end + 1].text), end + 1, last_end)
    text.say("of", place - (text[place - 1].lower == "of"), place + (text[place - 1].lower != "of"))
    return _read_year(text, text.say_amount(month, place, text.after_point(place + 1)))


def _spoken_full_date(groups: list[str], separator: str, *, is_cued: bool) -> str | None:
    first, second, third = groups
    if len(first) == 4:
        return spoken_date(third, second, first) if "1000" < first < "2200" else None
    if len(third) != 4 and separator != "/" and not is_cued:
        return None
    month_first, day_first = spoken_date(second, first, third), spoken_date(first, second, third)
    return day_first or month_first if separator == "." else month_first or day_first


def _spoken_partial_date(text: Transcript, at: int, groups: list[str]) -> str | None:
    first, second = groups
    if len(second) == 4:
        return spoken_date(month=first, year=second) if second[:2] in ("19", "20") else None
    cue = text.word_before(at - (text[at - 1].text == ","))
    following = text[at + 3]
    is_measure = following.lower in ("of", "cup", "inch", "tank", "mile") or parse_unit(
        text, at, at + 3, is_one=True
    )
    is_cued = cue in _CUES or (cue in _WEAK_CUES and int(second) > 10)
    if is_measure or not (is_cued or first[0] == "0" or second[0] == "0"):
        return None
    if cue in ("expires", "exp") and len(first) == 2 and second > "24":
        return spoken_date(month=first, year=second)
    return spoken_date(second, first) or (
        spoken_date(first, second) if groups != ["24", "7"] else None
    )


def _month_name(text: Transcript, at: int) -> str | None:
    word = text[at].lower if text[at].kind == LETTERS else ""
    return word if word in MONTH_NAMES else MONTHS.get(word)


def _is_day(number: str) -> bool:
    return len(number) <= 2 and 1 <= int(number) <= 31


def _day_end(text: Transcript, at: int) -> int:
    if text[at].kind != DIGITS or not _is_day(text[at].text):
        return 0
    return at + 1 + (text[at + 1].tight.lower() in _SUFFIXES)


def _read_year(text: Transcript, at: int) -> int:
    """Reads a year if one follows, without pausing at its comma."""
    place = at + (text[at].tight in (",", "-", "/"))
    year = text[place]
    if year.kind == DIGITS and len(year.text) == 4 and "1000" < year.text < "2200":
        return text.say_amount(number_names.year(year.text), place, place + 1)
    return at
