"""What a recording must hold for a filling to be spoken from whole words that fit.

The runtime finds a recorded word by its phones and by the word after it. So a filling needs each
of its words in the same melody, each pair of neighbours, and each slot's value whole between them.
Two slots that touch need no pairs across the gap, since those are their product.
"""

from collections.abc import Hashable, Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

from edgetts.text.items import Ending, Phrase
from edgetts_tools.corpus.templates.pieces import Filling, Piece, are_independent

Span = tuple[int, int]


class Spoken(NamedTuple):
    """A word in its place. Words that sound alike are one word, as they are to the runtime."""

    phones: tuple[str, ...]
    opens: str  # "sentence", "phrase" or nothing
    ending: int | None  # of the phrase that it closes
    asks: bool  # a yes/no question is high throughout


class Need(NamedTuple):
    kind: str
    detail: Hashable


class Found(NamedTuple):
    """A need, the outermost slots that it depends on, and its sentence.

    `in_number` tells, for each of its words, whether that belongs to a value of a large range.
    """

    need: Need
    slots: frozenset[int]
    sentence: Span
    in_number: tuple[bool, ...]


class _Word(NamedTuple):
    spoken: Spoken
    pieces: list[Piece]
    sentence: Span

    @property
    def is_composite(self) -> bool:
        """Tells whether its written form, such as 6:15 or B12, has parts that vary apart."""
        return any(piece.has_free_fields for piece in self.pieces) or any(
            are_independent(a.path, b.path) for a, b in combinations(self.pieces, 2)
        )

    @property
    def is_in_number(self) -> bool:
        return any(piece.is_one_of_many for piece in self.pieces)


def find_needs(filling: Filling, spans: list[Span], phrases: list[Phrase]) -> Iterator[Found]:
    """`spans` places the pieces in the text that was read as `phrases`."""
    words = list(_words(filling, spans, phrases))
    for word in words:
        yield _found("word", word.spoken, [word])
    for left, right in pairwise(words):
        if _are_bound(left, right):
            yield _found("pair", (left.spoken, right.spoken), [left, right])
    for piece in filling:
        if piece.path and (at := [i for i, word in enumerate(words) if piece in word.pieces]):
            yield from _value_needs(piece, words, at[0], at[-1])


def _value_needs(piece: Piece, words: list[_Word], first: int, last: int) -> Iterator[Found]:
    own = words[first : last + 1]
    melody = own[-1].spoken.ending, own[-1].spoken.asks
    if composite := next((word for word in own if word.is_composite), None):
        place = [other for other in composite.pieces if other.path].index(piece)
        for field in piece.fields or [piece.text.strip()]:
            yield _found("field", (place, field, melody), own)
    elif piece.is_one_of_many:
        for field in piece.fields:
            yield _found("digits", (field, melody), own)
    else:
        before = [w.spoken.phones for w in words[:first][-1:] if _are_bound(w, own[0])]
        after = [w.spoken.phones for w in words[last + 1 :][:1] if _are_bound(own[-1], w)]
        run = *before, *(word.spoken for word in own), *after
        yield _found("value", (piece.text.strip().casefold(), run), own)


def _are_bound(left: _Word, right: _Word) -> bool:
    """Tells whether two neighbours are to be recorded together."""
    if left.spoken.ending is not None:
        return False
    if left.is_composite and any(piece.path and piece in right.pieces for piece in left.pieces):
        return False
    return not any(are_independent(a.path, b.path) for a in left.pieces for b in right.pieces)


def _found(kind: str, detail: Hashable, words: list[_Word]) -> Found:
    slots = frozenset(piece.path[0] for word in words for piece in word.pieces if piece.path)
    sentences = words[0].sentence[0], words[-1].sentence[1]
    return Found(Need(kind, detail), slots, sentences, tuple(word.is_in_number for word in words))


def _words(filling: Filling, spans: list[Span], phrases: list[Phrase]) -> Iterator[_Word]:
    sentence = (0, 0)
    for phrase in phrases:
        sentence = phrase.sentence or sentence
        opening = "sentence" if phrase.sentence else "phrase"
        for word in phrase.words:
            spoken = Spoken(
                word.phones,
                opening if word is phrase.words[0] else "",
                phrase.ending if word is phrase.words[-1] else None,
                phrase.ending == Ending.YES_NO_QUESTION,
            )
            pieces = [
                piece
                for piece, (start, end) in zip(filling, spans, strict=True)
                if max(start, word.start) < min(end, word.end)
            ]
            yield _Word(spoken, pieces, sentence)
