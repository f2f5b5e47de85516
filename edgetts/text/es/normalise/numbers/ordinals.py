"""Ordinals, as in 1.º, 2.ª and 3.er, and Roman numerals."""

from __future__ import annotations

from edgetts.text.es.function_words import WORD_CLASSES
from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.numbers.agreement import form_before, gender
from edgetts.text.es.normalise.patterns import END, LETTER, pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_ORDINAL = pattern(rf"(\d{{1,4}})(\.?)([º°ª]|(?:er[oa]?|[rdtmvn][oa]|[oa])(?=s?{END}))(s{END})?")
_SCALE = pattern(rf"\s?[CF]{END}")
_AFTER_A_NUMBER = pattern(r"(?:\d,?|piso)\s\d\d?º$")
_WEATHER = pattern(
    rf"(?<!{LETTER})(?:temperatura|máxima|mínima|horno|calor|frío|fiebre|ángulo|termó|termo|gir[aeo]"
    r"|grados|bajo cero|latitud|longitud|hace\s)|[º°]\s?\d+'",
    any_case=True,
)
_ROMAN = pattern(r"M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_WORTH = dict(zip("IVXLCDM", (1, 5, 10, 50, 100, 500, 1000), strict=True))
_NUMBERED = frozenset(
    "siglo siglos capítulo tomo volumen libro parte título acto escena canto fase nivel tipo grado "
    "clase anexo artículo sección año apolo distrito".split()
)
_KINGS = frozenset(
    "carlos felipe fernando alfonso enrique luis juan pablo pedro jaime sancho pío león benedicto "
    "gregorio francisco jorge eduardo ricardo guillermo napoleón alejandro nicolás ramsés".split()
)
_QUEENS = frozenset("isabel juana maría catalina victoria margarita cleopatra leonor".split())


def read_ordinal(passage: Passage, at: int) -> int:
    if not (match := _ORDINAL.match(passage.text, at)):
        return 0
    number, suffix = int(match[1]), match[3]
    noun = passage.word_after(match.end())
    has_noun = form_before(noun, True) != names.ALONE and not noun.endswith("s")
    if suffix in "º°" and "." not in match[0]:
        is_warm = _WEATHER.search(passage.text) or passage.words_before(1) == ["menos"]
        if _SCALE.match(passage.text, match.end()) and not _is_flat(passage, match.end(), suffix):
            return 0
        if not has_noun and (number > 10 or not number or is_warm):
            return 0
        if is_warm and noun in ("bajo", "centígrado", "celsius", "norte", "sur", "este", "oeste"):
            return 0
    if suffix in ("a", "o") and not (match[2] or has_noun):
        return 0
    if suffix[-1] in "aª":
        form = names.FEMININE
    elif suffix == "er" or (
        has_noun and not match[4] and not noun.startswith(("izq", "der", "dch"))
    ):
        form = names.MASCULINE if suffix == "er" else gender(noun)
    else:
        form = names.ALONE
    return passage.say(names.ordinal(number, form) + (match[4] or ""), at, match.end())


def _is_flat(passage: Passage, end: int, sign: str) -> bool:
    """Tells the "3º C" of an address, which follows the street's number, from a temperature."""
    return sign == "º" and bool(_AFTER_A_NUMBER.search(passage.text[max(end - 12, 0) : end]))


def roman_value(numeral: str) -> int:
    """Returns 0 unless it is a numeral in its standard form."""
    if not _ROMAN.fullmatch(numeral):
        return 0
    worths = [_WORTH[letter] for letter in numeral]
    return sum(-a if a < b else a for a, b in zip(worths, [*worths[1:], 0], strict=False))


def read_roman(passage: Passage, at: int, end: int) -> int:
    numeral, before = passage.text[at:end], passage.words_before(3)
    is_small = not numeral.strip("IVX")
    value = roman_value(numeral.upper() if before[0] in ("siglo", "siglos") else numeral)
    if not value or numeral in tuple("LCDM") or passage.text[end : end + 1].isdigit():
        return 0
    noun = passage.word_after(end)
    if before[0] in _KINGS | _QUEENS and is_small:
        form = names.FEMININE if before[0] in _QUEENS else names.ALONE
        spoken = names.ordinal(value, form) if value <= 10 else names.cardinal(value)
    elif before[0] in _NUMBERED or "siglos" in before or before[::2] == ["al", "siglo"]:
        if not is_small and numeral in ("CD", "DC", "CV", "MD", "CC", "XL", "MI", "mi", "di"):
            return 0
        spoken = names.cardinal(value)
    elif numeral in ("X", "V", "XXX") or not (is_small or len(numeral) > 4):
        return 0
    elif before[0] in ("el", "la", "del", "al", "su", "") and noun and noun not in WORD_CLASSES:
        spoken = names.ordinal(value, gender(noun))
    elif numeral == "I":
        return 0
    else:
        spoken = names.cardinal(value)
    return passage.say(spoken, at, end)
