"""Rewrites the text of SSML's say-as. Text that does not fit its kind is left as it is."""

from __future__ import annotations

import re
from itertools import groupby

from edgetts.text.ja.normalise.forms import clock
from edgetts.text.ja.normalise.passage import Given
from edgetts.text.ja.spelling import name_of, spell_digits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.ja.normalise.passage import Passage
    from edgetts.text.tokeniser import Token
    from edgetts.text.warn_once import Warner

    Pieces = list[str | Given]

_ORDINARY = "currency unit measure address net url email name interjection".split()
_DATE_UNITS = {"y": "年", "m": "月", "d": "日"}


def apply_say_as(passage: Passage, tokens: list[Token], warner: Warner) -> None:
    changes: list[tuple[int, int, str | Given]] = []
    last = 0
    for index, origins in groupby(passage.origins, lambda origin: origin.token):
        first, last = last, last + len(list(origins))
        if (say_as := tokens[index].say_as) is None:
            continue
        kind, form = say_as
        if kind in _READERS:
            start = first + (passage.text[first] == " " and last - first > 1)
            pieces = _READERS[kind](passage.text[start:last], form)
            changes += [(start, last, piece) for piece in pieces]
        elif kind not in _ORDINARY:
            message = f"SSML <say-as> {kind[:40]!r} is read as ordinary text"
            warner.warn(f"say-as {kind}", f"{message}: use one of {', '.join(_READERS)}")
    passage.replace(changes)


def _characters(text: str, form: str) -> Pieces:
    return [Given(c, name) if (name := name_of(c)) else f"{c} " for c in text]


def _digits(text: str, form: str) -> Pieces:
    pieces = re.findall(
        "[0-9]+|[^0-9]+", text.replace(",", "").replace("-", "、").replace(" ", "、")
    )
    return [Given(p, spell_digits(p)) if "0" <= p[0] <= "9" else p for p in pieces]


def _telephone(text: str, form: str) -> Pieces:
    groups = re.fullmatch(r"(0120|0[5789]0|0[36]|0\d\d)(\d{3,4}?)(\d{4}|(?<=0120\d{3})\d{3})", text)
    text = "-".join(groups.groups()) if groups else text
    return _digits(text.replace("#", "シャープ").replace("*", "コメ"), form)


def _cardinal(text: str, form: str) -> Pieces:
    match = re.fullmatch(r"(-?)0*([0-9]+(?:\.[0-9]+)?)", text.replace(",", ""))
    return [match[1] + match[2]] if match else []


def _ordinal(text: str, form: str) -> Pieces:
    match = re.fullmatch(r"([0-9]+)(?:st|nd|rd|th|\.)?", text.replace(",", ""))
    return [f"{match[1]}番目"] if match else []


def _fraction(text: str, form: str) -> Pieces:
    match = re.fullmatch(r"(?:([0-9]+)[+ ])?([0-9]+)/([0-9]+)", text)
    return [(f"{match[1]}と" if match[1] else "") + f"{match[3]}分の{match[2]}"] if match else []


def _date(text: str, form: str) -> Pieces:
    if not re.fullmatch("[0-9]{1,4}(?:[/.-][0-9]{1,4}){0,2}", text):
        return []
    fields = [int(field) for field in re.split("[/.-]", text)]
    order = "".join(dict.fromkeys(letter for letter in form if letter in _DATE_UNITS))
    order = order or ("y", "ym" if fields[0] > 12 else "md", "ymd")[len(fields) - 1]
    date = dict(zip(order, fields, strict=False))
    if len(order) != len(fields) or date.get("m", 1) > 12 or date.get("d", 1) > 31:
        return []
    return ["".join(f"{date[key]}{unit}" for key, unit in _DATE_UNITS.items() if key in date)]


def _time(text: str, form: str) -> Pieces:
    match = re.fullmatch("([0-9]{1,2})[.]?([0-5][0-9])", text)
    return [clock(match[1], match[2])] if match else []


def _duration(text: str, form: str) -> Pieces:
    if not re.fullmatch("[0-9]{1,4}(?::[0-9]{2}){1,2}", text):
        return []
    counts = [int(count) for count in text.split(":")]
    units = ("時間", "分", "秒")[-len(counts) :]
    return ["".join(f"{n}{unit}" for n, unit in zip(counts, units, strict=True) if n) or "0秒"]


_READERS: dict[str, Callable[[str, str], Pieces]] = {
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
