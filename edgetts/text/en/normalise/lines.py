"""What the line ends inside a sentence mean: a broken word, the end of an item, or nothing."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import ITEM_END, LETTERS, MAX_WORD_LETTERS, SYMBOL, Atom
from edgetts.text.items import WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.pronounce.pronouncer import Pronouncer

_ENDINGS = frozenset(
    "ing ings ed er ers es est ly ness ment ful less able ance ant ate ton".split()
)
_PARTICLES = frozenset("on in over through by about is do can".split())  # these may end an item
_NARROWEST_WRAP = 24
_LONGEST_ITEM = 48


def join_broken_words(atoms: list[Atom], pronouncer: Pronouncer) -> list[Atom]:
    joined: list[Atom] = []
    for atom in atoms:
        is_after_hyphen = len(joined) > 1 and joined[-1].tight == "-" and not atom.tight
        if is_after_hyphen and _is_one_word(joined[-2], atom, pronouncer):
            del joined[-1]
            head = joined[-1]
            head.text, head.lower, head.end = (
                head.text + atom.text,
                head.lower + atom.lower,
                atom.end,
            )
            continue
        if is_after_hyphen and atom.opens_line and joined[-2].kind != SYMBOL:
            atom.tight, atom.opens_line = atom.text, False  # a compound, or a range
        joined.append(atom)
    return joined


def _is_one_word(head: Atom, tail: Atom, pronouncer: Pronouncer) -> bool:
    if not head.kind == tail.kind == LETTERS or tail.token.marks or tail.token.say_as:
        return False
    whole = head.text + tail.text
    is_one_case = tail.text.islower() or whole.isupper()
    if not is_one_case or len(whole) > MAX_WORD_LETTERS or tail.lower in ("and", "or"):
        return False
    are_words = pronouncer.knows(head.lower) and pronouncer.knows(tail.lower)
    are_words = are_words and tail.lower not in _ENDINGS
    is_known = pronouncer.knows(whole.removesuffix("'s"))
    # Copying from a page may have turned the line end into a space.
    return (is_known or not are_words) if tail.opens_line else (is_known and not are_words)


def part_list_items(atoms: list[Atom]) -> list[Atom]:
    """Marks the end of each line, if the lines are a list rather than wrapped prose."""
    lines: list[list[Atom]] = []
    for atom in atoms:
        if atom.opens_line or not lines:
            lines.append([])
        lines[-1].append(atom)
    if len(lines) < 2 or not _is_list(lines):
        return atoms
    parted = lines[0]
    for line in lines[1:]:
        last = parted[-1]
        if last.text != ",":
            parted.append(Atom(SYMBOL, ITEM_END, last.token, (last.end, last.end), False))
        parted += line
    return parted


def _is_list(lines: list[list[Atom]]) -> bool:
    if any(_leads_on(line[-1]) for line in lines[:-1]):
        return False
    width = max(line[-1].end - line[0].start for line in lines[:-1])
    opens_in_lower_case = [line[0].text[:1].islower() for line in lines]
    is_punctuated = any(atom.text in (".", "!", "?") for atom in lines[-1][-2:])
    opens_as_sentence = lines[0][0].text[:1].isupper()
    runs_on = any(opens_in_lower_case) and opens_as_sentence
    is_shouted = all(atom.text == atom.text.upper() for line in lines for atom in line)
    if not lines[0][0].opens_line and (is_punctuated or len(lines) < 3):
        return False
    if is_punctuated:
        return not runs_on and width < _NARROWEST_WRAP / (2 if is_shouted or len(lines) < 3 else 1)
    if len(lines) < 3:
        return not runs_on and width <= _LONGEST_ITEM
    return width <= _LONGEST_ITEM or not (is_shouted or any(opens_in_lower_case))


def _leads_on(atom: Atom) -> bool:
    is_function_word = WORD_CLASSES.get(atom.text, WordClass.PRONOUN) != WordClass.PRONOUN
    return is_function_word and atom.text not in _PARTICLES
