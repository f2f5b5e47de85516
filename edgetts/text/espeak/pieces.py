"""Cuts tokens into the written words that events report, and the pauses between them."""

from __future__ import annotations

import unicodedata

from edgetts.text.espeak.punctuation import DASHES, SIGNS, pause_for
from edgetts.text.phrasing import Pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon

# eSpeak NG cuts a word short when its bytes or its phonemes overflow a buffer. A long chain of
# letters between full stops or apostrophes overflows one that it does not check.
_MOST_WEIGHT, _LETTER_WEIGHT, _SIGN_WEIGHT, _LINK_WEIGHT = 120, 2, 5, 20
LINKS = ".'’"
_APOSTROPHES = "'’"
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200e\u200f\u2060\ufe0f\ufeff"))


class Piece:
    """A written word. eSpeak NG is given `said`, after a space unless it `is_glued` to the last.

    `phones`, if it has any, replace what eSpeak NG makes of it. One that `stands_alone` is read
    without its neighbours, as a spelt letter must be.
    """

    __slots__ = ("is_glued", "phones", "said", "span", "stands_alone", "token", "written")

    def __init__(self, token: Token, first: int, last: int, *, is_glued: bool = False) -> None:
        self.token, self.span, self.is_glued = token, token.span(first, last), is_glued
        self.written = token.text[first:last]
        self.said = tidied(self.written)
        self.phones: tuple[str, ...] = ()
        self.stands_alone = False


def tidied(text: str) -> str:
    """Leaves alone signs such as ² and ½, which eSpeak NG reads better than plain forms."""
    if text.isascii():
        return text
    plain = (unicodedata.normalize("NFKC", c) if c >= "\ufb00" else c for c in text)
    return unicodedata.normalize("NFC", "".join(plain).translate(_INVISIBLE)).replace("’", "'")


def pieces_of(token: Token, lexicon: UserLexicon | None) -> Iterator[Piece | Pause]:
    text, start = token.text, 0
    for at, character in enumerate(text):
        is_range = text[at - 1 : at].isdigit() and text[at + 1 : at + 2].isdigit()
        if character.isspace() or character in "\u200b፡…" or (character in DASHES and not is_range):
            yield from _between_signs(token, start, at, lexicon)
            yield from _pause(character)
            start = at + 1
    yield from _between_signs(token, start, len(text), lexicon)


def is_unspaced(character: str) -> bool:
    """Whether its script has no spaces between words: Thai, Lao, Burmese, Khmer, kana or Han."""
    return (
        "\u0e00" <= character < "\u0f00"
        or "\u1000" <= character < "\u10a0"
        or "\u1780" <= character < "\u1800"
        or "\u3040" <= character < "\u3100"
        or _is_han(character)
    )


def _is_han(character: str) -> bool:
    return "\u3400" <= character < "\ua000" or "\U00020000" <= character < "\U00040000"


def _pause(signs: str) -> Iterator[Pause]:
    if seconds := pause_for(signs):
        yield Pause(seconds)


def _between_signs(
    token: Token, start: int, stop: int, lexicon: UserLexicon | None
) -> Iterator[Piece | Pause]:
    text = token.text[start:stop]
    body = text.strip(SIGNS)
    if not body:
        yield from _pause(text)
        return
    head = text[: len(text) - len(text.lstrip(SIGNS))]
    tail = text[len(head) + len(body) :]
    first, last = start + len(head), stop - len(tail)
    if body[0].isdigit() and head[-1:] in ("-", ".", "–") and ".." not in head:
        first, head = first - 1, head[:-1]
    if lexicon and tail[:1] == "." and lexicon.lookup(body + "."):
        last, tail = last + 1, tail[1:]
    words = list(_words(token, first, last, lexicon))
    # These may belong to the word, as in Dutch "'s", Italian "po'" and German "3.".
    if head[-1:] and head[-1] in _APOSTROPHES and len(body) == 1:
        words[0].said = "'" + words[0].said
    if tail[:1] and tail[0] in _APOSTROPHES + "." and ".." not in tail:
        words[-1].said += tidied(tail[0])
    yield from _pause(head.replace("-", ""))
    yield from words
    yield from _pause(tail.replace("-", ""))


def _words(token: Token, first: int, last: int, lexicon: UserLexicon | None) -> Iterator[Piece]:
    """A Han character is a word, and so is whatever the lexicon has, as in "l'Hérault"."""
    text, start, at, weight, is_glued = token.text, first, first, 0, False
    while at < last:
        character = text[at]
        length = _entry_length(text, at, last, lexicon) if lexicon and _is_edge(text, at) else 0
        length = length or _is_han(character)
        is_mark = unicodedata.category(character)[0] == "M"
        is_full = weight >= _MOST_WEIGHT + 2 * _SIGN_WEIGHT * is_mark
        if start < at and (length or is_full):
            yield Piece(token, start, at, is_glued=is_glued)
            start, weight, is_glued = at, 0, not is_full
        if length:
            yield Piece(token, at, at + length, is_glued=is_glued)
            start, at, is_glued = at + length, at + length, True
        else:
            is_letter = character.isalpha() or is_mark
            size = len(character.encode(errors="replace"))
            weight += max(size, _LETTER_WEIGHT if is_letter else _SIGN_WEIGHT)
            if character in LINKS and not text[at - 1 : at].isdigit():
                weight += _LINK_WEIGHT - _SIGN_WEIGHT
            at += 1
    if start < last:
        yield Piece(token, start, last, is_glued=is_glued)


def _entry_length(text: str, at: int, last: int, lexicon: UserLexicon) -> int:
    for length in lexicon.lengths(tidied(text[at])[:1]):
        end = at + length
        if end <= last and _is_edge(text, end) and lexicon.lookup(text[at:end]):
            return length
    return 0


def _is_edge(text: str, at: int) -> bool:
    pair = text[max(at - 1, 0) : at + 1]
    return len(pair) < 2 or any(
        is_unspaced(c) or unicodedata.category(c)[0] not in "LMN" for c in pair
    )
