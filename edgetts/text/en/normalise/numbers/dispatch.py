"""Reads whatever starts with a digit, trying the most particular forms first."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.identifiers.codes import (
    read_code,
    read_identifier,
    read_telephone,
)
from edgetts.text.en.normalise.identifiers.dotted import read_dotted
from edgetts.text.en.normalise.identifiers.routes import read_route
from edgetts.text.en.normalise.labels import is_name
from edgetts.text.en.normalise.numbers.times import read_time
from edgetts.text.en.normalise.numbers.units import parse_unit, say_with_unit
from edgetts.text.en.normalise.numbers.written_number import parse_number
from edgetts.text.en.normalise.numbers.years import is_year, read_decade
from edgetts.text.en.short_forms import MONTHS, WITH_DIGITS
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.numbers.written_number import WrittenNumber
    from edgetts.text.en.normalise.transcript import Transcript

_TRAILING_CURRENCIES = frozenset("$ £ € ¥ ¢ USD EUR GBP JPY INR CAD AUD NZD CHF CNY MXN".split())
_LONGEST_BARE_CARDINAL = 9


def read_number(text: Transcript, at: int) -> int:
    if text.amount_end == at and text[at - 1].kind == DIGITS:
        text.pause(COMMA_PAUSE)  # or "200 3rd Street" would be "203rd Street"
    return (
        _read_web_address(text, at)
        or _read_item_number(text, at)
        or _read_book_part(text, at)
        or read_route(text, at)
        or _read_date(text, at)
        or read_time(text, at)
        or read_telephone(text, at)
        or read_dotted(text, at)
        or _read_fraction(text, at)
        or read_decade(text, at)
        or read_quantity(text, at)
    )


def read_quantity(text: Transcript, at: int) -> int:
    """Reads a figure with whatever qualifies it: a suffix, a currency or a unit."""
    figure = parse_number(text, at)
    assert figure is not None
    end = figure.end
    if text[end].tight.lower() in ("st", "nd", "rd", "th") and not figure.decimals:
        return text.say_amount(number_names.ordinal(figure.whole), at, end + 1)
    if text[end].text in _TRAILING_CURRENCIES:
        from edgetts.text.en.normalise.numbers.money import read_trailing_currency

        if money_end := read_trailing_currency(text, at, figure):
            return money_end
    if special_end := _read_height(text, at, figure) or _read_exponent(text, at, figure):
        return special_end
    if unit := parse_unit(text, at, end, is_one=figure.is_one()):
        return say_with_unit(text, figure.spoken(), at, end, unit)
    if product_end := _read_times_sign(text, at, figure):
        return product_end
    if end > at + 1:
        return text.say_amount(figure.spoken(), at, end)
    if text.is_tight(end, LETTERS):
        if spoken := WITH_DIGITS.get(text.written(at, end + 1)):
            return text.say(spoken, at, end + 1)
        return read_code(text, at)
    return read_identifier(text, at) or text.say_amount(_spoken_integer(text, at), at, end)


def _spoken_integer(text: Transcript, at: int) -> str:
    number = text[at].text
    if len(number) > 1 and number[0] == "0":
        is_short_year = len(number) == 2 and text[at - 1].text == "'"
        return number_names.pair(number) if is_short_year else number_names.digits(number)
    if is_year(text, at):
        return number_names.year(number)
    if len(number) > _LONGEST_BARE_CARDINAL and not number.endswith("000"):
        return number_names.digits(number)
    return number_names.cardinal(number)


def _read_web_address(text: Transcript, at: int) -> int:
    written = text[at].token.text
    if "@" not in written and not (written.count(".") and written.islower()):
        return 0
    from edgetts.text.en.normalise.identifiers.web import read_address

    return read_address(text, at)


def _read_item_number(text: Transcript, at: int) -> int:
    is_marker = text[at + 1].tight in (".", ")") and not text.is_tight(at + 2, DIGITS)
    if not is_marker or len(text[at].text) > 2 or text.parts:
        return 0
    text.say(number_names.cardinal(text[at].text), at, at + 1)
    text.pause(CLAUSE_PAUSE)
    return at + 2


def _read_book_part(text: Transcript, at: int) -> int:
    if text[at].text not in ("1", "2", "3") or not text[at + 1].text.istitle():
        return 0
    from edgetts.text.en.normalise.identifiers.verses import read_verse

    return read_verse(text, at)


def _read_date(text: Transcript, at: int) -> int:
    is_numeric = text[at + 1].tight in ("/", "T") or text[at + 3].tight == text[at + 1].tight != ""
    is_numeric = is_numeric or (len(text[at].text) == 4 and text[at + 2].tight.startswith("0"))
    names_month = any(text[at + ahead].lower[:3] in MONTHS for ahead in (1, 2, 3))
    if not (is_numeric or names_month):
        return 0
    from edgetts.text.en.normalise.numbers import dates

    return (
        dates.read_numeric_date(text, at)
        or dates.read_year_first(text, at)
        or dates.read_day_first(text, at)
    )


def _read_fraction(text: Transcript, at: int) -> int:
    if "/" not in (text[at + 1].tight, text[at + 2].tight, text[at + 3].tight):
        return 0
    from edgetts.text.en.normalise.numbers.fractions import read_fraction

    return read_fraction(text, at)


def _read_times_sign(text: Transcript, at: int, figure: WrittenNumber) -> int:
    """Reads `2x`, `4x4` and `1920x1080`."""
    end, other = figure.end, text[figure.end + 1]
    if text[end].tight not in ("x", "X") or figure.whole == "0":
        return 0
    is_unknown = text.mentions(frozenset("=")) or other.text in ("+", "²", "^")
    compares = other.lower.endswith("er") or other.lower in ("more", "less", "as", "the")
    is_letter = text[end].text == "X" and not compares
    if other.kind != DIGITS and (is_unknown or is_letter or is_name(text, at, end)):
        return text.say("X", text.say_amount(figure.spoken(), at, end), end + 1)
    if other.kind == DIGITS and end == at + 1 and min(len(figure.whole), len(other.tight)) > 2:
        sides = map(number_names.in_pairs, (figure.whole, other.text))
        return text.say_amount(" by ".join(sides), at, end + 2)
    text.say_amount(figure.spoken(), at, end)
    is_size = text.is_tight(end + 1, DIGITS) and not text.mentions(frozenset("="))
    is_size = is_size and text[end + 2].text != "^"
    return text.say("by" if is_size else "times", end, end + 1)


def _read_height(text: Transcript, at: int, figure: WrittenNumber) -> int:
    """Reads `5'11"`."""
    end = figure.end
    if text[end].tight != "'" or text[end + 1].kind != DIGITS or len(figure.whole) > 2:
        return 0
    inches, has_mark = text[end + 1].text, text[end + 2].tight == '"'
    if text[at - 1].text == "°" or len(inches) > 2 or not (has_mark or text[end + 1].tight):
        return 0
    spoken = (
        f"{figure.spoken()} {'foot' if figure.is_one() else 'feet'} {number_names.cardinal(inches)}"
    )
    return text.say_amount(f"{spoken} inch{'es' * (inches != '1')}", at, end + 2 + has_mark)


def _read_exponent(text: Transcript, at: int, figure: WrittenNumber) -> int:
    """Reads `6.02e23` and `1e-6`."""
    sign = text[figure.end + 1].tight if text[figure.end + 1].tight in ("-", "+") else ""
    power = figure.end + 1 + len(sign)
    if text[figure.end].tight not in ("e", "E") or not text.is_tight(power, DIGITS):
        return 0
    if len(figure.whole) > 1 or len(text[power].text) > 3 or text.is_tight(power + 1, LETTERS):
        return 0
    exponent = "minus " * (sign == "-") + number_names.cardinal(text[power].text)
    return text.say_amount(f"{figure.spoken()} times ten to the power of {exponent}", at, power + 1)
