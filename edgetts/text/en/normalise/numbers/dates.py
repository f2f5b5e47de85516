"""Dates, in figures or with the month's name. An ambiguous `3/4/2027` is read month first."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.identifiers.dotted import is_calendar_version
from edgetts.text.en.normalise.numbers.times import spoken_clock
from edgetts.text.en.normalise.numbers.units import parse_unit
from edgetts.text.en.short_forms import MONTH_NAMES, MONTHS, WEEKDAYS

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
        return _read_compact_timestamp(text, at)
    groups, end = text.digit_groups(at, separator)
    if separator == "." and len(groups) == 3 and is_calendar_version(text, at):
        return 0
    if len(groups) == 3 and text.word_before(at) not in ("version", "v"):
        spoken = _spoken_full_date(groups, separator, is_cued=text.word_before(at) in _CUES)
    elif len(groups) == 2 and separator == "/":
        spoken = _spoken_partial_date(text, at, groups)
    elif len(groups) == 2 and separator == "-" and _is_year_and_month(*groups):
        spoken = spoken_date(month=groups[1], year=groups[0])
    else:
        return 0
    if spoken is None:
        return 0
    text.say_amount(spoken, at, end)
    if text[end].tight in ("T", "t") and text.is_tight(end + 1, DIGITS):
        return text.say("at", end, end + 1)
    return end


def _read_compact_timestamp(text: Transcript, at: int) -> int:
    """Reads `20270314T093000Z`."""
    date, time = text[at].text, text[at + 2].tight
    if len(date) != 8 or text[at + 1].tight != "T" or len(time) not in (4, 6) or not time.isdigit():
        return 0
    spoken = spoken_date(date[6:], date[4:6], date[:4])
    if spoken is None:
        return 0
    clock = spoken_clock([time[:2], time[2:4], time[4:] or "00"], is_bare=False)
    is_utc = text[at + 3].tight == "Z"
    return text.say_amount(f"{spoken} at {clock}{' U T C' * is_utc}", at, at + 3 + is_utc)


def _is_year_and_month(year: str, month: str) -> bool:
    """Tells `2024-05` from the years `2004-05`."""
    return len(year) == 4 and "2009" < year < "2100" and len(month) == 2 and month[0] == "0"


def read_year_first(text: Transcript, at: int) -> int:
    """Reads `2023-Nov-07`."""
    year, link = text[at].text, text[at + 1].tight
    place = at + 1 + (link in ("-", "/", "."))
    day = place + 1 + (place > at + 1)
    month, end = _month_name(text, place), _day_end(text, day)
    if len(year) != 4 or not "1900" < year < "2100" or not month or not end:
        return 0
    if text[day - 1].tight != link and place > at + 1:
        return 0
    spoken = f"{month} {number_names.ordinal(text[day].text)} {number_names.year(year)}"
    return text.say_amount(spoken, at, end)


def read_month_first(text: Transcript, at: int) -> int:
    """Reads `Dec. 3rd`, `March 3-5` and `May 4, 2027`."""
    day = text.after_point(at + 1)
    day += text[day].tight in ("-", "/")
    month = _month_name(text, at)
    end = _day_end(text, day)
    if month and not end and text[day].tight and _is_year(text, day):
        return _read_year(text, text.say(month, at, day))
    if not month or not end or (end == day + 1 and _may_be_verb(text, at, at, end)):
        return 0
    if text[day - 1].tight in ("-", "/") and text[end].tight == text[day - 1].tight:
        text.say(month, at, day)
        return _read_year(text, text.say_amount(number_names.ordinal(text[day].text), day, end))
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
    has_own_day = has_own_day and not text[place + 1].tight
    is_bare = place == at + 1
    if not month or has_own_day or (is_bare and _may_be_verb(text, place, at, place + 1)):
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


def _may_be_verb(text: Transcript, month: int, first: int, end: int) -> bool:
    """Tells "you may 5 times" and "these 5 may go" from dates in lower case."""
    if text[month].text not in _VERBS_TOO or _is_year(text, end + (text[end].text == ",")):
        return False
    cue = text.word_before(first - (text[first - 1].text == ","))
    is_linked = text[end].lower in ("at", "and", "or", "to") and cue in (*_WEAK_CUES, "is", "for")
    return not (cue in _CUES or is_linked or text[end].kind != LETTERS)


def _is_year(text: Transcript, at: int) -> bool:
    return text[at].kind == DIGITS and len(text[at].text) == 4 and "1000" < text[at].text < "2200"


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
    # Two digits are a year only in `14-Mar-27` and `14MAR27`.
    is_joined = year.tight.isdigit() and text[at - 1].tight and text[at].tight != ","
    is_short = (
        is_joined and len(year.text) == 2 and (place == at or text[at - 2].text == text[at].text)
    )
    if _is_year(text, place) or is_short:
        return text.say_amount(number_names.year(year.text), place, place + 1)
    return at
