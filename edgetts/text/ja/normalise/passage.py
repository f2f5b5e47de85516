"""A sentence as one string that can be rewritten, and that remembers where it was written."""

from __future__ import annotations

import re
import unicodedata

from edgetts.text.ja.kana import KANA, is_kana
from edgetts.text.ja.normalise.characters import VOICING_MARKS, fold
from edgetts.text.ja.notation import is_reading
from edgetts.text.ja.patterns import Pattern
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from edgetts.text.tokeniser import Token
    from edgetts.text.warn_once import Warner

GIVEN = "\ufffc"  # stands for text whose reading is settled, so that no rule touches it

_QUOTED = Pattern(f"(?:‘|(?<![{KANA}A-Za-z])')([^'‘]*)'", "'")
_STRAY_MARK = Pattern(f"(?<![{KANA}])'", "'")
_REPEATED_KANA = Pattern(f"([{KANA}])([ゝゞヽヾ])", "ゝゞヽヾ")


class Given:
    """A written form and its reading. One that `is_hint` yields to the dictionary's own word."""

    __slots__ = ("is_hint", "reading", "written")

    def __init__(self, written: str, reading: str, *, is_hint: bool = False) -> None:
        self.written = written
        self.reading = reading
        self.is_hint = is_hint


class Origin:
    """A character's span in the whole input, and the index of its token."""

    __slots__ = ("end", "given", "start", "token")

    def __init__(self, start: int, end: int, token: int, given: Given | None = None) -> None:
        self.start = start
        self.end = end
        self.token = token
        self.given = given


class Passage:
    """`origins` has one entry for each character of `text`."""

    def __init__(self, tokens: list[Token], warner: Warner) -> None:
        self.text = ""
        self.origins: list[Origin] = []
        follows_item = False
        for index, token in enumerate(tokens):
            if token.text:
                # A break must not part a word from its ending, but does part two numbers.
                is_parted = token.gap != Gap.NONE and not follows_item
                is_parted |= (follows_item or bool(token.say_as)) and (
                    self.text[-1:].isdigit() and token.text[0].isdigit()
                )
                if self.text and is_parted:
                    self._append(" ", Origin(token.start, token.start, index))
                self._add(token, index, warner)
            follows_item = token.item is not None
        if "‘" in self.text or not all(is_kana(part[-1:]) for part in self.text.split("'")[:-1]):
            self.rewrite(_QUOTED, lambda match: f"「{match[1]}」")
            self.rewrite(_STRAY_MARK, lambda match: "")
        self.rewrite(_REPEATED_KANA, _repeated)

    def rewrite(
        self, pattern: Pattern, change: Callable[[re.Match[str]], str | Given | None]
    ) -> None:
        """Replaces each match for which `change` returns something."""
        if pattern.may_match(self.text):
            changes = ((match, change(match)) for match in pattern.finditer(self.text))
            self.replace([(*match.span(), new) for match, new in changes if new is not None])

    def replace(self, changes: Iterable[tuple[int, int, str | Given]]) -> None:
        """Takes ranges in order. New text shares the span of the old, unless it is as long."""
        text, origins, done = self.text, self.origins, 0
        self.text, self.origins = "", []
        for first, last, new in changes:
            self.text += text[done:first]
            self.origins += origins[done:first]
            done = last
            whole = Origin(origins[first].start, origins[last - 1].end, origins[first].token)
            if isinstance(new, Given):
                whole.given = new
                self._append(GIVEN, whole)
            elif len(new) == last - first and new[1:-1] == text[first + 1 : last - 1]:
                self.text += new
                self.origins += origins[first:last]
            else:
                self._append(new, whole)
        self.text += text[done:]
        self.origins += origins[done:]

    def _add(self, token: Token, index: int, warner: Warner) -> None:
        whole = Origin(token.start, token.end, index)
        is_alias = token.escapes is None and not token.say_as
        if token.phones:
            whole.given = Given(token.text, "/".join(token.phones))
        elif is_alias and re.fullmatch(f"[{KANA}]+", token.text) and is_reading(token.text):
            whole.given = Given(token.text, token.text, is_hint=True)
        if whole.given:
            self._append(GIVEN, whole)
            return
        for at, character in enumerate(token.text):
            origin = Origin(*token.span(at, at + 1), index)
            if character in VOICING_MARKS:
                self._voice_last(VOICING_MARKS[character], origin.end)
            else:
                self._append(fold(character, warner), origin)

    def _voice_last(self, mark: str, end: int) -> None:
        voiced = unicodedata.normalize("NFC", self.text[-1:] + mark)
        if self.text and len(voiced) == 1:
            self.text = self.text[:-1] + voiced
            self.origins[-1].end = end

    def _append(self, text: str, origin: Origin) -> None:
        self.text += text
        self.origins += [origin] * len(text)


def _repeated(match: re.Match[str]) -> str:
    plain = unicodedata.normalize("NFD", match[1])[0]
    return match[1] + unicodedata.normalize("NFC", plain + "\u3099" * (match[2] in "ゞヾ"))[0]
