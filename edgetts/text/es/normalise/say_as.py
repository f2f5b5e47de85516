"""Reads text in the way that SSML's <say-as> asks."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.numbers.agreement import form_before
from edgetts.text.es.normalise.numbers.calendar import read_time, spoken_date, spoken_duration
from edgetts.text.es.normalise.numbers.figure import figure_at
from edgetts.text.es.normalise.numbers.ordinals import roman_value
from edgetts.text.es.normalise.numbers.telephones import spoken_groups
from edgetts.text.es.normalise.passage import ALPHABET
from edgetts.text.es.normalise.patterns import pattern, spelled
from edgetts.text.es.normalise.symbols import NAMES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.es.normalise.passage import Passage

_DIGITS = pattern(r"\d+")
_KEYPAD = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "22233344455566677778889999")
_FIELDS = {"d": "day", "m": "month", "y": "year"}
_GENDERS = {"feminine": names.FEMININE, "masculine": names.MASCULINE}


def read_as_asked(passage: Passage, at: int) -> int:
    """Returns 0 to leave the text to the ordinary rules."""
    end, kind, form = passage.asked[at]
    written = passage.text[at:end].strip()
    if kind not in _READERS:
        message = f"SSML <say-as> cannot interpret as {kind[:40]!r}, so its text is read as usual"
        passage.warner.warn(f"say-as {kind}", f"{message}: use one of {', '.join(_READERS)}")
        return 0
    if kind in ("cardinal", "number") and form in ("ordinal", "digits", "telephone"):
        kind = form
    if kind in ("cardinal", "number", "ordinal"):
        is_one = kind == "ordinal" or written == "1"
        before = passage.words_before(1)[0]
        form = _GENDERS.get(form) or form_before(passage.word_after(end), is_one, before)
    if spoken := _READERS[kind](written, form):
        return passage.say(spoken, at, end)
    return read_time(passage, at, is_asked=True) if kind == "time" else 0


def _characters(written: str, form: str) -> str:
    def name(character: str) -> str:
        if character in ALPHABET:
            return spelled(character)
        if "0" <= character <= "9":
            return names.digits(character)
        return "," if character == " " else NAMES.get(character, "")

    return " ".join(map(name, written))


def _digits(written: str, form: str) -> str:
    return _characters(written.replace("-", " "), form)


def _telephone(written: str, form: str) -> str:
    number, _, extension = written.upper().replace("EXT", "\n").partition("\n")
    spoken = "más " * written.startswith("+")
    spoken += spoken_groups(_DIGITS.findall(number.translate(_KEYPAD)))
    return spoken + (f" , extensión {_digits(extension.strip('. '), '')}" if extension else "")


def _cardinal(written: str, form: str) -> str:
    sign = {"-": "menos ", "+": "más "}.get(written[:1], "")
    figure = figure_at(written, len(sign[:1]))
    if figure and figure.end == len(written):
        return sign + figure.spoken(form)
    return names.cardinal(value, form) if (value := roman_value(written.upper())) else ""


def _ordinal(written: str, form: str) -> str:
    number = written.replace(".", "")
    is_number = _DIGITS.fullmatch(number) and len(number) <= names.MOST_DIGITS
    value = int(number) if is_number else roman_value(number.upper())
    return names.ordinal(value, form) if value else ""


def _groups(written: str) -> list[str]:
    """Returns the runs of digits, or none if there are letters too or one is too long."""
    groups = _DIGITS.findall(written)
    is_plain = not any(map(str.isalpha, written)) and all(len(group) <= 6 for group in groups)
    return groups if is_plain else []


def _date(written: str, form: str) -> str:
    groups = _groups(written)
    order = "".join(dict.fromkeys(letter for letter in form if letter in _FIELDS))
    if groups and not order:
        order = ("ymd" if len(groups[0]) == 4 else "dmy")[: len(groups)]
    if not groups or len(order) != len(groups):
        return ""
    return spoken_date(**{_FIELDS[key]: part for key, part in zip(order, groups, strict=True)})


def _time(written: str, form: str) -> str:
    return _duration(written, form) if "'" in written or form == "ms" else ""


def _duration(written: str, form: str) -> str:
    groups = [int(group) for group in _groups(written)] + [0] * (form in ("hm", "h:m"))
    return spoken_duration(*[0, *groups][-3:]) if 2 <= len(groups) <= 3 else ""


def _fraction(written: str, form: str) -> str:
    groups = [int(group) for group in _groups(written)]
    if len(groups) not in (2, 3) or "/" not in written or groups[-1] < 2:
        return ""
    part = names.fraction(*groups[-2:])
    if len(groups) == 2:
        return part
    return f"{names.cardinal(groups[0])} y {part.replace('un medio', 'medio')}"


_READERS: dict[str, Callable[[str, str], str]] = {
    "characters": _characters,
    "spell-out": _characters,
    "verbatim": _characters,
    "digits": _digits,
    "cardinal": _cardinal,
    "number": _cardinal,
    "ordinal": _ordinal,
    "fraction": _fraction,
    "date": _date,
    "time": _time,
    "duration": _duration,
    "telephone": _telephone,
}
