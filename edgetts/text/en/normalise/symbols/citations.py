"""Skips the marks that point to a source or a footnote."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, SYMBOL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_NOTES = frozenset("citation note source ref cite edit clarification web doc".split())
# After these, what is in brackets is part of the sentence.
_LEAD_INS = frozenset(
    "see press select choose type enter option list array vector returns return prints gives get "
    "equals index range interval reference references ref = : ( +".split()
)
_INDEXED = frozenset("arr array list items args argv nums row matrix vec buf str".split())
_SEPARATORS = (",", "-", "–", ";")
_MOST_ATOMS = 24


def skip_citation(text: Transcript, at: int) -> int:
    if text[at].text == "[":
        return _skip_bracketed(text, at)
    return _skip_raised(text, at) if text[at].tight in ("^", "²", "³") else 0


def _skip_bracketed(text: Transcript, at: int) -> int:
    close = next((n for n in range(at + 2, at + _MOST_ATOMS) if text[n].text == "]"), 0)
    if not close:
        return 0
    inside = text.atoms[at + 1 : close]
    is_link = text[close + 1].tight == "("
    is_note = inside[0].lower in _NOTES and len(inside) <= 3 and not is_link
    is_note = is_note and (len(inside) > 1 or inside[0].text == "edit")
    if inside[0].text == "^" or is_note or "†" in text[at].token.text:
        return close + 1
    are_numbers = inside[0].kind == DIGITS and all(
        (atom.kind == DIGITS and len(atom.text) <= 3 and atom.text[0] != "0")
        or atom.text in _SEPARATORS
        for atom in inside
    )
    is_letter = len(inside) == 1 and inside[0].text in "abcdefg" and text[at - 1].text in ".,]"
    if not (are_numbers or (is_letter and text[at].tight)) or not _follows_claim(text, at, close):
        return 0
    return close if is_link else close + 1  # a link's target is skipped from its bracket


def _follows_claim(text: Transcript, at: int, close: int) -> bool:
    before = text[at - 1]
    if text[at].opens_line:
        return False
    if before.kind == LETTERS and text[at].tight:
        is_code = text[at - 2].text in ("_", "`", "$") or text[close + 1].text in ("=", "`")
        return len(before.text) > 1 and not is_code and before.lower not in _INDEXED
    leads_in = before.lower in WORD_CLASSES and before.lower not in ("it", "them", "us", "do")
    return not leads_in and before.lower not in _LEAD_INS


def _skip_raised(text: Transcript, at: int) -> int:
    """A raised number after a word or a stop is no power."""
    before = text[at - 1]
    is_word = before.kind == LETTERS and len(before.text) > 3 and not text.mentions(frozenset("="))
    is_word = is_word and before.lower not in ("meter", "meters", "metres", "feet", "inch", "miles")
    if not (is_word or (before.kind == SYMBOL and before.text in '.,;!?"')):
        return 0
    if text[at].text != "^":
        return at + 1
    return at + 2 if text.is_tight(at + 1, DIGITS) else 0
