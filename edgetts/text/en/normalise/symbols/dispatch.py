"""Reads a symbol as a word, a pause or nothing."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.symbols.markdown import skip_markup
from edgetts.text.en.normalise.symbols.named import read_named_symbol
from edgetts.text.en.normalise.symbols.operators import (
    CURRENCIES,
    is_variable,
    read_operator,
    starts_amount,
)
from edgetts.text.en.normalise.transcript import read_stop
from edgetts.text.en.short_forms import is_calendar_word
from edgetts.text.items import Ending
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE, SENTENCE_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_PAUSES = dict.fromkeys("()|", COMMA_PAUSE) | dict.fromkeys("•;:", CLAUSE_PAUSE)
_LONGEST_FORMULA = 300
_EQUATION = frozenset(("=", "equals", "×", "÷"))


def read_symbol(text: Transcript, at: int) -> int:
    symbol, following = text[at].text, text[at + 1]
    if end := (
        read_named_symbol(text, at)
        or _read_rare_form(text, at)
        or skip_markup(text, at)
        or _read_prefix(text, at)
        or _read_rate(text, at)
        or read_operator(text, at)
    ):
        return end
    if symbol in "-–—":
        return _read_dash(text, at)
    if symbol == ".":
        return _read_points(text, at)
    if symbol == "'" and text[at].tight and following.tight == "s":
        return text.add_possessive(at + 2) or at + 1
    if text[at].tight and text.written(at, at + 3) == "(s)":
        return at + 3
    if symbol in "!?":
        read_stop(text, at)
    elif symbol == "☺" and following.text[:1].isupper():
        text.pause(CLAUSE_PAUSE, Ending.STATEMENT)
    elif symbol == "]" and text[0].text == "[":
        text.pause(COMMA_PAUSE)
    elif symbol in _PAUSES and not (text[at].tight == ":" and following.tight.isalnum()):
        text.pause(_PAUSES[symbol])
    return at + 1


def _read_rare_form(text: Transcript, at: int) -> int:
    symbol = text[at].text
    if symbol == "\\" or (symbol == "$" and _has_closing_dollar(text, at)):
        from edgetts.text.en.normalise.symbols.latex import read_latex

        return read_latex(text, at)
    if symbol in "[^²³":
        from edgetts.text.en.normalise.symbols.citations import skip_citation

        return skip_citation(text, at)
    if symbol in "*•#." and (text[at + 1].tight == symbol or text.is_tight(at + 1, DIGITS)):
        from edgetts.text.en.normalise.identifiers.masks import read_masked_number

        return 0 if text[at].tight and text[at - 1].text == symbol else read_masked_number(text, at)
    return 0


def _has_closing_dollar(text: Transcript, at: int) -> bool:
    ahead = range(at + 1, min(len(text.atoms), at + _LONGEST_FORMULA))
    return any(text.atoms[n].text == "$" and text[n + 1].kind != DIGITS for n in ahead)


def _read_rate(text: Transcript, at: int) -> int:
    """Reads the slash of `2/customer` and `70 beats/min`."""
    if text[at].text != "/" or text[at + 1].kind not in (LETTERS, DIGITS):
        return 0
    from edgetts.text.en.normalise.numbers.rates import parse_rate

    before, after = text[at - 1], text[at + 1]
    is_counted = at - 2 <= text.amount_end <= at and text.amount_end > 0
    is_plural = before.text.islower() and before.text.endswith("s") and len(before.text) > 3
    if not (is_counted or is_plural) or (after.kind == DIGITS and text.amount_end == at):
        return 0
    is_share = is_counted and is_plural and not after.lower.endswith("s") and after.kind == LETTERS
    rate, end = parse_rate(text, at, is_price=is_share or text.amount_end == at)
    return text.say_amount(rate, at, end) if rate else 0


def _read_prefix(text: Transcript, at: int) -> int:
    """Reads the forms that open with a symbol."""
    symbol = text[at].text
    if symbol in CURRENCIES:
        from edgetts.text.en.normalise.numbers.money import read_money

        return read_money(text, at)
    if symbol in "+(" and text.is_tight(at + 1, DIGITS):
        from edgetts.text.en.normalise.identifiers.codes import read_telephone

        return read_telephone(text, at)
    follows_word = text.touches_text(at) or text[at - 1].text == "."
    if symbol == "." and text.is_tight(at + 1, DIGITS) and not follows_word:
        from edgetts.text.en.normalise.numbers.dispatch import read_quantity

        return read_quantity(text, at)
    if symbol in "/~" and not text[at].tight and text[at + 1].tight:
        from edgetts.text.en.normalise.identifiers.web import read_address

        return read_address(text, at)
    return 0


def _read_dash(text: Transcript, at: int) -> int:
    dash, after = text[at], text[at + 1]
    is_long = dash.text == "—" or after.tight == "-" or (dash.tight and text[at - 1].text == "-")
    if not is_long and (spoken := _spoken_dash(text, at)):
        return text.say(spoken, at, at + 1)
    is_option = after.tight == "-" and not dash.tight and text.is_tight(at + 2, LETTERS)
    if is_option:
        return at + 2
    if dash.tight and text[at - 1].text[1:] == "0" and _is_chain(text, at):
        text.pause(COMMA_PAUSE)  # or 20-5-1 would be 25-1
    elif is_long or not (dash.tight or after.tight) or (dash.text == "–" and not dash.tight):
        text.pause(CLAUSE_PAUSE)
    return at + 1


def _spoken_dash(text: Transcript, at: int) -> str:
    """Returns "minus" for a sign or a subtraction, "to" for a range, and otherwise nothing."""
    is_tight, before, after = bool(text[at].tight), text[at - 1], text[at + 1]
    after_amount = text.amount_end == at
    if not starts_amount(text, at + 1):
        is_day = after.text.istitle() and is_calendar_word(after.text)
        if is_day and is_calendar_word(before.text):
            return "to"
        if not is_tight and is_variable(text, at + 1) and text.mentions(_EQUATION):
            return "minus"
        is_limit = is_day or after.lower in ("noon", "midnight", "present")
        return "to" if after_amount and is_limit else ""
    if before.text in ("UTC", "GMT") or (is_tight and before.text == "^"):
        return "minus"
    if after.tight and not text.touches_text(at) and not (after_amount and is_tight):
        return "minus"
    if after_amount or before.text == ")" or (is_variable(text, at - 1) and not is_tight):
        is_asked = not is_tight and text.follows(at, ("what", "what's", "+"), 4)
        is_in_sum = text[at + 2].text == "+" and text[at + 3].kind == DIGITS
        if is_asked or is_in_sum or text.mentions(_EQUATION):
            return "minus"
    if is_tight and _is_chain(text, at):
        return ""
    if after_amount and is_tight and _is_record(text, at):
        return "and"
    return "to" if after_amount or before.lower in ("noon", "midnight") else ""


def _is_record(text: Transcript, at: int) -> bool:
    """Whether the hyphen parts a team's wins from its losses."""
    following = text[at + 2]
    if following.lower == "record":
        return True
    is_bare = following.text in ("", ".", ",") or following.lower in ("this", "on", "in", "with")
    is_standing = (
        text[at - 3].lower in ("improved", "improve", "improves") or text[at + 3].lower == "season"
    )
    return (
        is_bare and len(text[at - 1].text) < 3 and (is_standing or text.follows(at, ("record",), 4))
    )


def _is_chain(text: Transcript, at: int) -> bool:
    """Whether the hyphen is one of those in `1-2-3`."""
    return any(len(text.digit_groups(first, "-")[0]) > 2 for first in (at - 1, at - 3))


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
