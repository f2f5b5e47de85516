"""Finds the markup in text that arrives in pieces, the same however they are cut."""

from __future__ import annotations

from edgetts.text.markup.entities import parse_entity
from edgetts.text.markup.found import NOT_MARKUP, UNFINISHED, Found

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

MAX_MARKUP_CHARACTERS = 2000


class Stripper:
    """`offset` is where its first piece starts, and `previous` is the character before that."""

    def __init__(self, signs: str, offset: int, previous: str) -> None:
        self._signs = signs
        self._offset = offset
        self._previous = previous
        self._held = ""
        self._closer = ""  # ends the comment or script that is being skipped

    def strip(self, piece: str, *, is_last: bool = False) -> Iterator[tuple[str, int, int]]:
        """Yields text, its offset and 0; or markup's stand-in, its offset and its length."""
        self._held += piece
        while held := self._held:
            if self._closer:
                length, stand_in = self._hidden()
            elif held[0] in self._signs:
                length, stand_in = self._markup(is_last)
            else:
                length, stand_in = NOT_MARKUP
            if length < 0:
                return
            if length:
                yield stand_in, self._offset, length
            else:
                places = (held.find(sign, 1) for sign in self._signs)
                length = min((place for place in places if place > 0), default=len(held))
                yield held[:length], self._offset, 0
            self._previous, self._held = held[length - 1], held[length:]
            self._offset += length

    def _markup(self, is_last: bool) -> Found:
        # A character that is in no markup settles whatever waited to see the next one.
        text = (self._held + "\0" * is_last)[:MAX_MARKUP_CHARACTERS]
        if text[0] == "&":
            found = parse_entity(text)
        elif text[0] == "<":
            found = self._tag(text)
        else:
            from edgetts.text.markup.terminal import parse_escape

            found = parse_escape(text)
        is_hopeless = is_last or len(text) == MAX_MARKUP_CHARACTERS
        return NOT_MARKUP if found == UNFINISHED and is_hopeless else found

    def _tag(self, text: str) -> Found:
        if len(text) == 1:
            return UNFINISHED
        if self._previous == "`" or not (text[1].isalpha() or text[1] in "/!"):
            return NOT_MARKUP
        from edgetts.text.markup.tags import closer_of, parse_tag

        length, stand_in = parse_tag(text)
        self._closer = closer_of(text[:length]) if length > 0 else ""
        return length, stand_in

    def _hidden(self) -> Found:
        size = len(self._closer)
        place = self._held.encode("ascii", "replace").lower().find(self._closer.encode())
        if place < 0:
            return (len(self._held) - size, "") if len(self._held) > size else UNFINISHED
        self._closer = ""
        return place + size, ""
