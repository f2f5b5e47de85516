"""Tells the end of a sentence from an abbreviation, an initial or a wrapped line."""

from __future__ import annotations

from edgetts.text.es import short_forms
from edgetts.text.es.function_words import UNSTRESSED, WORD_CLASSES
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.tokeniser import Token

_OPENERS = "\"'([{*_`“‘«—–-"
_STOPS = ".!?…。！？"
_BULLETS = "-*+•‣◦▪●·–—#>|"
_SHORTEST_WRAPPED_LINE = 30
_STARTERS = frozenset(
    "no sí ya hay hoy ayer mañana ahora luego después también gracias todo todos esto eso yo él "
    "ella ellos usted está están fue era allí aquí además entonces puede tiene".split()
)
_UNITS = ("cda", "cdas", "cdta", "cal", "kcal", "mill", "ptos", "oz", "ha")
_VOWELS = "aeiouyáéíóú"
_OPEN, _DOUBTFUL, _CLOSED = range(3)


def surely_ends(tokens: list[Token], gap: int) -> bool:
    return _closure(tokens) == _CLOSED


def may_end(tokens: list[Token]) -> bool:
    return _closure(tokens) != _OPEN


def ends_before(tokens: list[Token], following: Token) -> bool:
    if following.gap == Gap.LINE and _line_ends_sentence(tokens, following.text):
        return True
    if _closure(tokens) != _DOUBTFUL or _is_list_number(tokens):
        return False
    word = following.text.lstrip(_OPENERS)
    if word[:1] in ("¿", "¡"):
        return True
    body, tail = _split_tail(tokens[-1].text)
    if not word[:1].isupper():
        return False
    if tail.count(".") != 1:
        return True
    if body == body.lower() and (body in short_forms.BEFORE_A_NUMBER or body in ("s", "ss")):
        return bool(word.rstrip(".,;:)").strip("IVXL-"))
    if word[1:2] == "." or (word.isupper() and word.endswith(".")):  # "S. A.", "EE. UU."
        return False
    before = tokens[-2].text if len(tokens) > 1 else ""
    is_initial = len(body) == 1 and body.isupper() and not before[-1:].isdigit()
    return _starts_sentences(word) or not (is_initial or body.lower() in ("ej", "col"))


def _closure(tokens: list[Token]) -> int:
    token = tokens[-1]
    if token.text[-1:].isalnum() or token.phones:
        return _OPEN
    body, tail = _split_tail(token.text)
    if not any(stop in tail for stop in _STOPS) or tail[-1] in ",;:":
        return _OPEN
    if ".." in tail or "…" in tail:
        return _DOUBTFUL
    if "?" in tail or "!" in tail:
        # In "«¿Vienes?» preguntó" and "—¿Vienes? —preguntó" the sentence goes on.
        return _DOUBTFUL if tail[-1] not in "?!" or tokens[0].text[:1] in "—–" else _CLOSED
    if not tail.startswith("."):
        return _CLOSED
    word = body.lower()
    if word in short_forms.TITLES:
        return _OPEN
    is_short = short_forms.takes_point(word.rpartition(".")[2].lstrip("0123456789:"))
    is_counted = len(tokens) > 1 and tokens[-2].text[-1:].isdigit()
    is_short = is_short or (is_counted and word in _UNITS) or _is_cut_short(word)
    return _DOUBTFUL if is_short or _is_list_number(tokens) else _CLOSED


def _is_cut_short(word: str) -> bool:
    """Whether it ends as no Spanish word does, and so may be an abbreviation that we lack."""
    ending = word.removesuffix("s")[-2:]
    return (
        ending.isalpha()
        and ending[-1] not in _VOWELS
        and not (ending[0] in _VOWELS and ending[-1] in "dlnrz")
    )


def _split_tail(text: str) -> tuple[str, str]:
    """Returns a token's last word, and the punctuation after it."""
    if any("\u0300" <= character < "\u0370" for character in text):
        import unicodedata

        text = unicodedata.normalize("NFC", text)
    end = len(text)
    while end and not text[end - 1].isalnum():
        end -= 1
    start = end
    while start and (text[start - 1].isalnum() or text[start - 1] in ".°"):
        start -= 1
    return text[start:end].lstrip("."), text[end:]


def _is_list_number(tokens: list[Token]) -> bool:
    return len(tokens) == 1 and _is_item_number(tokens[0].text)


def _is_item_number(text: str) -> bool:
    label = text.rstrip(".)-")
    return label != text and len(label) <= 2 and (label.isdigit() or label in tuple("abcdef"))


def _line_ends_sentence(tokens: list[Token], following: str) -> bool:
    last = tokens[-1].text
    is_picture = following[0] >= "\u2190" and not following[0].isalnum()
    if not following.strip(_BULLETS) or following[0] in "—•" or is_picture:
        return True
    if _is_item_number(following) or last.endswith(":") or tokens[0].text.startswith("#"):
        return True
    word = following.lstrip(_OPENERS + "¿¡")
    if last in UNSTRESSED or last.endswith((",", ".", "-")) or not word[:1].isupper():
        return False
    is_short = sum(len(token.text) + 1 for token in tokens) < _SHORTEST_WRAPPED_LINE
    return is_short or word.endswith(":") or following[0] in "¿¡" or _starts_sentences(word)


def _starts_sentences(word: str) -> bool:
    word = word.rstrip(",.!?:;").lower()
    return word in _STARTERS or word in WORD_CLASSES
