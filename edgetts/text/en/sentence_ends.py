"""Tells the end of a sentence from an abbreviation, an initial or a wrapped line."""

from __future__ import annotations

from edgetts.text.en import short_forms
from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.items import WordClass
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.tokeniser import Token

BULLETS = "-*+•‣◦▪●○■·–—"
_OPENERS = "\"'([{*_`~“‘«"
_STOPS = ".!?…。！？‼⁉"
_MAX_UNWRAPPED_TOKENS = 3  # no one wraps a line this short
_STARTERS = frozenset(
    "this these those that's then now next here please thank thanks yes no not don't let's let "
    "however also after before today tomorrow tonight yesterday all each every many most one see "
    "call go come take bring press turn be get keep make use try enjoy have sorry hello welcome "
    "everyone everything nobody nothing otherwise finally first later meanwhile "
    "board boarding follow check wait proceed walk continue head stay look ask add remember note "
    "doors good just there's you'll".split()
)
_BEFORE_AN_ANSWER = ("said", "say", "says", "is", "was", "or")
_SURNAMES_TOO = ("Hall", "Ward", "Lane", "Field", "Key", "Wing", "Court", "Button")
_NAMES_TOO = frozenset(("may", "will", "an"))

_OPEN, _DOUBTFUL, _CLOSED = range(3)


def surely_ends(tokens: list[Token], gap: int) -> bool:
    if gap >= Gap.LINE and tokens[0].gap >= Gap.LINE and _is_whole_line(tokens[0].text):
        return True
    return _closure(tokens) == _CLOSED


def may_end(tokens: list[Token]) -> bool:
    return _closure(tokens) != _OPEN


def ends_before(tokens: list[Token], following: Token) -> bool:
    if following.gap == Gap.LINE and _line_ends_sentence(tokens, following):
        return True
    if _closure(tokens) != _DOUBTFUL or _is_list_number(tokens):
        return False
    body, tail = _split_tail(tokens[-1].text)
    word = following.text.lstrip(_OPENERS)
    if tail.count(".") != 1:
        is_after_ellipsis = "!" not in tail and "?" not in tail
        return word[:1].isupper() and not (is_after_ellipsis and word.partition("'")[0] == "I")
    before = tokens[-2].text if len(tokens) > 1 else ""
    is_scripture = body in short_forms.SCRIPTURES and not short_forms.takes_point(body)
    if is_scripture or (body in short_forms.MONTHS):
        return not word[:1].isdigit() or (is_scripture and ":" not in word)
    if body in short_forms.NUMBER_LABELS_AND_WORDS or body.lower() in short_forms.NUMBER_LABELS:
        return _label_ends_sentence(before, body.lower(), word)
    return word[:1].isupper() and _abbreviation_ends_sentence(before, body, word)


def _label_ends_sentence(before: str, label: str, word: str) -> bool:
    """Tells `No. 5` and `Vol. II` from `He said no. Five came.`"""
    if label == "no":
        is_masked = before.lower() in ("card", "account", "acct") and not word.strip("xX•")
        return before in _BEFORE_AN_ANSWER or not (is_masked or word.lstrip("#")[:1].isdigit())
    is_code = word.isupper() and (not word[1:2].isalpha() or word[0] in "IVX") and word != "I"
    return word[:1].isupper() and not is_code


def _abbreviation_ends_sentence(before: str, body: str, capitalised_word: str) -> bool:
    lower = body.lower().lstrip("0123456789:.")
    if lower in short_forms.OFTEN_LAST:
        return not capitalised_word.isupper() and not short_forms.is_calendar_word(capitalised_word)
    opens_name = not before or (before.isalpha() and before.islower() and before != "the")
    if lower in short_forms.TITLES and opens_name:
        return False
    if len(lower) == 1 and capitalised_word[1:2] != ".":
        is_scale = (before[-1:].isdigit() or body[0].isdigit()) and body not in "NSEW"
        if is_scale or before.lower() in short_forms.LETTER_LABELS:
            return True
        if before.islower() and capitalised_word.lower() in short_forms.LETTER_LABELS:
            return before not in WORD_CLASSES and capitalised_word not in _SURNAMES_TOO
        if body == "I" and (before.islower() or before == "War"):
            return True
    return _starts_sentences(capitalised_word)


