"""Reads a symbol as a word, a pause or nothing."""

from __future__ import annotations

from edgetts.text.en.atoms import DIGITS, LETTERS, SYMBOL
from edgetts.text.en.markdown import skip_markup
from edgetts.text.en.normalise import read_stop
from edgetts.text.en.short_forms import is_calendar_word, table
from edgetts.text.items import Ending
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE, SENTENCE_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.transcript import Transcript

_CURRENCIES = tuple("$£€¥₹₩₽₿")
_NAMES = table(
    "& and, @ at, % percent, + plus, = equals, × times, ÷ divided by, ± plus or minus, "
    "≈ approximately, ≠ is not equal to, ≤ less than or equal to, ≥ greater than or equal to, "
    "√ the square root of, ∞ infinity, ² squared, ³ cubed, ° degrees, § section, ¶ paragraph, "
    "© copyright, π pi, µ micro, Ω omega, → to, ¢ cents"
)
_PAIRS = table(
    "<= less than or equal to, >= greater than or equal to, != is not equal to, == equals, "
    "-> to, => to, && and, °C degrees celsius, °F degrees fahrenheit"
)
_BETWEEN_OPERANDS = table("* times, ^ to the power of, < is less than, > is greater than")
_PAUSES = {
    "(": COMMA_PAUSE, ")": COMMA_PAUSE, "|": COMMA_PAUSE, "•": CLAUSE_PAUSE, ";": CLAUSE_PAUSE,
    ":": CLAUSE_PAUSE,
}  # fmt: skip
_EQUATION = frozenset(("=", "equals", "+", "×", "*", "÷"))
_KEYPAD = frozenset(("press", "dial", "hit", "then", "the", "by"))


def read_symbol(text: Transcript, at: int) -> int:
    symbol = text[at].text
    if end := skip_markup(text, at) or _read_prefix(text, at) or _read_pair(text, at):
        return end
    if symbol in "-–—":
        return _read_dash(text, at)
    if symbol == ".":
        return _read_points(text, at)
    if symbol == "'" and text[at].tight and text[at + 1].tight == "s":
        return text.add_possessive(at + 2) or at + 1
    if symbol == "(" and text[at].tight and text.written(at, at + 3) == "(s)":
        return at + 3
    if name := _name(text, at):
        return text.say(name, at, at + 1)
    if symbol in "!?":
        read_stop(text, at)
    elif symbol == "☺" and text[at + 1].text.istitle():
        text.pause(CLAUSE_PAUSE, Ending.STATEMENT)
    elif symbol == "]" and text[0].text == "[":
        text.pause(COMMA_PAUSE)
    elif symbol in _PAUSES and not (
        symbol == ":" and text[at].tight and text[at + 1].tight.isalnum()
    ):
        text.pause(_PAUSES[symbol])
    return at + 1


def _read_prefix(text: Transcript, at: int) -> int:
    """Reads the forms that open with a symbol."""
    symbol = text[at].text
    if symbol in _CURRENCIES:
        from edgetts.text.en.money import read_money

        return read_money(text, at)
    if symbol in "+(" and text.is_tight(at + 1, DIGITS):
        from edgetts.text.en.codes import read_telephone

        return read_telephone(text, at)
    if symbol == "." and text.is_tight(at + 1, DIGITS) and not text.touches_text(at):
        from edgetts.text.en.numerals import read_quantity

        return read_quantity(text, at)
    if symbol in "/~" and not text[at].tight and text[at + 1].tight:
        from edgetts.text.en.web import read_address

        return read_address(text, at)
    return 0


def _read_pair(text: Transcript, at: int) -> int:
    symbol, following = text[at].text, text[at + 1].tight
    if symbol + following + text[at + 2].tight == "+/-":
        return text.say("plus or minus", at, at + 3)
    if following == symbol == text[at + 2].tight and symbol not in ".!?":
        end = at + 3  # a rule or other ornament
        while text[end].tight == symbol:
            end += 1
        if symbol == "-":
            text.pause(CLAUSE_PAUSE)
        return end
    if following and symbol + following in _PAIRS and _is_beside_text(text, at):
        return text.say(_PAIRS[symbol + following], at, at + 2)
    return 0


