"""Clock times, durations and ratios."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.numbers.rates import parse_rate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_DURATION_CUES = frozenset(
    "remaining elapsed duration took lasted lasts timer lap pace runtime uptime length countdown "
    "stopwatch playtime downtime airtime".split()
)
_AFTER_A_DURATION = _DURATION_CUES | {"left", "long"}
_TIMED_THINGS = frozenset(
    "song track video clip recording episode podcast audiobook album playlist film movie marathon "
    "race runs ran total".split()
)
# With two fields, these may be hours and minutes.
_LONG_THINGS = frozenset(
    "flight meeting marathon film movie drive trip journey battery shift sleep slept bus "
    "train".split()
)
_BEFORE_A_CLOCK = ("at", "by", "until", "till", "from", "since", "before", "after")
_CLOCKS = frozenset("now clock current local today tomorrow yesterday sunrise sunset".split())
_ZONES = frozenset("UTC GMT Z EST EDT CST CDT MST MDT PST PDT CET CEST BST".split())
_RATIO_CUES = frozenset(("ratio", "odds", "scale", "aspect", "mix", "dilute"))
_CUE_REACH = 3


def read_time(text: Transcript, at: int) -> int:
    groups, end = text.digit_groups(at, ":")
    if len(groups) == 1 and text[end].tight == "." and _half_of_day(text, end + 2):
        groups, end = text.digit_groups(at, ".")
    half = _half_of_day(text, end) or _half_in_one_letter(text, at, end)
    if len(groups) == 1:
        if _is_time_without_colon(text, at, has_half=bool(half)):
            groups = [groups[0][:-2], groups[0][-2:]]
        elif not half or len(groups[0]) > 2 or not 1 <= int(groups[0]) <= 12:
            return 0
    if not _is_clock_shaped(groups) or (text.mentions(_RATIO_CUES) and not half):
        return _read_ratio(text, at)
    if half:
        return text.say_amount(f"{spoken_clock(groups, is_bare=True)} {half[0]}", at, half[1])
    has_fraction = text[end].tight in (".", ",") and text.is_tight(end + 1, DIGITS)
    has_fraction = has_fraction and (len(groups) == 3 or text[end].text == ".")
    fraction, end = (text[end + 1].text, end + 2) if has_fraction else ("", end)
    if _is_duration(text, at, end, groups, has_fraction=has_fraction):
        rate, end = parse_rate(text, end)
        return text.say_amount(spoken_duration(groups, fraction) + rate, at, end)
    if int(groups[0]) > 24:
        plainly = [number_names.cardinal(groups[0]), *map(number_names.pair, groups[1:])]
        return text.say_amount(" , ".join(plainly).replace("oh zero", "hundred"), at, end)
    spoken = spoken_clock(groups, is_bare=text[end].lower in ("o'clock", "noon", "midnight"))
    is_stamp = text[at - 1].tight in ("T", "t") or len(groups) == 3
    zone, end = _parse_offset(text, end) if is_stamp or text[end].tight == "Z" else ("", end)
    return text.say_amount(f"{spoken} {zone}", at, end)


def _is_time_without_colon(text: Transcript, at: int, *, has_half: bool) -> bool:
    """Knows `930 PM` and `1800Z`."""
    number, following = text[at].text, text[at + 1]
    if len(number) not in (3, 4) or number[-2] > "5":
        return False
    if has_half:
        return 1 <= int(number[:-2]) <= 12
    return len(number) == 4 and number < "2400" and following.text in ("UTC", "GMT", "Z")


def _is_duration(
    text: Transcript, at: int, end: int, groups: list[str], *, has_fraction: bool
) -> bool:
    before = text[at - 1]
    follows_date = text.amount_end == at or before.tight in ("T", "t")
    if follows_date or text[end].text in _ZONES or end == at + 1:
        return False
    is_pace = text[end].text == "/" and text[end + 1].lower in ("km", "mi", "mile")
    if is_pace or (has_fraction and len(groups) == 2):
        return True
    if (before.lower in _BEFORE_A_CLOCK or _tells_the_time(text, at)) and int(groups[0]) <= 24:
        return False
    is_cued = text.follows(at, _DURATION_CUES, _CUE_REACH) or text[end].lower in _AFTER_A_DURATION
    is_cued = is_cued or (text.word_before(at) == "left" and text.follows(at, ("time",), 3))
    if len(groups) == 2:
        is_range = text[end].text in ("-", "–") and text[end + 2].tight == ":"
        return is_cued and not is_range and not text.mentions(_LONG_THINGS)
    if is_cued or before.lower in ("in", "for", "of") or int(groups[0]) > 24:
        return True
    # A log's line may open with any time. Elsewhere, a clock with seconds has two digits of hours.
    is_stamp = not text.word_before(at) and text[end + (text[end].text == "]")].kind == LETTERS
    if is_stamp or text.mentions(_CLOCKS):
        return False
    return len(groups[0]) == 1 or groups[0] == "00" or text.mentions(_TIMED_THINGS)


def _tells_the_time(text: Transcript, at: int) -> bool:
    return text.written(max(at - 3, 0), at).lower() in ("thetimeis", "itis", "it's")


def _parse_offset(text: Transcript, at: int) -> tuple[str, int]:
    """Returns the words and end of a timestamp's `Z`, `+02:00` or `-0500`."""
    if text[at].tight in ("Z", "z"):
        return "U T C", at + 1
    groups, end = text.digit_groups(at + 1, ":")
    offset = "".join(groups)
    is_offset = text[at].text in ("+", "-") and text[at + 1].tight and len(offset) in (2, 4)
    if not is_offset or offset[:2] > "14" or offset[2:] not in ("", "00", "30", "45"):
        return "", at
    if not int(offset):
        return "U T C", end
    minutes = number_names.cardinal(offset[2:]) if offset[2:].strip("0") else ""
    sign = "plus" if text[at].text == "+" else "minus"
    return f", U T C {sign} {number_names.cardinal(offset[:2])} {minutes}", end


