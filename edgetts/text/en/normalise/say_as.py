"""Reads text in the way that SSML's <say-as> asks."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.numbers.dates import spoken_date
from edgetts.text.en.normalise.numbers.romans import roman_value
from edgetts.text.en.normalise.numbers.times import spoken_duration
from edgetts.text.en.normalise.numbers.written_number import parse_number
from edgetts.text.en.normalise.transcript import spelled
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.en.normalise.transcript import Transcript

_SYMBOL_NAMES = table(
    ". dot, - dash, _ underscore, @ at, / slash, \\ backslash, # hash, * star, + plus, & and, "
    "= equals, % percent, $ dollar, ! exclamation mark, ? question mark, : colon, ; semicolon"
)
_KEYPAD = dict(zip("abcdefghijklmnopqrstuvwxyz", "22233344455566677778889999", strict=True))
_DATE_FIELDS = {"d": "day", "m": "month", "y": "year"}
# The ordinary rules already read these.
_AS_WRITTEN = (
    "currency",
    "unit",
    "measure",
    "address",
    "net",
    "url",
    "email",
    "name",
    "interjection",
)


def read_as_asked(text: Transcript, at: int) -> int:
    """Returns 0 to leave the text to the ordinary rules."""
    token = text[at].token
    assert token.say_as is not None
    kind, form = token.say_as
    end = at + 1
    while text[end].token is token:
        end += 1
    if kind not in _READERS:
        if kind not in _AS_WRITTEN:
            message = (
                f"SSML <say-as> cannot interpret as {kind[:40]!r}, so its text is read as usual"
            )
            text.warner.warn(f"say-as {kind}", f"{message}: use one of {', '.join(_READERS)}")
        return 0
    spoken = _READERS[kind](text, at, end, form)
    return text.say_amount(spoken, at, end) if spoken else 0


def _characters(text: Transcript, at: int, end: int, form: str) -> str:
    words: list[str] = []
    for atom in text.atoms[at:end]:
        if words and not atom.tight:
            words.append(",")
        if atom.kind == DIGITS:
            words.append(number_names.digits(atom.text))
        else:
            words.append(
                spelled(atom.text) if atom.kind == LETTERS else _SYMBOL_NAMES.get(atom.text, "")
            )
    return " ".join(words)


def _digits(text: Transcript, at: int, end: int, form: str) -> str:
    return _characters(text, at, end, form).replace("dash", ",").replace("dot", "point")


def _telephone(text: Transcript, at: int, end: int, form: str) -> str:
    groups = []
    for atom in text.atoms[at:end]:
        if atom.kind == DIGITS:
            number = atom.text
            parts = (number[:3], number[3:6], number[6:]) if len(number) == 10 else (number,)
            groups += [number_names.digits(part) for part in parts]
        elif atom.lower in ("x", "ext"):
            groups.append("extension")
        elif atom.kind == LETTERS:
            groups.append(
                number_names.digits("".join(_KEYPAD.get(letter, "") for letter in atom.lower))
            )
        elif atom.text in "*#":
            groups.append("star" if atom.text == "*" else "pound")
    return "plus " * (text[at].text == "+") + " , ".join(groups).replace("extension ,", "extension")


def _cardinal(text: Transcript, at: int, end: int, form: str) -> str | None:
    if form in ("ordinal", "digits", "telephone"):
        return _READERS[form](text, at, end, "")
    sign = {"-": "minus ", "+": "plus "}.get(text[at].text, "")
    figure = parse_number(text, at + bool(sign))
    if figure and figure.end == end:
        return sign + figure.spoken()
    value = roman_value(text.written(at, end))
    return number_names.cardinal(str(value)) if value else None


def _ordinal(text: Transcript, at: int, end: int, form: str) -> str | None:
    written = text.written(at, end).replace(",", "").rstrip(".")
    if written.isascii() and written.isdigit():
        return number_names.ordinal(written)
    value = roman_value(written)
    return number_names.ordinal(str(value)) if value else None


def _date(text: Transcript, at: int, end: int, form: str) -> str | None:
    groups = _digit_groups(text, at, end)
    order = "".join(dict.fromkeys(letter for letter in form if letter in _DATE_FIELDS))
    if groups and not order:
        order = ("ymd" if len(groups[0]) == 4 else "mdy")[: len(groups)]
    if not groups or len(order) != len(groups):
        return None
    return spoken_date(**{_DATE_FIELDS[key]: part for key, part in zip(order, groups, strict=True)})


def _time(text: Transcript, at: int, end: int, form: str) -> str | None:
    return _duration(text, at, end, form) if text[at + 1].tight == "'" or form == "ms" else None


def _duration(text: Transcript, at: int, end: int, form: str) -> str | None:
    groups = _digit_groups(text, at, end)
    if form in ("hm", "h:m"):
        groups.append("0")
    return spoken_duration(groups) if 2 <= len(groups) <= 3 else None


def _fraction(text: Transcript, at: int, end: int, form: str) -> str | None:
    groups = _digit_groups(text, at, end)
    if len(groups) not in (2, 3) or text[end - 2].text != "/" or int(groups[-1]) < 2:
        return None
    if len(groups) == 2:
        return number_names.fraction(*groups)
    return f"{number_names.cardinal(groups[0])} and {number_names.fraction(*groups[1:], one='a')}"


def _digit_groups(text: Transcript, at: int, end: int) -> list[str]:
    """Returns the runs of digits, or none if there are letters too."""
    atoms = text.atoms[at:end]
    if any(atom.kind == LETTERS for atom in atoms):
        return []
    return [atom.text for atom in atoms if atom.kind == DIGITS]


_READERS: dict[str, Callable[[Transcript, int, int, str], str | None]] = {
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
