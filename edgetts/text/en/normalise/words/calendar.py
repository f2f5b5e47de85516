"""The short names of days and months, where the words around them show that they are."""

from __future__ import annotations

from edgetts.text.en import short_forms
from edgetts.text.en.normalise.atoms import DIGITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_RANGE_LINKS = ("-", "–", "/", "&", ",", "to", "through", "thru", "and", "or")
_MONTH_CUES = frozenset("in since until till next last every this due early late".split())
_DAY_CUES = _MONTH_CUES | {"on", "by", "from", "open", "closed", "except"}
_ALSO_WORDS = frozenset("jan mar may sat sun wed mon".split())
_SHORTEST_DAYS = short_forms.table(
    "M monday, Mo monday, T tuesday, Tu tuesday, W wednesday, We wednesday, Th thursday, "
    "F friday, Fr friday, Sa saturday, Su sunday"
)
_HOURS_CUES = frozenset("open closed hours am pm classes meets weekly :".split())


def read_calendar_word(text: Transcript, at: int) -> int:
    atom, end = text[at], text.after_point(at + 1)
    if days_end := _read_shortest_days(text, at):
        return days_end
    is_month = atom.lower in short_forms.MONTHS or atom.lower in short_forms.MONTH_NAMES
    if is_month and text[end + (text[end].tight in ("-", "/"))].kind == DIGITS:
        from edgetts.text.en.normalise.numbers.dates import read_month_first

        if date_end := read_month_first(text, at):
            return date_end
    name = short_forms.MONTHS.get(atom.lower) or short_forms.WEEKDAYS.get(atom.lower)
    is_doubtful = atom.lower in _ALSO_WORDS or atom.text.isupper()
    if name is None or (is_doubtful and not _is_meant(text, at, end, is_month=is_month)):
        return 0
    if text[end].text in ("-", "–") and short_forms.is_calendar_word(text[end + 1].text):
        return text.say("to", text.say(name, at, end), end + 1)
    return text.say(name, at, end)


def _is_meant(text: Transcript, at: int, end: int, *, is_month: bool) -> bool:
    following = text[end + (text[end].text in _RANGE_LINKS or text[end].text == ":")]
    previous = text[at - 1 - (text[at - 1].text in _RANGE_LINKS)]
    if previous.text == ".":
        previous = text[at - 3]
    is_lower = text[at].text.islower()
    is_listed = any(
        other.text.islower() == is_lower
        and other.text != "may"
        and short_forms.is_calendar_word(other.text)
        for other in (following, previous)
    )
    is_cued = text[at - 1].lower in (_MONTH_CUES if is_month else _DAY_CUES)
    follows_time = text.amount_end == at and text[at - 1].lower in ("am", "pm")
    opens_date = following.kind == DIGITS and short_forms.is_calendar_word(text[end + 1].text)
    if not is_month and (follows_time or opens_date):
        return True
    if is_lower:
        is_dated = following.kind == DIGITS or is_cued
        return is_listed or (is_dated and text[at].text in ("jan", "mon", "wed"))
    return is_listed or (is_cued and not text[end].text[:1].isupper()) or following.kind == DIGITS


def _read_shortest_days(text: Transcript, at: int) -> int:
    """Reads `M-F`, `Sa-Su` and `M/W/F`."""
    link, end = text[at + 1].tight, at + 1
    if (
        link not in ("-", "–", "/")
        or text[at].text not in _SHORTEST_DAYS
        or text[at - 1].tight == "-"
    ):
        return 0
    while text[end].tight == link and (
        text[end + 1].tight in _SHORTEST_DAYS or text[end + 1].tight.lower() in short_forms.WEEKDAYS
    ):
        end += 2
    written = [text[index].text for index in range(at, end, 2)]
    if len(written) < 2 or text[end].tight == link or len(set(written)) < len(written):
        return 0
    is_sure = max(map(len, written)) > 1 or text.written(at, end) in ("M-F", "M–F", "M/W/F")
    if not (is_sure or (text.mentions(_HOURS_CUES) and link != "/")):
        return 0
    days = [_SHORTEST_DAYS.get(day) or short_forms.WEEKDAYS[day.lower()] for day in written]
    last_link = "to" if link != "/" and len(days) == 2 else "and"
    return text.say(f"{' , '.join(days[:-1])} {last_link} {days[-1]}", at, end)
