"""Turns a sentence's tokens into pronounced words, a clause at a time."""

from __future__ import annotations

from edgetts.text.espeak.numbers import continues_number, joined_number, with_spoken_minus
from edgetts.text.espeak.pieces import LINKS, Piece, pieces_of, tidied
from edgetts.text.espeak.sharing import shared_out
from edgetts.text.items import Mark, Word, WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.text.espeak.repertoire import Repertoire
    from edgetts.text.espeak.sharing import Reading
    from edgetts.text.espeak.transcriber import Transcriber
    from edgetts.text.phrasing import Part, Pause
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

# eSpeak NG drops the end of a clause that overflows its lists.
_MOST_BYTES, _MOST_PHONES = 400, 300
_MOST_LINKS = 8  # it makes one word of "a. b. c.", and may crash if that is long


class SentenceReading:
    """`parts` holds the result."""

    def __init__(
        self,
        tokens: list[Token],
        transcriber: Transcriber,
        repertoire: Repertoire,
        lexicon: UserLexicon | None,
        warner: Warner,
    ) -> None:
        self._transcriber, self._repertoire = transcriber, repertoire
        self._lexicon, self._warner = lexicon, warner
        self.parts: list[Part] = []
        self._clause: list[tuple[Piece, Reading, tuple[str, ...]]] = []
        self._marks: tuple[str, ...] = ()
        self._bytes = self._phones = 0
        for token in tokens:
            self._marks += token.marks
            for piece in self._pieces(token):
                if isinstance(piece, Piece):
                    self._add(piece)
                else:
                    self._close_clause()
                    self.parts.append(piece)
            if token.item:
                self._close_with_marks()
                self.parts.append(token.item)
        self._close_with_marks()

    def _pieces(self, token: Token) -> Iterator[Piece | Pause]:
        if token.phones:
            piece = Piece(token, 0, len(token.text))
            piece.phones, piece.said = token.phones, piece.said[:30]
            yield piece
        elif token.say_as:
            from edgetts.text.espeak.say_as import said_as

            yield from said_as(token, self._transcriber.family, self._warner)
        else:
            for each in pieces_of(token, self._lexicon):
                if self._lexicon and isinstance(each, Piece):
                    _look_up(each, self._lexicon)
                yield each

    def _add(self, piece: Piece) -> None:
        if self._clause and continues_number(self._clause[-1][0], piece, self._transcriber):
            first, alone, marks = self._clause.pop()
            self._bytes -= len(first.said) + 1
            self._phones -= sum(map(len, alone))
            piece, self._marks = joined_number(first, piece), marks + self._marks
        piece.said = with_spoken_minus(piece.said, self._transcriber)
        read = self._transcriber.spelt if piece.stands_alone else self._transcriber.words
        alone = read(piece.said)
        if not (alone or piece.phones) and any(map(str.isalnum, piece.said)):
            message = f"eSpeak NG cannot read {piece.written[:40]!r} in this language"
            self._warner.warn(piece.written, f"{message}, so it is skipped: add it to a lexicon")
        size, phones = len(piece.said.encode(errors="replace")) + 1, sum(map(len, alone))
        is_full = self._bytes + size > _MOST_BYTES or self._phones + phones > _MOST_PHONES
        texts = [piece.said, *(each.said for each, _, _ in self._clause)]
        is_full |= sum(text.count(link) for text in texts for link in LINKS) > _MOST_LINKS
        if is_full or piece.stands_alone:
            self._close_clause()
        self._clause.append((piece, alone, self._marks))
        self._marks, self._bytes, self._phones = (), self._bytes + size, self._phones + phones
        if piece.stands_alone:
            self._close_clause()

    def _close_clause(self) -> None:
        readings = [alone for _, alone, _ in self._clause]
        if len(readings) > 1:
            text = _joined([piece for piece, _, _ in self._clause])
            readings = shared_out(self._transcriber.words(text), readings)
        waiting: tuple[str, ...] = ()
        for (piece, _, marks), reading in zip(self._clause, readings, strict=True):
            waiting += marks
            for symbols in [list(piece.phones)] if piece.phones else reading:
                self.parts.append(self._word(piece, symbols, waiting))
                waiting = ()
        self._marks = waiting + self._marks
        self._clause, self._bytes, self._phones = [], 0, 0

    def _close_with_marks(self) -> None:
        self._close_clause()
        self.parts += map(Mark, self._marks)
        self._marks = ()

    def _word(self, piece: Piece, symbols: list[str], marks: tuple[str, ...]) -> Word:
        # eSpeak NG takes the stress from function words, and tells no more of them than that.
        is_stressed = piece.phones or any(symbol[0] == "ˈ" for symbol in symbols)
        return Word(
            piece.written.lower(),
            *piece.span,
            phones=self._repertoire.spoken(symbols),
            word_class=WordClass.CONTENT if is_stressed else WordClass.PREPOSITION,
            controls=piece.token.controls,
            marks=marks,
        )


def _look_up(piece: Piece, lexicon: UserLexicon) -> None:
    entry = lexicon.lookup(piece.written)
    if isinstance(entry, str):
        piece.said = tidied(entry)
    elif entry:
        from edgetts.text.espeak.arpabet import from_arpabet
        from edgetts.text.espeak.notation import read_ipa

        written = lexicon.ipa(piece.written)
        piece.phones = read_ipa(written) if written else from_arpabet(entry)


def _joined(pieces: list[Piece]) -> str:
    text = ""
    for piece in pieces:
        said = piece.said
        # This full stop ends no sentence, but eSpeak NG would think so if a capital followed.
        if text.endswith(".") and said.istitle():
            said = said.lower()
        text += said if piece.is_glued else f" {said}"
    return text
