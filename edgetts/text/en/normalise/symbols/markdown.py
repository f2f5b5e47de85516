"""Skips the parts of Markdown that are not for the ear."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, SYMBOL
from edgetts.text.phrasing import CLAUSE_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_LINE_MARKERS = "#>-*+•–—"
_EMOTICONS = frozenset(":) :-) :( :-( ;) ;-) :D :-D :P :-P :p :/ :| :O :o <3 :') ^_^".split())
_MAX_SKIPPED_ATOMS = 400


def skip_markup(text: Transcript, at: int) -> int:
    return (
        _skip_line_marker(text, at)
        or _skip_fence(text, at)
        or _skip_rule(text, at)
        or _skip_link_target(text, at)
        or _skip_ticked_box(text, at)
        or _skip_emoticon(text, at)
    )


def _skip_line_marker(text: Transcript, at: int) -> int:
    """Skips a bullet, or the sign of a heading or quotation."""
    symbol = text[at].text
    if symbol not in _LINE_MARKERS or not (text[at].opens_line or at == 0):
        return 0
    end = at + 1
    while text[end].tight == symbol:
        end += 1
    is_marker = not text[end].tight or (symbol == ">" and text[end].kind != DIGITS)
    return end if is_marker else 0


def _skip_fence(text: Transcript, at: int) -> int:
    if not text[at].opens_line or text.written(at, at + 3) not in ("```", "~~~"):
        return 0
    names_language = text.is_tight(at + 3, LETTERS) and len(text.atoms) <= at + 6
    return len(text.atoms) if names_language and text[at + 4].text != "`" else at + 3


def _skip_rule(text: Transcript, at: int) -> int:
    """Skips three or more of one sign, as in `===`."""
    symbol, end = text[at].text, at + 1
    if symbol not in "=+#~^<>/@&%$":
        return 0
    while text[end].tight == symbol:
        end += 1
    return end if end - at >= 3 else 0


def _skip_link_target(text: Transcript, at: int) -> int:
    if text[at].text == "!" and text[at + 1].tight == "[":
        return at + 2
    if text[at].text != "]" or text[at + 1].tight != "(":
        return 0
    depth = 0
    for index in range(at + 1, min(at + _MAX_SKIPPED_ATOMS, len(text.atoms))):
        if text[index].token.item or text[index].text == "]":
            break
        depth += (text[index].text == "(") - (text[index].text == ")")
        if not depth:
            return index + 1
    return 0


def _skip_ticked_box(text: Transcript, at: int) -> int:
    is_box = text.written(at, at + 3) in ("[x]", "[X]") and text[at + 3].tight != "("
    return at + 3 if is_box else 0


def _skip_emoticon(text: Transcript, at: int) -> int:
    if text[at].tight or text[at].token.text.rstrip(".,!") not in _EMOTICONS:
        return 0
    end = text.token_end(at)
    if text[end].kind != SYMBOL and text[end].text[:1].isupper():
        text.pause(CLAUSE_PAUSE)
    return end
