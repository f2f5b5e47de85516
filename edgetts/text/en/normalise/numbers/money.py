"""Prices, with the currency before or after the figure."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.numbers.rates import parse_rate
from edgetts.text.en.normalise.numbers.written_number import WrittenNumber, parse_number
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

# one, many, one hundredth, many hundredths
_NAMES = {
    "$": ("dollar", "dollars", "cent", "cents"),
    "£": ("pound", "pounds", "penny", "pence"),
    "€": ("euro", "euros", "cent", "cents"),
    "₹": ("rupee", "rupees", "paisa", "paise"),
    "₽": ("ruble", "rubles", "kopek", "kopeks"),
    "¥": ("yen", "yen", "", ""),
    "₩": ("won", "won", "", ""),
    "₿": ("bitcoin", "bitcoin", "", ""),
    "¢": ("cent", "cents", "", ""),
    "CHF": ("swiss franc", "swiss francs", "centime", "centimes"),
    "CNY": ("yuan", "yuan", "", ""),
    "MXN": ("mexican peso", "mexican pesos", "centavo", "centavos"),
    "R$": ("real", "reais", "centavo", "centavos"),
}
_ALIASES = table("EUR €, GBP £, JPY ¥, INR ₹, Rs ₹")
_DOLLARS = table(
    "USD U S, US$ U S, CAD canadian, C$ canadian, CA$ canadian, AUD australian, A$ australian, "
    "AU$ australian, NZD new zealand, NZ$ new zealand, HK$ hong kong, S$ singapore"
)
_SCALE_WORDS = ("hundred", "thousand", "million", "billion", "trillion")
_SCALE_SUFFIXES = table(
    "k thousand, m million, mm million, mn million, b billion, bn billion, t trillion, tn trillion"
)
_PRICED_THINGS = frozenset(
    "bill note coin fee fine charge deposit discount credit voucher gift coupon ticket tip refund "
    "surcharge minimum donation".split()
)


def read_money(text: Transcript, at: int) -> int:
    start = at + 1 + (text[at].kind == LETTERS and text[at + 1].tight == "$")
    names = _currency_names(text.written(at, start))
    is_negative = text[start].tight == "-"
    figure = parse_number(
        text, (text.after_point(start) if text[at].text == "Rs" else start) + is_negative
    )
    if names is None:
        return 0
    if figure is None:
        return (
            0
            if text[at].kind == LETTERS or _is_decoration(text, at)
            else text.say(names[1], at, start)
        )
    low = ""
    if text[figure.end].tight in ("-", "–") and text.is_tight(figure.end + 1, DIGITS):
        low, figure = f"{figure.spoken()} to ", parse_number(text, figure.end + 1) or figure
    scale, end = _parse_scale(text, figure.end)
    if text[end].text in _DOLLARS and text[at].text == "$":
        names, end = _currency_names(text[end].text) or names, end + 1
    end += text[end].lower in names[:2]
    is_modifier = text[end].lower.removesuffix("s") in _PRICED_THINGS or (
        text[at - 1].lower in ("a", "an") and text[end].kind == LETTERS
    )
    if is_modifier:
        names = (names[0], names[0], names[2], names[2])
    spoken = f"{figure.spoken()} {scale} {names[1]}" if scale else _spoken_price(figure, names)
    rate, end = parse_rate(text, end, is_price=True)
    return text.say_amount("minus " * is_negative + low + spoken + rate, at, end)


def read_trailing_currency(text: Transcript, at: int, figure: WrittenNumber) -> int:
    names = _currency_names(text[figure.end].text)
    if names is None or text.is_tight(figure.end + 1, DIGITS):
        return 0
    rate, end = parse_rate(text, figure.end + 1, is_price=True)
    return text.say_amount(_spoken_price(figure, names) + rate, at, end)


def _currency_names(written: str) -> tuple[str, str, str, str] | None:
    if country := _DOLLARS.get(written):
        return f"{country} dollar", f"{country} dollars", "cent", "cents"
    return _NAMES.get(_ALIASES.get(written, written))


def _is_decoration(text: Transcript, at: int) -> bool:
    """A shell prompt, a variable or a formula's delimiter is not money."""
    return text[at].text == "$" and bool(
        text[at].opens_line or text[at].tight or text[at + 1].tight.strip(".,?!")
    )


def _parse_scale(text: Transcript, at: int) -> tuple[str, int]:
    word = text[at].lower
    if word in _SCALE_WORDS:
        return word, at + 1
    if word in _SCALE_SUFFIXES and (text[at].tight or word in ("bn", "mn")):
        return _SCALE_SUFFIXES[word], at + 1
    return "", at


def _spoken_price(figure: WrittenNumber, names: tuple[str, str, str, str]) -> str:
    one, many, one_hundredth, hundredths = names
    if figure.decimals and (len(figure.decimals) > 2 or not hundredths):
        return f"{figure.spoken()} {many}"
    whole, cents = figure.whole.lstrip("0"), figure.decimals.ljust(2, "0").lstrip("0")
    amounts = []
    if whole or not cents:
        amounts.append(f"{number_names.cardinal(whole or '0')} {one if whole == '1' else many}")
    if cents:
        amounts.append(
            f"{number_names.cardinal(cents)} {one_hundredth if cents == '1' else hundredths}"
        )
    return " and ".join(amounts)
