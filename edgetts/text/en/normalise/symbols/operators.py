"""Names the symbols that are spoken, most of which depend on what stands beside them."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, NOTHING, SYMBOL
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

CURRENCIES = tuple("$£€¥₹₩₽₿")
NAMES = table(
    "& and, @ at, % percent, + plus, = equals, × times, ÷ divided by, ± plus or minus, "
    "≈ approximately, ≠ is not equal to, ≤ is less than or equal to, "
    "≥ is greater than or equal to, √ the square root of, ∞ infinity, ² squared, ³ cubed, "
    "° degrees, § section, ¶ paragraph, © copyright, π pi, µ micro, Ω omega, → to, ¢ cents, "
    "* times, ^ to the power of, < is less than, > is greater than, +/- plus or minus, "
    "<= is less than or equal to, >= is greater than or equal to, != is not equal to, == equals, "
    "-> to, => to, && and, °C degrees celsius, °F degrees fahrenheit, ^2 squared, ^3 cubed"
)
_LONGEST_OPERATOR = 3
_KEYPAD = frozenset(("press", "dial", "hit", "key", "enter", "followed"))
_SIZES = frozenset(
    'mm cm m ft feet inch inches " px pixels meters measures size resolution screen grid'.split()
)


def read_operator(text: Transcript, at: int) -> int:
    if all(text[at + step].kind in (SYMBOL, NOTHING) for step in (-2, -1, 1, 2, 3)):
        return 0  # among nothing but symbols, it is an ornament
    symbol, end = text[at].text, at + 1
    for length in range(2, _LONGEST_OPERATOR + 1):
        longer = text[at].text + "".join(text[at + n].tight or " " for n in range(1, length))
        if longer in NAMES:
            symbol, end = longer, at + length
    name = _name(text, at, symbol)
    if name is None:
        return 0
    if not _ends_operand(text, at) and text[at - 1].kind != DIGITS:
        name = name.removeprefix("is ")
    return text.say(name, at, end)


def starts_amount(text: Transcript, at: int) -> bool:
    at += text[at].text == "-" and bool(text[at + 1].tight)
    at += text[at].text in CURRENCIES or (text[at].text == "." and bool(text[at + 1].tight))
    return text[at].kind == DIGITS


def is_variable(text: Transcript, at: int) -> bool:
    return text[at].kind == LETTERS and len(text[at].text) == 1


def name_times_sign(text: Transcript, at: int) -> str:
    is_size = text.amount_end == at and text.mentions(_SIZES) and not text.mentions(frozenset("="))
    is_size = is_size and text[at + 2].text not in ("^", "²", "³")
    return "by" if is_size else "times"


def _name(text: Transcript, at: int, symbol: str) -> str | None:
    before, after = text[at - 1], text[at + 1]
    stands_alone = after.tight in ("", ".", ",") and after.kind != DIGITS
    is_key = before.lower == "dial" or (stands_alone and text.mentions(_KEYPAD))
    if symbol in ("#", "*") and is_key and not text[at].tight:
        return "pound" if symbol == "#" else "star"
    if symbol == "#":
        return _name_hash(text, at)
    if symbol == "/":
        return _name_slash(text, at)
    if symbol == "~" and starts_amount(text, at + 1) and before.text != symbol:
        return "to" if text.amount_end == at else "about"
    if symbol in ("*", "^", "<", ">"):
        is_bound = symbol in "<>" and not text[at].tight and starts_amount(text, at + 1)
        return NAMES[symbol] if is_bound or _is_between_operands(text, at) else None
    if symbol == "×":
        return name_times_sign(text, at)
    if (symbol == "©" and before.lower == "copyright") or (NAMES.get(symbol) == "to" and not at):
        return ""
    return NAMES.get(symbol)


def _name_hash(text: Transcript, at: int) -> str:
    if text[at + 1].kind == DIGITS:
        return "" if text.word_before(at) in ("number", "no") else "number"
    if text[at].tight:
        return "sharp" if is_variable(text, at - 1) else ""
    return "hashtag" if text.is_tight(at + 1, LETTERS) else "number"


def _name_slash(text: Transcript, at: int) -> str:
    before, after = text[at - 1], text[at + 1]
    if before.text == "<" or after.text == ">":
        return ""
    if after.kind == DIGITS and before.kind == DIGITS and text.amount_end == at:
        if not text[at].tight or text.mentions(frozenset("=")):
            return "divided by"
        return "out of" if text[at - 2].text == "." else "slash"
    return "slash"


def _ends_operand(text: Transcript, at: int) -> bool:
    return text.amount_end == at or text[at - 1].text in (")", "²") or is_variable(text, at - 1)


def _is_between_operands(text: Transcript, at: int) -> bool:
    after = text[at + 1]
    if bool(text[at].tight) != bool(after.tight):
        return False
    is_tag = text[at - 2].text in ("<", "/") or text[at + 2].tight == ">"
    if text[at].tight in ("<", ">") and is_tag:
        return False
    has_right = starts_amount(text, at + 1) or after.text == "(" or is_variable(text, at + 1)
    return has_right and _ends_operand(text, at)
