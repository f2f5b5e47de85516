"""Splits tokens into atoms: runs of letters, runs of digits and single symbols."""

from __future__ import annotations

from edgetts.text.tokeniser import Gap, Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

MAX_WORD_LETTERS = 45
ITEM_END = "\n"  # the symbol between the lines of a list
# GIVEN atoms come with their phones; ITEM atoms stand for a token with no text.
NOTHING, LETTERS, DIGITS, SYMBOL, GIVEN, ITEM = range(6)

_AFTER_A_LINE = (Gap.LINE, Gap.PARAGRAPH)
_OPENERS = "\"'([{<*_`~“‘«"
_CLOSERS = "\"')]}>*_`~”’».,;:!?…"


class Atom:
    """`text` is ASCII unless it is a symbol. `tight` is the text if no space precedes, else ""."""

    __slots__ = ("end", "kind", "lower", "opens_line", "start", "text", "tight", "token")

    def __init__(
        self, kind: int, text: str, token: Token, span: tuple[int, int], is_tight: bool
    ) -> None:
        self.kind = kind
        self.text = text
        self.lower = text.lower()
        self.tight = text if is_tight else ""
        self.token = token
        self.start, self.end = span
        self.opens_line = False


def split_atoms(tokens: list[Token], lexicon: UserLexicon | None, warner: Warner) -> list[Atom]:
    atoms: list[Atom] = []
    for token in tokens:
        first = len(atoms)
        text = token.text
        is_tight = first > 0 and token.gap == Gap.NONE
        if token.phones or not text:
            kind = GIVEN if text else ITEM
            atoms.append(Atom(kind, text, token, (token.start, token.end), is_tight))
        elif lexicon is None and text.isalpha() and text.isascii():
            atoms.append(Atom(LETTERS, text, token, token.span(0, len(text)), is_tight))
        elif lexicon is None or token.say_as or not _add_entry(atoms, token, lexicon, warner):
            _add_range(atoms, token, 0, len(text), is_tight, warner)
        if len(atoms) > first:
            atoms[first].opens_line = token.gap in _AFTER_A_LINE
        elif token.marks:
            atoms.append(Atom(ITEM, "", token, (token.start, token.end), False))
    return atoms


def _add_range(
    atoms: list[Atom], token: Token, first: int, last: int, is_tight: bool, warner: Warner
) -> None:
    text = token.text[first:last]
    places: range | list[int] = range(len(text) + 1)
    if not text.isascii():
        from edgetts.text.en.normalise.characters import fold

        text, places = fold(text, warner)
    start = 0
    while start < len(text):
        kind, end = _run(text, start)
        if text[start].isspace():
            is_tight = False
        else:
            written_end = max(places[end], places[end - 1] + 1)
            span = token.span(first + places[start], first + written_end)
            atoms.append(Atom(kind, text[start:end], token, span, is_tight))
            is_tight = True
        start = end


def _run(text: str, start: int) -> tuple[int, int]:
    """Returns the kind and end of the atom at `start`."""
    end = start + 1
    if "0" <= text[start] <= "9":
        while "0" <= text[end : end + 1] <= "9":
            end += 1
        return DIGITS, end
    if not _is_letter(text[start]):
        return SYMBOL, end
    if text.isascii() and text[start:].isalpha():
        return LETTERS, len(text)
    while end < len(text) and (
        _is_letter(text[end]) or (text[end] == "'" and _is_letter(text[end + 1 : end + 2]))
    ):
        end += 1
    return LETTERS, end


def _is_letter(character: str) -> bool:
    return character.isalpha() and character <= "z"


def _without_stress_capitals(respelling: str) -> str:
    """The capitals of `SEE-kwul` mark stress, not letters to spell."""
    words = respelling.split()
    return " ".join(word if word.isupper() else word.lower() for word in words)


def _add_entry(atoms: list[Atom], token: Token, lexicon: UserLexicon, warner: Warner) -> bool:
    """Adds a token that the user's lexicon has, give or take its outer punctuation."""
    text = token.text
    first = len(text) - len(text.lstrip(_OPENERS))
    bare = len(text.rstrip(_CLOSERS))
    stem = bare - 2 * text.endswith(("'s", "’s"), 0, bare)
    for last in (bare + 1, bare, stem):
        entry = lexicon.lookup(text[first:last]) if first < last <= len(text) else None
        if entry is None:
            continue
        _add_range(atoms, token, 0, first, False, warner)
        start, end = token.span(first, last)
        spoken = entry if isinstance(entry, str) else text[first:last]
        stand_in = Token(spoken, start, end, token.controls)
        stand_in.escapes = None
        if not first:
            stand_in.marks = token.marks
        if isinstance(entry, str):
            stand_in.text = _without_stress_capitals(entry)
            _add_range(atoms, stand_in, 0, len(stand_in.text), False, warner)
        else:
            stand_in.phones = entry
            atoms.append(Atom(GIVEN, spoken, stand_in, (start, end), False))
        if not first:
            token.marks = ()
        _add_range(atoms, token, last, len(text), True, warner)
        return True
    return False
