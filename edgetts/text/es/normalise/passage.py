"""One sentence being normalised: its folded text, and what has been said for it so far.

A rule is a function `(passage, at) -> int`. If it recognises the text at `at`, it says it and
returns the index after it. Otherwise it returns 0, so rules chain with `or`.
"""

from __future__ import annotations

from edgetts.text.es.pronounce.pronouncer import LETTER_NAMES, phones_of
from edgetts.text.es.pronounce.spelling import LETTERS
from edgetts.text.items import Ending, Mark, Word
from edgetts.text.phrasing import COMMA_PAUSE, Pause
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

GIVEN = "\ufffc"  # stands for what markup or a lexicon supplied
ALPHABET = LETTERS | {letter.upper() for letter in LETTERS}
# The kinds of <say-as> that the ordinary rules already read.
AS_WRITTEN = "currency unit measure address net url email name interjection".split()
_FENCE = "\x1f"  # a space that no rule reads across
_READY = ALPHABET | set("¿¡«»") | set(map(chr, range(33, 127)))


class Passage:
    """`text` has one space or line end between tokens, and only characters that the rules know."""

    def __init__(self, tokens: list[Token], lexicon: UserLexicon | None, warner: Warner) -> None:
        self.text = ""
        self.lexicon = lexicon
        self.warner = warner
        self.parts: list[Part] = []
        self._given: dict[int, tuple[str, tuple[str, ...]]] = {}  # what is written, and its phones
        self.asked: dict[int, tuple[int, str, str]] = {}  # the end, kind and format of a <say-as>
        self._origins: list[tuple[Token, int, int]] = []  # each character's token and span
        self._marks: list[tuple[int, tuple[str, ...]]] = []
        for token in tokens:
            self._add_token(token)
        self._marks.reverse()

    def _add_token(self, token: Token) -> None:
        if self.text and token.gap != Gap.NONE and (token.text or token.item):
            self._append("\n" if token.gap >= Gap.LINE else " ", token, 0, 0)
        first = len(self.text)
        if token.marks:
            self._marks.append((first, token.marks))
        if token.phones or token.item:
            self.add_given(token, 0, len(token.text), token.phones)
        elif token.say_as and token.say_as[0] not in AS_WRITTEN:
            self._append(_FENCE, token, 0, 0)
            self.add_written(token, 0, len(token.text))
            if len(self.text) > first + 1:
                self.asked[first + 1] = (len(self.text), *token.say_as)
            self._append(_FENCE, token, 0, 0)
        elif self.lexicon and token.text:
            from edgetts.text.es.normalise.entries import add_with_entries

            add_with_entries(self, token, self.lexicon)
        else:
            self.add_written(token, 0, len(token.text))

    def add_written(self, token: Token, first: int, last: int) -> None:
        written = token.text[first:last]
        if _READY.issuperset(written):
            self.text += written
            self._origins += [(token, at, at + 1) for at in range(first, last)]
        else:
            from edgetts.text.es.normalise.characters import fold

            for plain, start, end in fold(written, self.warner):
                self._append(plain, token, first + start, first + end)

    def add_respelling(self, token: Token, first: int, last: int, respelling: str) -> None:
        from edgetts.text.es.normalise.characters import fold

        for plain, _, _ in fold(respelling, self.warner):
            self._append(plain, token, first, last)

    def add_given(self, token: Token, first: int, last: int, phones: tuple[str, ...]) -> None:
        self._given[len(self.text)] = (token.text[first:last], phones)
        self._append(GIVEN, token, first, last)

    def _append(self, text: str, token: Token, first: int, last: int) -> None:
        self.text += text
        self._origins += [(token, first, last)] * len(text)

    def say(self, spoken: str, first: int, end: int) -> int:
        """Says `text[first:end]`. In `spoken`, a capital is a letter's name and a comma pauses."""
        for word in spoken.split():
            if word == ",":
                self.pause(COMMA_PAUSE)
            elif word.isupper():
                for name in LETTER_NAMES[word.lower()].split():
                    self.add_word(name, first, end, phones_of(name))
            else:
                self.add_word(word, first, end)
        return end

    def say_given(self, at: int) -> int:
        written, phones = self._given[at]
        if item := self._origins[at][0].item:
            self.release_marks(at + 1)
            self.parts.append(item)
        else:
            self.add_word(written.lower(), at, at + 1, phones)
        return at + 1

    def add_word(self, text: str, first: int, end: int, phones: tuple[str, ...] = ()) -> None:
        token, start, stop = self._origins[first]
        last, *place = self._origins[end - 1]
        word = Word(text, token.span(start, stop)[0], last.span(*place)[1], phones=phones)
        word.controls, word.marks = token.controls, self._take_marks(end)
        self.parts.append(word)

    def pause(self, seconds: float, ending: int = Ending.CONTINUATION) -> None:
        self.parts.append(Pause(seconds, ending))

    def release_marks(self, end: int) -> None:
        self.parts.extend(Mark(name) for name in self._take_marks(end))

    def _take_marks(self, end: int) -> tuple[str, ...]:
        marks: tuple[str, ...] = ()
        while self._marks and self._marks[-1][0] < end:
            marks += self._marks.pop()[1]
        return marks

    def word_end(self, at: int) -> int:
        """Returns the index after the letters at `at`."""
        while self.text[at : at + 1] in ALPHABET:
            at += 1
        return at

    def word_after(self, end: int) -> str:
        """Returns the word that starts at `end` or after spaces, in lower case."""
        while self.text[end : end + 1].isspace():
            end += 1
        return self.text[end : self.word_end(end)].lower()

    def words_before(self, count: int) -> list[str]:
        """Returns the latest words that were said, the last first, and "" for any that lack."""
        said = [part.text for part in self.parts[: -2 * count - 2 : -1] if isinstance(part, Word)]
        return (said + [""] * count)[:count]