def _closure(tokens: list[Token]) -> int:
    token = tokens[-1]
    if token.text[-1:].isalnum() or token.phones:
        return _OPEN
    body, tail = _split_tail(_without_citations(token.text))
    if not any(stop in tail for stop in _STOPS) or tail[-1] in ",;:":
        return _OPEN
    if ".." in tail or "…" in tail or (not body and token.gap and len(tokens) > 1):
        return _DOUBTFUL
    if tail.startswith("!") and tail[-1] in "$}":  # a factorial
        return _OPEN
    if "!" in tail or "?" in tail:
        # '"Stop!" she said' goes on.
        return _DOUBTFUL if tail[-1] in "\"')”’»" else _CLOSED
    if not tail.startswith("."):
        return _CLOSED
    if body in short_forms.NEVER_LAST or body.lower() in short_forms.NEVER_LAST:
        return _OPEN
    is_inches = body == "in" and len(tokens) > 1 and tokens[-2].text[-1:].isdigit()
    is_short = is_inches or _is_list_number(tokens) or short_forms.takes_point(body)
    return _DOUBTFUL if is_short or body in short_forms.SCRIPTURES else _CLOSED


def _without_citations(text: str) -> str:
    """Drops the marks from `true.[1][2]` and `true.¹`."""
    bare = text.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹")
    if bare.endswith("]") and "[" in bare:
        bare = bare.partition("[")[0]
    return bare if bare.rstrip('"”)').endswith((".", "!", "?")) else text


def _split_tail(text: str) -> tuple[str, str]:
    """Returns a token's last word, and the punctuation after it."""
    end = len(text)
    while end and not text[end - 1].isalnum():
        end -= 1
    if text[end : end + 1] == "\u0301":
        end += 1
    start = end
    while start and (text[start - 1].isalnum() or text[start - 1] in ".'’&°"):
        start -= 1
    return text[start:end].lstrip(".'’"), text[end:]


def _is_list_number(tokens: list[Token]) -> bool:
    """Whether the last token numbers a list item or heading, as in `2.` or `## 2.`."""
    if len(tokens) > 2 or not _is_item_number(tokens[-1].text):
        return False
    return len(tokens) == 1 or (tokens[0].text != "" and not tokens[0].text.strip("#>" + BULLETS))


def _is_item_number(text: str) -> bool:
    label = text.strip("*_(")
    if not label.endswith((".", ")")) or not 2 <= len(label) <= 3:
        return False
    return label[:-1].isdigit() or (len(label) == 2 and label[0] in "abcdefgh")


def _is_whole_line(first: str) -> bool:
    """Headings, table rows, rules and code fences never wrap."""
    is_rule = len(first) > 2 and not first.strip("-=*_")
    return is_rule or first.startswith(("|", "```", "~~~")) or set(first) == {"#"}


def _is_bullet(text: str) -> bool:
    if len(text) == 1 and text in BULLETS:
        return True
    return text[:1] >= "\u2190" and not text[0].isalnum()  # arrows, ticks and emoji


def _line_ends_sentence(tokens: list[Token], following: Token) -> bool:
    first, last, word = tokens[0].text, tokens[-1].text, following.text
    is_item = _is_bullet(first) or _is_item_number(first)
    if _is_heading(tokens):
        return True
    if _is_bullet(word) or _is_whole_line(word) or last.rstrip("*_").endswith(":"):
        return True
    if word == ">" and first != ">":
        return True
    if _is_item_number(word) and (is_item or word.strip("*_(")[:-1] in ("1", "a")):
        return True
    if _is_log_prefix(word) and _is_log_prefix(first):
        return True
    word = word.lstrip(_OPENERS)
    leads_on = WORD_CLASSES.get(last, WordClass.PRONOUN) != WordClass.PRONOUN
    if leads_on or last.endswith((",", ".", *short_forms.HYPHENS)) or not word[:1].isupper():
        return False
    is_short = len(tokens) <= _MAX_UNWRAPPED_TOKENS and tokens[0].gap >= Gap.LINE
    is_short = is_short and all(token.gap < Gap.LINE for token in tokens[1:])
    is_label = word.rstrip("*_").endswith(":")
    return is_item or is_short or is_label or (word[1:2].islower() and _starts_sentences(word))


def _is_heading(tokens: list[Token]) -> bool:
    """Whether a line is no more than `CHAPTER I.` or the like."""
    is_short_line = len(tokens) == 2 and tokens[0].gap >= Gap.LINE
    return is_short_line and tokens[0].text in ("CHAPTER", "Chapter", "BOOK", "PART", "ACT")


def _is_log_prefix(text: str) -> bool:
    is_stamp = text[:2].isdigit() and (text.count("-") == 2 or ":" in text)
    return is_stamp or text.startswith("[") or text in ("INFO", "WARNING", "WARN", "ERROR", "DEBUG")


def _starts_sentences(word: str) -> bool:
    if word[1:2] == ".":
        return False
    word = word.rstrip(",.!?:;").replace("’", "'").lower()
    return word in _STARTERS or (word in WORD_CLASSES and word not in _NAMES_TOO)