def spoken_clock(groups: list[str], *, is_bare: bool) -> str:
    """`is_bare` leaves out "o'clock", for when "a m" or the like follows."""
    hour, minutes, seconds = (*groups, "00", "00")[:3]
    spoken = number_names.cardinal(hour)
    if minutes != "00":
        spoken += " " + number_names.pair(minutes)
    elif not is_bare:
        on_the_hour = " o'clock" if int(hour) <= 12 else " hundred"
        spoken = "midnight" if int(hour) % 24 == 0 else spoken + on_the_hour
    return spoken if seconds == "00" else f"{spoken} and {_counted(seconds, 'second')}"


def spoken_duration(groups: list[str], fraction: str = "") -> str:
    """`fraction` is the digits after the seconds' point."""
    names = ("hour", "minute", "second")[-len(groups) :]
    amounts = [_counted(*pair) for pair in zip(groups, names, strict=True) if int(pair[0])]
    if fraction.strip("0"):
        seconds = f"{number_names.cardinal(groups[-1])} point {number_names.digits(fraction)}"
        amounts[len(amounts) - bool(int(groups[-1])) :] = [f"{seconds} seconds"]
    return " ".join(amounts) or "zero seconds"


def _counted(number: str, name: str) -> str:
    return f"{number_names.cardinal(number)} {name}{'s' * (int(number) != 1)}"


def _is_clock_shaped(groups: list[str]) -> bool:
    rest_fits = all(len(group) == 2 and group < "60" for group in groups[1:])
    return len(groups) <= 3 and len(groups[0]) <= 2 and rest_fits


def _half_of_day(text: Transcript, at: int) -> tuple[str, int] | None:
    word = text[at].lower
    if word in ("am", "pm") and not text.is_tight(at + 1, DIGITS):
        return f"{word[0].upper()} M", at + 1
    if word in ("a", "p") and text[at + 1].tight == "." and text[at + 2].lower == "m":
        return f"{word.upper()} M", text.after_point(at + 3)
    return None


def _half_in_one_letter(text: Transcript, at: int, end: int) -> tuple[str, int] | None:
    """Knows `9:30a` and `9a-5p`."""
    letter = text[end].tight
    if letter not in ("a", "p"):
        return None
    opens_range = letter == "a" and text[end + 1].text in ("-", "–") and text[end + 3].tight == "p"
    closes_range = text[at - 1].text in ("-", "–") and text[at - 2].tight == "a"
    is_meant = opens_range or closes_range or text[at + 1].tight == ":"
    return (f"{letter.upper()} M", end + 1) if is_meant else None


def _read_ratio(text: Transcript, at: int) -> int:
    groups, end = text.digit_groups(at, ":")
    is_code = text.is_tight(end, LETTERS) or any(len(g) > 1 and g[0] == "0" for g in groups)
    if not 2 <= len(groups) <= 3 or is_code:
        return 0
    return text.say_amount(" to ".join(map(number_names.cardinal, groups)), at, end)
