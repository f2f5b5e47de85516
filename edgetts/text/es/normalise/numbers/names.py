"""The names of numbers."""

from __future__ import annotations

# How a number ends: "veintiuno" by itself, "veintiún días", "veintiuna horas".
ALONE, MASCULINE, FEMININE = "uno", "un", "una"
MOST_DIGITS = 15

_SMALL = (
    "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince "
    "dieciséis diecisiete dieciocho diecinueve veinte veintiuno veintidós veintitrés veinticuatro "
    "veinticinco veintiséis veintisiete veintiocho veintinueve"
).split()
_TENS = "treinta cuarenta cincuenta sesenta setenta ochenta noventa".split()
_HUNDREDS = "dosc tresc cuatroc quin seisc setec ochoc novec".split()
_TWENTY_ONE = {ALONE: "veintiuno", MASCULINE: "veintiún", FEMININE: "veintiuna"}
_ORDINAL_UNITS = ["", *"primero segundo tercero cuarto quinto sexto séptimo octavo noveno".split()]
_ORDINAL_TENS = (
    " décimo vigésimo trigésimo cuadragésimo quincuagésimo sexagésimo septuagésimo octogésimo "
    "nonagésimo centésimo"
).split(" ")
_PARTS = {2: "medio", 3: "tercio", 100: "centésimo", 1000: "milésimo"}


def cardinal(number: int, form: str = ALONE) -> str:
    for size, one, many in ((10**12, "billón", "billones"), (10**6, "millón", "millones")):
        if number >= size:
            count, rest = divmod(number, size)
            head = f"{cardinal(count, MASCULINE)} {one if count == 1 else many}"
            return f"{head} {cardinal(rest, form)}" if rest else head
    if number >= 1000:
        count, rest = divmod(number, 1000)
        head = "mil" if count == 1 else f"{thousands(count, form)} mil"
        return f"{head} {cardinal(rest, form)}" if rest else head
    return _below_a_thousand(number, form, form)


def thousands(count: int, form: str) -> str:
    """Names what stands before "mil": its hundreds agree with the noun, and its one does not."""
    return _below_a_thousand(count, form, MASCULINE) if count < 1000 else cardinal(count, MASCULINE)


def _below_a_thousand(number: int, gender: str, form: str) -> str:
    if number >= 100:
        count, rest = divmod(number, 100)
        if count == 1:
            head = "ciento" if rest else "cien"
        else:
            head = _HUNDREDS[count - 2] + ("ientas" if gender == FEMININE else "ientos")
        return f"{head} {_below_a_thousand(rest, gender, form)}" if rest else head
    if number >= 30:
        count, rest = divmod(number, 10)
        return _TENS[count - 3] + (f" y {_below_a_thousand(rest, gender, form)}" if rest else "")
    return {1: form, 21: _TWENTY_ONE[form]}.get(number, _SMALL[number])


def digits(written: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in written if digit.isdigit())


def whole(written: str, form: str = ALONE) -> str:
    """Names a run of digits, one by one if it starts with a zero or is too long."""
    if len(written) > MOST_DIGITS or written.startswith("0"):
        return digits(written)
    return cardinal(int(written), form)


def ordinal(number: int, form: str = ALONE) -> str:
    """Past a hundred, Spanish counts instead."""
    if not 0 < number <= 100:
        return cardinal(number)
    tens, units = divmod(number, 10)
    words = f"{_ORDINAL_TENS[tens]} {_ORDINAL_UNITS[units]}".split()
    if number in (11, 12):
        words = ["undécimo" if number == 11 else "duodécimo"]
    if form == FEMININE:
        words = [word[:-1] + "a" for word in words]
    elif form == MASCULINE and words[-1] in ("primero", "tercero"):
        words[-1] = words[-1][:-1]
    return " ".join(words)


def fraction(above: int, below: int) -> str:
    if below in _PARTS or 0 < below <= 10:
        part = _PARTS.get(below) or ordinal(below)
    elif 10 < below < 100:
        joined = cardinal(below).replace("a y ", "ai").translate(str.maketrans("éó", "eo"))
        part = joined.removesuffix("a") + "avo"
    else:
        return f"{cardinal(above)} entre {cardinal(below)}"
    return f"{cardinal(above, MASCULINE)} {part}{'s' * (above != 1)}"
