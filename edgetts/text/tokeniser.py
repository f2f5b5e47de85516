"""Cuts text, which may arrive in pieces, into tokens and the gaps between them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from edgetts.settings.controls import Controls
    from edgetts.text.items import Recording, Silence
    from edgetts.text.markup.stripper import Stripper

MAX_TOKEN_CHARACTERS = 400
_SLICE_CHARACTERS = 1024
_MAX_WAITING_MARKS = 64
_MARKUP_SIGNS = "<&\x1b\x9b"
_LINE_ENDS = "\n\r\v\f\x85\u2028"


class Gap:
    """What lies between two tokens, from least to most."""

    IDLE = -1  # no text: the source has gone quiet
    NONE = 0
    SPACE = 1
    LINE = 2
    SENTENCE = 3
    PARAGRAPH = 4


class Token:
    """A run of text without spaces, or what markup put in the place of one.

    `phones` and `say_as` (a kind and a format) are readings that markup asked for. A token with no
    text carries an `item` or only `marks`. `escapes` holds the index and extra written length of
    each character such as `&amp;`, and is None when the text is not what was written at all.
    `skips` holds the length of each piece of markup that was dropped, and the index after it.
    """

    __slots__ = (
        "controls", "end", "escapes", "gap", "item", "marks", "phones", "say_as", "skips", "start",
        "text",
    )  # fmt: skip

    def __init__(self, text: str, start: int, end: int, controls: Controls) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.controls = controls
        self.gap = Gap.SPACE
        self.escapes: tuple[tuple[int, int], ...] | None = ()
        self.skips: tuple[tuple[int, int], ...] = ()
        self.marks: tuple[str, ...] = ()
        self.phones: tuple[str, ...] = ()
        self.say_as: tuple[str, str] | None = None
        self.item: Silence | Recording | None = None

    def span(self, first: int, last: int) -> tuple[int, int]:
        """Returns where `text[first:last]` was written in the whole input."""
        if self.escapes is None:
            return self.start, self.end
        start, end = self.start + first, self.start + last
        for index, extra in self.escapes:
            start += extra * (index < first)
            end += extra * (index < last)
        for index, length in self.skips:
            start += length * (index <= first)
            end += length * (index < last)
        return start, end


class Tokeniser:
    """Collects tokens and gaps. A gap is reported at once, so that no sentence waits for more text.

    Each character of `stops` ends a token and counts as a space, for scripts that use none.
    None of them is ASCII.
    """

    def __init__(self, controls: Controls, stops: str) -> None:
        self.controls = controls
        self._stops = stops
        self._events: list[Token | int] = []
        self._text = ""
        self._start = self._end = 0
        self._escapes: tuple[tuple[int, int], ...] = ()
        self._skips: dict[int, int] = {}
        self._marks: tuple[str, ...] = ()
        self._previous = ""

    def take(self) -> list[Token | int]:
        events, self._events = self._events, []
        return events

    def handed_to(self, successor: Tokeniser) -> Tokeniser:
        """Lets another language's tokeniser go on from here."""
        self.add_gap(Gap.SPACE)
        successor._events, successor._marks, successor._end = self._events, self._marks, self._end
        return successor

    def feed(self, text: str, offset: int) -> None:
        for index, run in enumerate(text.split(" ")):
            if index:
                self.add_gap(Gap.SPACE)
                self._previous = " "
            is_short = 0 < len(run) < MAX_TOKEN_CHARACTERS - len(self._text)
            if is_short and run.isascii() and run.isprintable():
                if not self._text:
                    self._start = offset
                self._text += run
                self._end, self._previous = offset + len(run), run[-1]
            else:
                self._feed_characters(run, offset)
            offset += len(run) + 1

    def _feed_characters(self, text: str, offset: int) -> None:
        for position, character in enumerate(text, offset):
            if character.isspace():
                self._add_space(character)
            else:
                if not self._text:
                    self._start = position
                self._text += character
                self._end = position + 1
                if character in self._stops:
                    self.add_gap(Gap.SPACE)
                elif len(self._text) == MAX_TOKEN_CHARACTERS:
                    self.end_token()
            self._previous = character

    def feed_escape(self, character: str, offset: int, written_length: int) -> None:
        if not character.isspace():
            self._escapes += ((len(self._text), written_length - 1),)
        self.feed(character, offset)
        if self._text:
            self._end = offset + written_length

    def skip(self, length: int) -> None:
        """Passes over markup, which may stand inside a word."""
        if index := len(self._text):
            self._skips[index] = self._skips.get(index, 0) + length

    def end_token(self) -> None:
        if self._text:
            token = Token(self._text, self._start, self._end, self.controls)
            token.escapes = self._escapes
            if self._skips:
                token.skips, self._skips = tuple(self._skips.items()), {}
            self._text, self._escapes = "", ()
            self.add_token(token)

    def add_token(self, token: Token) -> None:
        token.marks, self._marks = self._marks, ()
        self._events.append(token)

    def add_item(self, item: Silence | Recording, offset: int) -> None:
        token = Token("", offset, offset, self.controls)
        token.item = item
        self.add_token(token)

    def add_mark(self, name: str) -> None:
        self._marks += (name,)
        if len(self._marks) == _MAX_WAITING_MARKS:
            self._release_marks()

    def add_gap(self, gap: int) -> None:
        self.end_token()
        if gap >= Gap.SENTENCE:
            self._release_marks()
        self._events.append(gap)

    def idle(self) -> None:
        if self._text.rstrip("\"')]*_”’").endswith((".", "!", "?", "…")):
            self.end_token()
        self._events.append(Gap.IDLE)

    def finish(self) -> None:
        self.end_token()
        self._release_marks()

    def _add_space(self, character: str) -> None:
        if character == "\u2029":
            self.add_gap(Gap.PARAGRAPH)
        elif character not in _LINE_ENDS:
            self.add_gap(Gap.SPACE)
        elif character != "\n" or self._previous != "\r":
            self.add_gap(Gap.LINE)

    def _release_marks(self) -> None:
        if self._marks:
            self.add_token(Token("", self._end, self._end, self.controls))


