"""Skips the parts of Markdown and terminal output that are not for the ear."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, SYMBOL
from edgetts.text.phrasing import CLAUSE_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_LINE_MARKERS = "#>-*+•–—"
_ENTITIES = {"amp": "and", "nbsp": "", "quot": "", "lt": "less than", "gt": "greater than"}
_EMOTICONS = frozenset(":) :-) :( :-( ;) ;-) :D :-D :P :-P :p :/ :| :O :o <3 :') ^_^".split())
_MAX_SKIPPED_ATOMS = 400


def skip_markup(text: Transcript, at: int) -> int:
    return (
        _skip_line_marker(text, at)
        or _skip_fence(text, at)
        or _skip_rule(text, at)
        or _skip_link_target(text, at)
        or _skip_bracketed_sign(text, at)
        or _skip_colour_code(text, at)
        or _skip_emoticon(text, at)
        or _read_entity(text, at)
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


def _skip_bracketed_sign(text: Transcript, at: int) -> int:
    """Skips a ticked box and a footnote's number."""
    if text[at].text != "[":
        return 0
    is_footnote = text[at + 1].tight == "^"
    inside = text[at + 1 + is_footnote]
    is_citation = inside.kind == DIGITS and text[at].tight and text[at - 1].text in (".", ",", "]")
    if text[at + 2 + is_footnote].tight != "]" or text[at + 3].tight == "(":
        return 0
    return at + 3 + is_footnote if is_footnote or is_citation or inside.lower == "x" else 0


def _skip_colour_code(text: Transcript, at: int) -> int:
    if text[at].text != "\x1b" or text[at + 1].tight != "[":
        return 0
    end = at + 2
    while text[end].tight == ";" or text.is_tight(end, DIGITS):
        end += 1
    atom = text[end]
    if not text.is_tight(end, LETTERS) or len(atom.text) == 1:
        return end + text.is_tight(end, LETTERS)
    # The code's final letter ran into the word after it.
    atom.text, atom.lower, atom.tight = atom.text[1:].lstrip("'"), atom.lower[1:].lstrip("'"), ""
    atom.start += 1
    return end


def _skip_emoticon(text: Transcript, at: int) -> int:
    if text[at].tight or text[at].token.text.rstrip(".,!") not in _EMOTICONS:
        return 0
    end = at + 1
    while text[end].token is text[at].token:
        end += 1
    if text[end].kind != SYMBOL and text[end].text[:1].isupper():
        text.pause(CLAUSE_PAUSE)
    return end


def _read_entity(text: Transcript, at: int) -> int:
    if text[at].text == "&" and text[at + 1].tight in _ENTITIES and text[at + 2].tight == ";":
        return text.say(_ENTITIES[text[at + 1].text], at, at + 3)
    return 0