def _name(text: Transcript, at: int) -> str | None:
    symbol, before, after = text[at].text, text[at - 1], text[at + 1]
    if not _is_beside_text(text, at):
        return None
    if symbol in "#*" and before.lower in _KEYPAD and not text.is_tight(at + 1, LETTERS):
        is_code = before.lower == "dial" or not after.tight.strip(".,")
        if is_code:
            return "pound" if symbol == "#" else "star"
    if symbol == "#":
        if after.kind == DIGITS:
            return None if text.word_before(at) in ("number", "no") else "number"
        if text[at].tight:
            return "sharp" if len(before.text) == 1 and before.kind == LETTERS else None
        return "hashtag" if text.is_tight(at + 1, LETTERS) else "number"
    if symbol == "/":
        if before.text == "<" or after.text == ">":
            return None
        if before.kind == after.kind == DIGITS:
            return "out of" if text[at].tight and text[at - 2].text == "." else "divided by"
        return "slash"
    if symbol == "^" and after.text in ("2", "3") and text[at + 2].tight != ".":
        after.text = after.lower = after.tight = "²" if after.text == "2" else "³"
        after.kind = SYMBOL
        return None
    if symbol in _BETWEEN_OPERANDS and _is_between_operands(text, at):
        return _BETWEEN_OPERANDS[symbol]
    if symbol in "<>~" and _starts_amount(text, at + 1) and before.text != symbol:
        if symbol == "~":
            return "to" if text.amount_end == at else "about"
        return None if text[at].tight and symbol == ">" else _BETWEEN_OPERANDS[symbol][3:]
    if (
        symbol == "×"
        and text.amount_end == at
        and not text.mentions(frozenset(("=", "what", "is")))
    ):
        return "by"
    if symbol == "©" and before.lower == "copyright":
        return None
    if symbol == "→" and at == 0:
        return None
    return _NAMES.get(symbol)


def _is_beside_text(text: Transcript, at: int) -> bool:
    """A symbol among nothing but symbols is an ornament."""
    return any(text[at + step].kind not in (SYMBOL, 0) for step in (-2, -1, 1, 2, 3))


def _starts_amount(text: Transcript, at: int) -> bool:
    at += text[at].text == "-" and bool(text[at + 1].tight)
    at += text[at].text in _CURRENCIES or (text[at].text == "." and bool(text[at + 1].tight))
    return text[at].kind == DIGITS


def _is_between_operands(text: Transcript, at: int) -> bool:
    before, after = text[at - 1], text[at + 1]
    if bool(text[at].tight) != bool(after.tight):
        return False
    if text[at].tight and text[at].text in "<>" and DIGITS not in (before.kind, after.kind):
        return False
    has_left = text.amount_end == at or before.text == ")" or _is_variable(text, at - 1)
    return has_left and (
        _starts_amount(text, at + 1) or after.text == "(" or _is_variable(text, at + 1)
    )


def _is_variable(text: Transcript, at: int) -> bool:
    return text[at].kind == LETTERS and len(text[at].text) == 1


def _read_dash(text: Transcript, at: int) -> int:
    dash, before, after = text[at], text[at - 1], text[at + 1]
    is_short = dash.text != "—" and after.tight != "-" and not (dash.tight and before.text == "-")
    after_amount = text.amount_end == at
    if is_short and _starts_amount(text, at + 1):
        if after.tight and not text.touches_text(at) and not (after_amount and dash.tight):
            return text.say("minus", at, at + 1)
        if after_amount or before.text == ")" or (_is_variable(text, at - 1) and not dash.tight):
            is_asked = not dash.tight and text.follows(at, ("what", "what's"), 4)
            if is_asked or text.mentions(_EQUATION):
                return text.say("minus", at, at + 1)
        if after_amount or before.lower in ("noon", "midnight"):
            return text.say("to", at, at + 1)
    if is_short and after_amount and after.lower in ("noon", "midnight", "present"):
        return text.say("to", at, at + 1)
    if is_short and after.text.istitle() and is_calendar_word(after.text):
        if after_amount or is_calendar_word(before.text):
            return text.say("to", at, at + 1)
    is_hyphen = is_short and (dash.tight or (after.tight and dash.text == "-"))
    if not is_hyphen:
        text.pause(CLAUSE_PAUSE)
    return at + 1


def _read_points(text: Transcript, at: int) -> int:
    end = at + 1
    while text[end].text == ".":
        end += 1
    if end > at + 1 or not (text[at].tight or text[end].tight):
        text.pause(SENTENCE_PAUSE)
    elif text.is_tight(end, LETTERS):
        if not text[end].text.istitle() or not text[at].tight:
            return text.say("dot", at, end)
        if len(text[at - 1].text) > 1:
            text.pause(SENTENCE_PAUSE, Ending.STATEMENT)  # a forgotten space
    elif text.is_tight(end, DIGITS):
        return text.say("point", at, end)
    return end