def slices(text: str | Iterable[str]) -> Iterator[str]:
    """Yields the text in pieces of bounded size. An empty piece, meaning idle, is passed on."""
    for piece in (text,) if isinstance(text, str) else text:
        if not isinstance(piece, str):
            from edgetts.errors import TextError

            raise TextError(f"text holds {type(piece).__name__}: give a str or pieces of str")
        for start in range(0, len(piece) or 1, _SLICE_CHARACTERS):
            yield piece[start : start + _SLICE_CHARACTERS]


def plain_tokens(pieces: Iterable[str], tokeniser: Tokeniser) -> Iterator[Token | int]:
    """Tokenises text that is not SSML, without its HTML and terminal codes."""
    offset, previous = 0, ""
    stripper: Stripper | None = None
    for piece in pieces:
        if stripper is None and any(sign in piece for sign in _MARKUP_SIGNS):
            from edgetts.text.markup.stripper import Stripper

            stripper = Stripper(_MARKUP_SIGNS, offset, previous)
        if not piece:
            tokeniser.idle()
        elif stripper:
            _feed_stripped(tokeniser, stripper.strip(piece))
        else:
            tokeniser.feed(piece, offset)
            offset, previous = offset + len(piece), piece[-1]
        yield from tokeniser.take()
    if stripper:
        _feed_stripped(tokeniser, stripper.strip("", is_last=True))
    tokeniser.finish()
    yield from tokeniser.take()


def _feed_stripped(tokeniser: Tokeniser, parts: Iterable[tuple[str, int, int]]) -> None:
    from edgetts.text.markup.found import BREAK

    for text, offset, markup_length in parts:
        if not markup_length:
            tokeniser.feed(text, offset)
        elif text == BREAK:
            tokeniser.add_gap(Gap.SENTENCE)
        elif text:
            tokeniser.feed_escape(text, offset, markup_length)
        else:
            tokeniser.skip(markup_length)
