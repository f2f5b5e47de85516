"""A number with what it counts: a currency, a unit, a percentage or a noun."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.numbers.agreement import form_before, gender
from edgetts.text.es.normalise.numbers.figure import Figure, figure_at
from edgetts.text.es.normalise.numbers.units import CURRENCIES, UNITS, hundredth, plural
from edgetts.text.es.normalise.patterns import END, LETTER, either, pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_CURRENCY_WORDS = {form: name for name in CURRENCIES.values() for form in (name, plural(name))}
_SIGN_BEFORE = pattern(rf"({either(CURRENCIES)})\s?(-?)(?=\d)")
_SIGN_AFTER = pattern(rf"\s?(?:de\s)?({either(CURRENCIES)}|{either(_CURRENCY_WORDS)}){END}")
_SCALE = pattern(rf"\s?(mil\smillones|millones|millón|billones|billón|mill\.|mil|MM?|[kK]){END}")
_UNIT = pattern(rf"\s?([°º]\s?[CF]|º|{either(UNITS)}){END}")
_PER = pattern(
    rf"\s?/\s?({either(UNITS)}|mes|año|día|semana|hora|noche|persona|litro|kilo|unidad){END}"
)
_PERCENT = pattern(r"\s?(%|‰)")
_PESOS = pattern(rf"(?<!{LETTER})(?:pesos|MXN|ARS|COP|CLP){END}")
_YEAR = pattern(r"\s(?:1[5-9]|20)(?!00)\d\d$")
_BEFORE_A_YEAR = ("en", "año", "desde", "hacia")
_CONTEXTS = {
    "A": pattern(r"\d\s?[VW](?![a-z])|orriente|argador|usible"),
    '"': pattern(r"antalla|onitor|elevis|TV|ablet|ortátil|lanta"),
}
_GENDERLESS = ("gran", "grandes", "mejor", "mejores", "posible", "posibles", "importantes")
_MILLIONS = ("M", "MM", "mill.", "millón", "millones")


def read_price(passage: Passage, at: int) -> int:
    """Reads an amount whose currency comes first."""
    text = passage.text
    if not (sign := _SIGN_BEFORE.match(text, at)) or not (figure := figure_at(text, sign.end())):
        return 0
    scale, end = _scale(text, figure)
    currency = _currency(passage, sign[1])
    if named := _SIGN_AFTER.match(text, end):
        currency, end = _currency(passage, named[1]), named.end()
    rate, end = _rate(text, end)
    return passage.say("menos " * bool(sign[2]) + _money(figure, scale, currency) + rate, at, end)


def read_amount(passage: Passage, at: int) -> int:
    figure = figure_at(passage.text, at)
    assert figure is not None
    spoken, end = spoken_amount(passage, figure)
    return passage.say(spoken, at, end)


def spoken_amount(passage: Passage, figure: Figure) -> tuple[str, int]:
    text = passage.text
    scale, end = _scale(text, figure)
    if percent := _PERCENT.match(text, end):
        per = "ciento" if percent[1] == "%" else "mil"
        return f"{_counted(figure, scale, names.ALONE)} por {per}", percent.end()
    if (sign := _SIGN_AFTER.match(text, end)) and _is_money(sign[1], figure, scale):
        rate, end = _rate(text, sign.end())
        return _money(figure, scale, _currency(passage, sign[1])) + rate, end
    if (unit := _UNIT.match(text, end)) and _is_unit(passage, unit[1], unit.end()):
        name = UNITS["".join(unit[1].replace("º", "°").split())]
        if name == "habitante" and len(figure.whole) == 1 and not scale:
            name = "habitación"
        rate, end = _rate(text, unit.end())
        return with_noun(figure, scale, name) + rate, end + is_abbreviations_point(text, end)
    noun, before = passage.word_after(end), passage.words_before(1)[0]
    if noun in _GENDERLESS:
        noun = passage.word_after(text.lower().index(noun, end) + len(noun)) or noun
    if before in _BEFORE_A_YEAR and _YEAR.search(text[max(end - 5, 0) : end]):
        return figure.spoken(), end
    form = form_before(noun, figure.is_one and not scale, before)
    needs_of = form != names.ALONE and noun != "de" and _ends_in_millions(figure, scale)
    return _counted(figure, scale, form) + " de" * (needs_of and noun.endswith("s")), end


def unit_at(text: str, at: int) -> tuple[str, int]:
    """Returns the name of the unit at `at` and its end, or "" and `at`."""
    unit = _UNIT.match(text, at)
    is_sure = unit and unit[1] in UNITS and unit[1] not in _CONTEXTS
    return (UNITS[unit[1]], unit.end()) if unit and is_sure else ("", at)


def is_abbreviations_point(text: str, at: int) -> bool:
    return text[at : at + 2] in (". ", ".,", ".)")


def _is_money(written: str, figure: Figure, scale: str) -> bool:
    """A currency in words is an ordinary noun, unless there are cents to read."""
    return written in CURRENCIES or bool(figure.decimals and not scale)


def _is_unit(passage: Passage, written: str, end: int) -> bool:
    if written == "ha":  # "el 3 ha ganado"
        return not passage.word_after(end).endswith(("do", "to", "cho"))
    if written in ("A", '"'):  # not "5A" of a seat, nor a closing quotation mark
        return bool(_CONTEXTS[written].search(passage.text))
    return not (len(written) == 1 and passage.text[end : end + 1] in ("'", "-"))


def _currency(passage: Passage, sign: str) -> str:
    if sign == "$":
        own = passage.lexicon.lookup("$") if passage.lexicon else None
        if isinstance(own, str) and own.lower() in _CURRENCY_WORDS:
            return _CURRENCY_WORDS[own.lower()]
        if _PESOS.search(passage.text):
            return "peso"
    return CURRENCIES.get(sign) or _CURRENCY_WORDS[sign]


def _scale(text: str, figure: Figure) -> tuple[str, int]:
    if text.startswith(" M.N", figure.end) or not (scale := _SCALE.match(text, figure.end)):
        return "", figure.end
    written = scale[1]
    if written in ("K", "k") and figure.whole in ("2", "4", "8") and text[scale.end() :][:1] != "€":
        return "", figure.end  # a screen's resolution
    if written in _MILLIONS:
        written = "millón" if figure.is_one else "millones"
    return "mil" if written in ("k", "K") else written, scale.end()


def _rate(text: str, at: int) -> tuple[str, int]:
    per = _PER.match(text, at)
    return (f" por {UNITS.get(per[1], per[1])}", per.end()) if per else ("", at)


def _counted(figure: Figure, scale: str, form: str) -> str:
    if not scale:
        return figure.spoken(form)
    if scale == "mil" and not figure.decimals and len(figure.whole) <= 3:
        return "mil" if figure.is_one else f"{names.thousands(int(figure.whole), form)} mil"
    return f"{figure.spoken(names.MASCULINE)} {scale}"


def _ends_in_millions(figure: Figure, scale: str) -> bool:
    return scale != "mil" if scale else figure.is_millions


def with_noun(figure: Figure, scale: str, name: str) -> str:
    count = _counted(figure, scale, gender(name.split()[0]))
    noun = name if figure.is_one and not scale else plural(name)
    return f"{count} {'de ' * _ends_in_millions(figure, scale)}{noun}"


def _money(figure: Figure, scale: str, currency: str) -> str:
    if scale or len(figure.decimals) > 2:
        return with_noun(figure, scale, currency)
    cents = int(figure.decimals.ljust(2, "0"))
    whole = Figure(figure.whole.lstrip("0") or "0")
    large = with_noun(whole, "", currency)
    if not cents:
        return large
    small = with_noun(Figure(str(cents)), "", hundredth(currency))
    return small if whole.whole == "0" else f"{large} con {small}"
