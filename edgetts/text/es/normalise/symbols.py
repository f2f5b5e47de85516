"""Signs that are said, that make a pause, or that are passed over."""

from __future__ import annotations

from edgetts.text.es.normalise.characters import PICTURE
from edgetts.text.es.normalise.patterns import LETTER, pattern
from edgetts.text.es.short_forms import table
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_ALWAYS = table(
    """& y, @ arroba, % por ciento, ‰ por mil, € euros, £ libras, ¥ yenes, ¢ centavos, × por,
    ÷ entre, ± más o menos, ≈ aproximadamente, ≠ distinto de, ≤ menor o igual que,
    ≥ mayor o igual que, √ raíz de, ∞ infinito, π pi, § apartado, ² al cuadrado, ³ al cubo,
    ° grados, Ω ohmios, µ micro, © copyright, + más"""
)
# What they are called where every character is read.
NAMES = {",": "coma", " ": "espacio", "\t": "tabulador", "\n": "nueva línea", **_ALWAYS}
NAMES |= table(
    """. punto, - guion, _ guion bajo, / barra, \\ barra invertida, : dos puntos, ; punto y coma,
    # almohadilla, * asterisco, = igual, ? interrogación, ! exclamación, $ dólar, € euro,
    ¿ abre interrogación, ¡ abre exclamación, ( abre paréntesis, ) cierra paréntesis,
    [ abre corchete, ] cierra corchete, { abre llave, } cierra llave, < menor que, > mayor que,
    " comillas, « abre comillas, » cierra comillas, ' apóstrofo, ` acento grave, ^ circunflejo,
    ~ virgulilla, | barra vertical, – semirraya, — raya"""
)
_BETWEEN_NUMBERS = table("* por, / entre, < menor que, > mayor que, ^ elevado a, : a, → a")
_PAUSES = dict.fromkeys(",()[]{}—–-|•→" + PICTURE, COMMA_PAUSE) | dict.fromkeys(".;:", CLAUSE_PAUSE)
_FULL_MARKS = pattern(r"/(?:5|10|100)(?![/.,]?\d)")
_SILENT = pattern(
    rf"[:;]-?[()DP](?!{LETTER}|\d)|\[\d{{1,3}}\]|\[[ xX]\]|\]\(https?://[^ )]*\)|[=+*#_~`<>]{{2,}}"
)


def read_symbol(passage: Passage, at: int) -> int:
    text, symbol = passage.text, passage.text[at]
    if silent := _SILENT.match(text, at):
        return silent.end()
    if spoken := _spoken(passage, at):
        return passage.say(spoken, at, at + 1)
    is_hyphen = symbol in "-–" and text[at - 1 : at].isalnum() and text[at + 1 : at + 2].isalnum()
    is_point = (
        symbol == "." and text[at - 1 : at].isalpha() and text[at + 1 :].lstrip()[:1].islower()
    )
    if symbol in _PAUSES and not (is_hyphen or is_point):
        passage.pause(_PAUSES[symbol])
    return at + 1


def _spoken(passage: Passage, at: int) -> str | None:
    text, symbol = passage.text, passage.text[at]
    before, after = text[at - 1 : at], text[at + 1 : at + 2]
    left, right = text[:at].rstrip(" ")[-1:], text[at + 1 :].lstrip(" ")[:1]
    follows_number = left.isdigit() or left in tuple("%°º€")
    precedes_number = right.isdigit() or right in tuple("$€£")
    if symbol in "-–":
        if before in tuple("IVX") and after in tuple("IVX") and "siglos" in passage.words_before(3):
            return "a"
        if follows_number and precedes_number and before.isspace() == after.isspace():
            return "menos" if "=" in text else "a" if _is_pair(text, at) else None
        return "menos" if after == right and precedes_number and not before.isalnum() else None
    if symbol == "=":
        return "igual a" if left and right else None
    if symbol == "/" and not (before == after == " " and "=" in text):
        if not (before.isdigit() and after.isdigit()):
            return None
        return "sobre" if _FULL_MARKS.match(text, at) else "barra"
    if symbol in _BETWEEN_NUMBERS and follows_number and precedes_number:
        return None if symbol == ":" and after == " " else _BETWEEN_NUMBERS[symbol]
    if symbol in "<>~#" and precedes_number and (symbol != "#" or after == right or left):
        return {"<": "menos de", ">": "más de", "~": "aproximadamente", "#": "número"}[symbol]
    if symbol == "+" and not left and after == " ":
        return None  # a bullet
    if symbol in "°º" and after in ("C", "F"):
        return "grados"
    return "dólares" if symbol == "$" and not after.isalpha() else _ALWAYS.get(symbol)


def _is_pair(text: str, at: int) -> bool:
    """Whether a hyphen joins just two numbers, as in a range or a score, and not a code's parts."""
    start, stop = text.rfind(" ", 0, at) + 1, text.find(" ", at)
    return (
        text[start : stop if stop > 0 else None].count("-") <= 1
        and "#" not in text[max(start - 2, 0) : at]
    )
