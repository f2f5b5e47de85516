"""Turns SSML into tokens, keeping track of which elements are open."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.ssml.elements import ELEMENTS, Context, Effect, Element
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
    if isinstance(text, str):
        # A silent first pass, so that a mistake is reported before anything has been spoken.
        for _ in _parse(text, Context(language_of, controls, None, Warner(limit=0))):
            pass
    yield from _parse(text, Context(language_of, controls, audio_folder, warner))


def _parse(text: str | Iterable[str], context: Context) -> Iterator[Token | int]:
    document = _Document(context)
    parser = XmlParser(document)
    for piece in slices(text):
        if piece:
            parser.feed(piece)
        else:
            document.tokeniser.idle()
        yield from document.tokeniser.take()
    parser.finish()
    document.tokeniser.finish()
    yield from document.tokeniser.take()


class _Document:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._language = context.language_of(context.base)
        self.tokeniser = self._language.tokeniser(context.base)
        self._open: list[tuple[Effect, Controls]] = []  # each with the controls outside it
        self._owner: Effect | None = None  # the element that mutes or replaces its content
        self._content = ""
        self._content_span = (0, 0)

    def open(self, name: str, attributes: dict[str, str], offset: int) -> None:
        tokeniser = self.tokeniser
        tokeniser.end_token()
        effect = self._effect(Element(name, attributes, tokeniser.controls))
        if self._owner:
            # Only marks count inside content that is replaced.
            effect = Effect(mark=effect.mark if self._owner.replace else None)
        self._open.append((effect, tokeniser.controls))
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
        if effect.gap:
            self.tokeniser.add_gap(effect.gap)
        self._set_controls(outer_controls)

    def text(self, text: str, offset: int, written_length: int) -> None:
        text = text.translate(_LINE_ENDS_AS_SPACES)
        if self._owner:
            if self._owner.replace:
                self._collect(text, offset, written_length)
        elif written_length == len(text):
            self.tokeniser.feed(text, offset)
        else:
            self.tokeniser.feed_escape(text, offset, written_length)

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
            raise TextError(f"<say-as>, <sub> and <phoneme> hold at most {limit}: split the text")

    def _add_replacement(self, token: Token) -> None:
        if token.text:
            token.start, token.end = self._content_span
            token.escapes = None
            self.tokeniser.add_token(token)
