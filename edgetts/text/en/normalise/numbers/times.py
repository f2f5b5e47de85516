"""Clock times, durations and ratios."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_DURATION_CUES = frozenset(
    "remaining elapsed left duration took lasted lasts timer lap pace runtime uptime".split()
)
_RATIO_CUES = frozenset(("ratio", "odds", "scale", "aspect", "mix", "dilute"))
_CUE_REACH = 3


def read_time(text: Transcript, at: int) -> int:
    groups, end = text.digit_groups(at, ":")
    if len(groups) == 1 and text[end].tight == "." and _half_of_day(text, end + 2):
        groups, end = text.digit_groups(at, ".")
    half = _half_of_day(text, end)
    if len(groups) == 1:
        if half and len(groups[0]) in (3, 4) and text[end].tight:
            groups = [groups[0][:-2], groups[0][-2:]]
        elif not half or len(groups[0]) > 2 or not 1 <= int(groups[0]) <= 12:
            return 0
    if not _is_clock_shaped(groups) or (text.mentions(_RATIO_CUES) and not half):
        return _read_ratio(text, at)
    if not half and (int(groups[0]) > 24 or _is_near(text, at, end, _DURATION_CUES)):
        return text.say_amount(spoken_duration(groups), at, end)
    has_name = bool(half) or text[end].lower in ("o'clock", "noon", "midnight")
    spoken = spoken_clock(groups, is_bare=has_name)
    if half:
        return text.say_amount(f"{spoken} {half[0]}", at, half[1])
    if len(groups) == 3 and text[end].tight in (".", ",") and text.is_tight(end + 1, DIGITS):
        end += 2  # a log's milliseconds
    if text[end].tight == "Z":
        spoken, end = spoken + " U T C", end + 1
    return text.say_amount(spoken, at, end)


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


def spoken_duration(groups: list[str]) -> str:
    names = ("hour", "minute", "second")[-len(groups) :]
    amounts = [_counted(*pair) for pair in zip(groups, names, strict=True) if int(pair[0])]
    return " ".join(amounts) or "zero seconds"


def _counted(number: str, name: str) -> str:
    return f"{number_names.cardinal(number)} {name}{'s' * (int(number) != 1)}"


def _is_clock_shaped(groups: list[str]) -> bool:
    rest_fits = all(len(group) == 2 and group < "60" for group in groups[1:])
    return len(groups) <= 3 and len(groups[0]) <= 2 and rest_fits


def _half_of_day(text: Transcript, at: int) -> tuple[str, int] | None:
    word = text[at].lower
    if word in ("am", "pm"):
        return f"{word[0].upper()} M", at + 1
    if word in ("a", "p") and text[at + 1].tight == "." and text[at + 2].lower == "m":
        return f"{word.upper()} M", text.after_point(at + 3)
    return None


def _is_near(text: Transcript, at: int, end: int, cues: frozenset[str]) -> bool:
    if text[at - 1].lower in ("at", "by", "until", "till", "from"):
        return False
    return text.follows(at, cues, _CUE_REACH) or text[end].lower in cues


def _read_ratio(text: Transcript, at: int) -> int:
    groups, end = text.digit_groups(at, ":")
    is_code = text.is_tight(end, LETTERS) or any(len(g) > 1 and g[0] == "0" for g in groups)
    if not 2 <= len(groups) <= 3 or is_code:
        return 0
    return text.say_amount(" to ".join(map(number_names.cardinal, groups)), at, end)
