"""Azure's <mstts:silence>, which sets the pauses of all the text in its <voice>."""

from __future__ import annotations

from edgetts.text.items import Silence
from edgetts.text.phrasing import PARAGRAPH_PAUSE, SENTENCE_PAUSE
from edgetts.text.tokeniser import Gap, Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from edgetts.settings.controls import Controls
    from edgetts.text.languages import Language

_KIND_AFTER = {
    ",": "comma", "，": "comma", ";": "semicolon", "；": "semicolon", "、": "enumerationcomma"
}  # fmt: skip
KINDS = (
    *(kind + end for kind in ("leading", "tailing", "sentenceboundary") for end in ("", "-exact")),
    *("comma-exact", "semicolon-exact", "enumerationcomma-exact"),
)
_CLOSERS = "\"')]”’」"
_CONTEXT_TOKENS = 8


class Silences:
    """Puts silences among tokens. An exact one replaces the usual pause; the others add to it."""

    def __init__(self, language_of: Callable[[Controls], Language]) -> None:
        self._language_of = language_of
        self._asked: dict[str, float] = {}
        self._outer: list[dict[str, float]] = []
        self._owed: tuple[float, bool] | None = None  # seconds, and whether exact
        self._owes_leading = self._has_text = self._follows_item = False
        self._recent: list[Token] = []
        self._gap = Gap.NONE

    def ask(self, kind: str, seconds: float) -> None:
        self._asked[kind] = seconds
        self._owes_leading |= kind.startswith("leading")

    def open_voice(self) -> None:
        self._outer.append(self._asked)
        self._asked, self._has_text = dict(self._asked), False
        self._asked.pop("tailing", None)
        self._asked.pop("tailing-exact", None)

    def close_voice(self) -> None:
        if self._owes_leading:
            self._owe("leading")
        self._owe("tailing")
        self._asked = self._outer.pop() if self._outer else {}
        self._owes_leading = self._has_text = False

    def ends_token(self, character: str) -> bool:
        """No space follows a full-width mark, so the token must be cut for its silence."""
        return not character.isascii() and f"{_KIND_AFTER.get(character)}-exact" in self._asked

    @property
    def is_asked(self) -> bool:
        return bool(self._asked)

    def added_to(self, events: Iterable[Token | int]) -> Iterator[Token | int]:
        for event in events:
            if not isinstance(event, Token):
                self._gap = max(self._gap, event)
            elif event.text or event.item:
                event.gap = self._gap
                if self._asked or self._owed:
                    yield from self._before(event)
                self._follows_item = not event.text
                if event.text:
                    self._recent = [*self._recent[-_CONTEXT_TOKENS:], event]
                    self._gap, self._has_text = Gap.NONE, True
            yield event

    def last(self, offset: int, controls: Controls) -> Iterator[Token]:
        self.close_voice()
        yield from self._paid(0.0, offset, controls)

    def _before(self, token: Token) -> Iterator[Token]:
        usual = 0.0
        if self._owes_leading:
            self._owes_leading = False
            self._owe("leading")
        if self._recent and token.text and not self._follows_item:
            previous = self._recent[-1]
            mark = previous.text.rstrip(_CLOSERS)[-1:]
            if self._starts_sentence(token):
                usual = PARAGRAPH_PAUSE if token.gap == Gap.PARAGRAPH else SENTENCE_PAUSE
                usual /= previous.controls.rate
                self._recent = []
                if self._has_text:
                    self._owe("sentenceboundary")
            elif mark in _KIND_AFTER and (token.gap != Gap.NONE or not mark.isascii()):
                self._owe(_KIND_AFTER[mark])
        yield from self._paid(usual, token.start, token.controls)

    def _starts_sentence(self, token: Token) -> bool:
        language = self._language_of(self._recent[-1].controls)
        if token.gap == Gap.NONE:
            return token.text[0].isupper() and language.surely_ends(self._recent, Gap.SPACE)
        return (
            token.gap >= Gap.SENTENCE
            or language.surely_ends(self._recent, token.gap)
            or language.ends_before(self._recent, token)
        )

    def _owe(self, kind: str) -> None:
        is_exact = f"{kind}-exact" in self._asked
        seconds = self._asked.get(f"{kind}-exact" if is_exact else kind)
        if seconds is not None:
            owed, was_exact = self._owed or (0.0, False)
            self._owed = (owed + seconds, was_exact or is_exact)

    def _paid(self, usual: float, offset: int, controls: Controls) -> Iterator[Token]:
        if self._owed:
            (seconds, is_exact), self._owed = self._owed, None
            token = Token("", offset, offset, controls)
            token.item = Silence(seconds if is_exact else seconds + usual)
            yield token
