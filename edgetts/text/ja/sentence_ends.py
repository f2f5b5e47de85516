"""Finds the ends of sentences, which no space follows in Japanese."""

from __future__ import annotations

from edgetts.text.ja.normalise.characters import CLOSERS, OPENERS
from edgetts.text.tokeniser import Gap, Tokeniser

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.settings.controls import Controls
    from edgetts.text.tokeniser import Token

_FULL_STOPS = "。｡"
_POINTS = ".．"
_STOPS = _FULL_STOPS + _POINTS + "！？!?‼⁉⁈⁇"
_CLOSERS = CLOSERS + "\"'"
_AFTER_QUOTATIONS = "とっをがのはにで、"


class JapaneseTokeniser(Tokeniser):
    """Puts a gap after a stop and the closing quotes that belong to it."""

    def __init__(self, controls: Controls) -> None:
        super().__init__(controls, "")
        self._stop = ""  # the first of the stops that were just read
        self._before_stop = ""
        self._open_brackets = 0

    def feed(self, text: str, offset: int) -> None:
        for position, character in enumerate(text, offset):
            if character in _STOPS:
                if not self._stop:
                    self._stop, self._before_stop = character, self._previous
            elif self._stop and character not in _CLOSERS:
                if self._starts_sentence(character):
                    self.add_gap(Gap.SPACE)
                self._stop = ""
            change = (character in OPENERS) - (character in CLOSERS)
            self._open_brackets = 0 if character == "\n" else max(self._open_brackets + change, 0)
            super().feed(character, position)
            if character in _FULL_STOPS and not self._open_brackets:
                self.add_gap(Gap.SPACE)  # nothing more can belong to it, so it need not wait
                self._stop = ""

    def idle(self) -> None:
        if self._stop and not (self._stop in _POINTS and self._before_stop.isdigit()):
            self.end_token()
        super().idle()

    def _starts_sentence(self, character: str) -> bool:
        if self._previous in _CLOSERS:
            return character not in _AFTER_QUOTATIONS
        if self._stop in _POINTS:
            return not _is_latin(self._before_stop)
        return not (self._before_stop + self._stop + character).isascii()  # as in a URL


def surely_ends(tokens: list[Token], gap: int) -> bool:
    if gap >= Gap.LINE:
        return not _last_text(tokens).endswith(("、", "，", ",", "を"))
    return may_end(tokens)


def may_end(tokens: list[Token]) -> bool:
    text = _last_text(tokens).rstrip(_CLOSERS)
    if text.endswith(tuple(_POINTS)):
        # Not an ellipsis, the number of a list item, or a short form such as "No."
        return not text.endswith("..") and not (len(text) <= 3 and _is_latin(text[0]))
    return text.endswith(tuple(_STOPS))


def _last_text(tokens: list[Token]) -> str:
    return next((token.text for token in reversed(tokens) if token.text), "")


def _is_latin(character: str) -> bool:
    return character.isalnum() and (character.isascii() or "０" <= character <= "ｚ")
