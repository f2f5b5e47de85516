"""Dates and times of day."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.numbers.amounts import is_abbreviations_point
from edgetts.text.es.normalise.numbers.ordinals import roman_value
from edgetts.text.es.normalise.patterns import END, either, pattern
from edgetts.text.es.short_forms import MONTHS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

MONTH_NAMES = list(dict.fromkeys(MONTHS.values()))
_MONTH = either([*MONTHS, *MONTH_NAMES])
_DATE = pattern(r"(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d\d)(?![./-]?\d)")
_YEAR_FIRST = pattern(r"(\d{4})([/-])(\d\d?)\2(\d\d?)(?!\d)(T(?=\d\d:))?")
_ROMAN_MONTH = pattern(r"(\d\d?)[/.-]([IVX]{1,4})[/.-](\d{4})(?!\d)")
_DAY_AND_MONTH = pattern(r"(\d\d?)/(\d\d?)(?![/.,]?\d)")
_MONTH_AND_YEAR = pattern(r"(\d\d)/([12]\d{3})(?!\d)")
_NAMED = pattern(
    rf"(\d\d?)(?:[\s/-]|\sde\s)?({_MONTH})(?:\.?[\s/-]?(\d{{4}})|[/-](\d\d))?{END}", any_case=True
)
_BEFORE_A_DAY = frozenset(
    "el del al día fecha hasta desde lunes martes miércoles jueves viernes sábado domingo".split()
)
_HALF = rf"(?:\s?(?P<half>[aApP])\.?\s?[mM]{END})"
_HOURS = rf"(?P<hours>\s?(?:horas|hrs|hs|h){END})"
_CLOCK = pattern(
    r"(?P<hour>[01]?\d|2[0-4])(?P<mark>[:.h])(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d))?"
    rf"(?![.:,]?\d)(?:{_HALF}|{_HOURS})?"
)
_HOUR = pattern(rf"(?P<hour>1[0-2]|0?\d)(?:{_HALF}|(?P<hours>(?!)))")
_LAP = pattern(r"""(?:(\d\d?)h\s?)?(\d\d?)'\s?(\d\d)(?:"|'')""")
_BEFORE_A_TIME = ("la", "las", "de", "a")


def spoken_date(day: str = "", month: str = "", year: str = "") -> str:
    """Each field is digits or empty. Returns "" if there is no such date."""
    if len(day + month + year) > 8 or not (0 < int(day or 1) <= 31 and 0 < int(month or 1) <= 12):
        return ""
    if len(year) == 2:
        year = ("20" if year < "50" else "19") + year
    fields = (
        day and names.cardinal(int(day)),
        month and MONTH_NAMES[int(month) - 1],
        year and names.cardinal(int(year)),
    )
    return " de ".join(filter(None, fields))


def read_date(passage: Passage, at: int) -> int:
    text, before, spoken = passage.text, passage.words_before(1)[0], ""
    if match := _YEAR_FIRST.match(text, at):
        spoken = spoken_date(match[4], match[3], match[1])
        spoken += " ," * bool(spoken and match[5])
    elif match := _DATE.match(text, at):
        day, mark, month, year = match.groups()
        if mark != "." or len(year) == 4 or before in _BEFORE_A_DAY:
            spoken = spoken_date(day, month, year) or spoken_date(month, day, year)
    elif match := _ROMAN_MONTH.match(text, at):
        spoken = spoken_date(match[1], str(roman_value(match[2])), match[3])
    elif match := _NAMED.match(text, at):
        name = match[2].lower()
        month = str(MONTH_NAMES.index(MONTHS.get(name, name)) + 1)
        year = match[3] or match[4] or ""
        is_written_out = name in MONTH_NAMES and " de " in match[0].lower()
        if not (is_written_out and match[1][0] != "0") and (name != "set" or year):
            spoken = spoken_date(match[1], month, year)
    elif match := _MONTH_AND_YEAR.match(text, at):
        spoken = spoken_date("", match[1], match[2])
    elif match := _DAY_AND_MONTH.match(text, at):
        is_padded = "0" in (match[1][0], match[2][0])
        is_share = len(match[0]) == 3 and passage.word_after(match.end()) in ("de", "del")
        if is_padded or (before in _BEFORE_A_DAY and not is_share):
            spoken = spoken_date(match[1], match[2])
    if not (match and spoken):
        return 0
    is_short = match[0][-1].isalpha() and is_abbreviations_point(text, match.end())
    return passage.say(spoken, at, match.end() + is_short)


def read_time(passage: Passage, at: int, is_asked: bool = False) -> int:
    text, before = passage.text, passage.words_before(1)[0]
    if lap := _LAP.match(text, at):
        return passage.say(spoken_duration(*map(int, lap.groups("0"))), at, lap.end())
    if not (match := _CLOCK.match(text, at) or _HOUR.match(text, at)):
        return 0
    fields, end = match.groupdict(""), match.end()
    is_marked = fields["half"] or fields["hours"]
    if fields.get("mark") == "." and not (is_marked or is_asked or _is_time(passage, end, before)):
        return 0
    hour, minute = int(fields["hour"]), int(fields.get("minute") or 0)
    spoken = names.cardinal(hour, names.FEMININE)
    if second := int(fields.get("second") or 0):
        spoken = spoken_duration(hour, minute, second)
    elif minute:
        spoken += f" y {names.cardinal(minute)}"
    elif not fields["half"] and hour != 1 and (fields["hours"] or not hour):
        spoken += " horas"
    elif not is_marked and before not in _BEFORE_A_TIME and text[end : end + 1] != "-":
        spoken += " en punto" * (passage.word_after(end) not in ("en", "de", "a"))
    if fields["half"] and passage.word_after(end + (text[end : end + 1] == ".")) != "de":
        spoken += _part_of_day(hour % 12 + 12 * (fields["half"] in "pP"))
    return passage.say(spoken, at, end + bool(is_marked and is_abbreviations_point(text, end)))


def _is_time(passage: Passage, end: int, before: str) -> bool:
    """Tells "a las 9.30" from "las 9.30 toneladas"."""
    return before in ("la", "las") and not passage.word_after(end).endswith("as")


def _part_of_day(hour: int) -> str:
    if hour == 12:
        return " del mediodía"
    if hour == 0 or hour >= 20:
        return " de la noche"
    return " de la madrugada" if hour < 6 else " de la mañana" if hour < 12 else " de la tarde"


def spoken_duration(hours: int, minutes: int, seconds: int) -> str:
    fields = (
        (hours, names.FEMININE, "hora"),
        (minutes, names.MASCULINE, "minuto"),
        (seconds, names.MASCULINE, "segundo"),
    )
    said = [f"{names.cardinal(n, form)} {unit}{'s' * (n != 1)}" for n, form, unit in fields if n]
    *first, last = said or ["cero segundos"]
    return f"{' '.join(first)} y {last}" if first else last
