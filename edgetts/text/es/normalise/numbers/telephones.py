"""Telephone, card and account numbers, which are read digit by digit in their groups."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.numbers.agreement import form_before
from edgetts.text.es.normalise.numbers.amounts import spoken_amount
from edgetts.text.es.normalise.numbers.figure import figure_at
from edgetts.text.es.normalise.patterns import pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_GROUPS = pattern(
    r"(?:\+\d{1,3}[ -]?)?(?:\(\d{1,4}\)[ -]?)?"
    r"\d+(?:(?:\.\d\d\d?){2,3}\.\d\d(?!\d)|(?:[ -]\d+){0,7})(?![.,:/]?\d)"
)
_DIGITS = pattern(r"\d+")
_YEARS = pattern(r"[12]\d{3}[ -][12]\d{3}")
_CUES = frozenset(
    "teléfono teléfonos móvil celular fax whatsapp llame llama llamar llámanos llámame llámenos "
    "llamando marque marca contacto".split()
)
_FEWEST_DIGITS = 9


def read_telephone(passage: Passage, at: int) -> int:
    if not (match := _GROUPS.match(passage.text, at)):
        return 0
    groups = _DIGITS.findall(match[0])
    count, is_cued = sum(map(len, groups)), not _CUES.isdisjoint(passage.words_before(4))
    is_local = len(groups) > 1 and [len(group) for group in groups[-2:]] in ([3, 4], [4, 4])
    if count < (7 if is_cued or is_local else _FEWEST_DIGITS) or _YEARS.fullmatch(match[0]):
        return 0
    if form_before(passage.word_after(match.end()), False) != names.ALONE and not is_cued:
        return 0
    if figure := figure_at(passage.text, at + (match[0][0] == "+")):
        is_round = figure.end >= match.end() and (figure.whole.endswith("000") or count != 9)
        is_amount = is_round and not is_cued and match[0][0] != "+"
        if is_amount or spoken_amount(passage, figure)[1] > match.end():
            return 0
    if len(groups) == 2 and not is_cued and all(group.endswith("00") for group in groups):
        return 0  # a range
    return passage.say("más " * (match[0][0] == "+") + spoken_groups(groups), at, match.end())


def spoken_groups(groups: list[str]) -> str:
    parts = []
    for group in groups:
        while len(group) > 4:
            parts.append(group[:3])
            group = group[3:]
        parts.append(group)
    return " , ".join(map(names.digits, parts))
