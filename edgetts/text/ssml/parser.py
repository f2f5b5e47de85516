"""Turns SSML into tokens, keeping track of which elements are open."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.ssml.dialect import DialectScout
from edgetts.text.ssml.effect import Context, Effect, Element
from edgetts.text.ssml.elements import ELEMENTS
from edgetts.text.ssml.silences import Silences
from edgetts.text.ssml.xml_events import XmlParser
from edgetts.text.tokeniser import slices
from edgetts.text.warn_once import Warner

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Callable, Iterable, Iterator

    from edgetts.settings.controls import Controls
    from edgetts.text.languages import Language
    from edgetts.text.tokeniser import Token, Tokeniser

MAX_CONTENT_CHARACTERS = 2000
_LINE_ENDS_AS_SPACES = str.maketrans("\n\r", "  ")


def ssml_tokens(
    text: str | Iterable[str],
    language_of: Callable[[Controls], Language],
    controls: Controls,
    audio_folder: str | os.PathLike[str] | None,
    warner: Warner,
) -> Iterator[Token | int]:
    context = Context(language_of, controls, audio_folder, warner)
    if isinstance(text, str):
        # A silent first pass, so that a mistake is reported before anything has been spoken.
        rehearsal = Context(language_of, controls, None, Warner(limit=0))
        for _ in _parse(_scouted([text], rehearsal), rehearsal):
            pass
        context.is_azure = rehearsal.is_azure
        yield from _parse(text, context)
    else:
        yield from _parse(_scouted(text, context), context)


def _scouted(pieces: Iterable[str], context: Context) -> Iterator[str]:
    scout = DialectScout()
    for piece in pieces:
        scout.look_at(piece)
        context.is_azure = scout.is_azure
        yield piece


def _parse(text: str | Iterable[str], context: Context) -> Iterator[Token | int]:
    document = _Document(context)
    parser = XmlParser(document)
    length = 0
    for piece in slices(text):
        length += len(piece)
        if piece:
            parser.feed(piece)
        else:
            document.tokeniser.idle()
        yield from document.take()
    parser.finish()
    yield from document.finish(length)


class _Document:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._language = context.language_of(context.base)
        self.tokeniser = self._language.tokeniser(context.base)
        self._open: list[tuple[Effect, Controls]] = []  # each with the controls outside it
        self._owner: Effect | None = None  # the element that mutes or replaces its content
        self._content = ""
        self._content_span = (0, 0)
        self._silences = Silences(context.language_of)
        self._ready: list[Token | int] = []

    def take(self) -> list[Token | int]:
        self._catch_up()
        ready, self._ready = self._ready, []
        return ready

    def finish(self, length: int) -> list[Token | int]:
        self.tokeniser.finish()
        return [*self.take(), *self._silences.last(length, self.tokeniser.controls)]

    def open(self, name: str, attributes: dict[str, str], offset: int) -> None:
        tokeniser = self.tokeniser
        tokeniser.end_token()
        effect = self._effect(Element(name, attributes, tokeniser.controls))
        if self._owner:
            # Only marks count inside content that is replaced.
            effect = Effect(mark=effect.mark if self._owner.replace else None)
        self._open.append((effect, tokeniser.controls))
        if effect.is_voice:
            self._catch_up().open_voice()
        if effect.silence:
            self._catch_up().ask(*effect.silence)
        tokeniser = self._set_controls(effect.controls or tokeniser.controls)
        if effect.gap:
            tokeniser.add_gap(effect.gap)
        if effect.mark is not None:
            tokeniser.add_mark(effect.mark)
        if effect.item:
            tokeniser.add_item(effect.item, offset)
        if effect.is_muted or effect.replace:
            self._owner, self._content, self._content_span = effect, "", (offset, offset)

    def close(self, offset: int) -> None:
        effect, outer_controls = self._open.pop()
        self.tokeniser.end_token()
        if effect is self._owner:
            self._owner = None
            if effect.replace:
                self._add_replacement(effect.replace(" ".join(self._content.split())))
        if effect.is_voice:
            self._catch_up().close_voice()
        if effect.gap:
            self.tokeniser.add_gap(effect.gap)
        self._set_controls(outer_controls)

    def text(self, text: str, offset: int, written_length: int) -> None:
        text = text.translate(_LINE_ENDS_AS_SPACES)
        if self._owner:
            if self._owner.replace:
                self._collect(text, offset, written_length)
        elif written_length == len(text):
            self._feed(text, offset)
        else:
            self.tokeniser.feed_escape(text, offset, written_length)

    def _feed(self, text: str, offset: int) -> None:
        start = 0
        for end, character in enumerate(text if self._silences.is_asked else "", 1):
            if self._silences.ends_token(character):
                self.tokeniser.feed(text[start:end], offset + start)
                self.tokeniser.end_token()
                start = end
        self.tokeniser.feed(text[start:], offset + start)

    def _catch_up(self) -> Silences:
        """Gives the tokens so far the silences that hold now, so that those may change."""
        self._ready += self._silences.added_to(self.tokeniser.take())
        return self._silences

    def _set_controls(self, controls: Controls) -> Tokeniser:
        language = self._context.language_of(controls)
        if language is not self._language:
            self._language = language
            self.tokeniser = self.tokeniser.handed_to(language.tokeniser(controls))
        self.tokeniser.controls = controls
        return self.tokeniser

    def _effect(self, element: Element) -> Effect:
        if self._owner and self._owner.is_muted:
            return Effect()
        if read := ELEMENTS.get(element.name.rpartition(":")[2]):
            return read(element, self._context)
        self._context.warner.warn(
            f"<{element.name}>",
            f"SSML <{element.name}> is unknown, so only its text is spoken: see docs/ssml.md",
        )
        return Effect()

    def _collect(self, text: str, offset: int, written_length: int) -> None:
        if text.strip():
            start = self._content_span[0]
            if not self._content.strip():
                start = offset + len(text) - len(text.lstrip())
            self._content_span = (start, offset + written_length - len(text) + len(text.rstrip()))
        self._content += text
        if len(self._content) > MAX_CONTENT_CHARACTERS:
            limit = f"{MAX_CONTENT_CHARACTERS:,} characters"
            raise TextError(
                f"<say-as>, <sub>, <phoneme> and <w> hold at most {limit}: split the text"
            )

    def _add_replacement(self, token: Token) -> None:
        if token.text:
            token.start, token.end = self._content_span
            token.escapes = None
            self.tokeniser.add_token(token)
