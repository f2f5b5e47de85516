"""Groups tokens into sentences of bounded size, each as soon as it is known to be complete."""

from __future__ import annotations

from edgetts.settings.controls import NEUTRAL
from edgetts.text.tokeniser import Gap, Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from edgetts.settings.controls import Controls
    from edgetts.text.languages import Language

MAX_SENTENCE_TOKENS = 160
MAX_SENTENCE_CHARACTERS = 2000


class Sentence:
    """Tokens and the gap known to follow them, which is `Gap.NONE` where a cut was forced."""

    __slots__ = ("gap", "language", "tokens")

    def __init__(self, tokens: list[Token], gap: int, language: Language) -> None:
        self.language = language
        self.tokens = tokens
        self.gap = gap


class SentenceSplitter:
    """With `await_breaks`, a complete sentence waits for one token, which may replace its pause."""

    def __init__(self, language_of: Callable[[Controls], Language], *, await_breaks: bool) -> None:
        self._language_of = language_of
        self._language = language_of(NEUTRAL)
        self._await_breaks = await_breaks
        self._tokens: list[Token] = []
        self._characters = 0
        self._complete = False
        self._gap = Gap.PARAGRAPH

    def split(self, events: Iterable[Token | int]) -> Iterator[Sentence]:
        for event in events:
            if isinstance(event, Token):
                if self._language_of(event.controls) is not self._language:
                    yield from self._switch_language(event)
                if not event.text:
                    yield from self._add_textless(event)
                    continue
                event.gap = self._gap
                if self._tokens and (self._complete or self._ends_before(event)):
                    yield self._take()
                self._gap = Gap.NONE
                self._tokens.append(event)
                self._characters += len(event.text)
                if self._is_oversized():
                    yield from self._cut()
            elif event == Gap.IDLE:
                if self._tokens and self._ends_without_more_text():
                    yield self._take()
            elif self._widen_gap(event) and self._tokens:
                self._complete = (
                    self._complete
                    or self._gap >= Gap.SENTENCE
                    or self._language.surely_ends(self._tokens, self._gap)
                )
                if self._complete and not self._await_breaks:
                    yield self._take()
        if self._tokens:
            yield self._take()

    def _switch_language(self, token: Token) -> Iterator[Sentence]:
        """A sentence is in one language. A break belongs to whichever came before it."""
        if token.text or not self._tokens:
            if self._tokens:
                is_whole = self._ends_without_more_text()
                sentence = self._take()
                sentence.gap = sentence.gap if is_whole else Gap.NONE
                yield sentence
            self._language = self._language_of(token.controls)

    def _widen_gap(self, gap: int) -> bool:
        before = self._gap
        self._gap = Gap.PARAGRAPH if gap == before == Gap.LINE else gap if gap > before else before
        return self._gap != before

    def _ends_without_more_text(self) -> bool:
        return self._complete or self._gap >= Gap.LINE or self._language.may_end(self._tokens)

    def _ends_before(self, token: Token) -> bool:
        if token.gap != Gap.NONE:
            return self._language.ends_before(self._tokens, token)
        # Tags may stand in for the space, as in "One.</voice><voice>Two."
        return token.text[0].isupper() and self._language.surely_ends(self._tokens, Gap.SPACE)

    def _add_textless(self, token: Token) -> Iterator[Sentence]:
        ends = not self._tokens or (token.item is not None and self._ends_without_more_text())
        if token.item is None and self._tokens and self._tokens[-1].text:
            self._complete = self._complete or self._language.may_end(self._tokens)
        self._tokens.append(token)
        if ends:
            yield self._take()
        elif self._is_oversized():
            yield from self._cut()

    def _is_oversized(self) -> bool:
        is_long = self._characters >= MAX_SENTENCE_CHARACTERS
        return is_long or len(self._tokens) >= MAX_SENTENCE_TOKENS

    def _cut(self) -> Iterator[Sentence]:
        tokens = self._tokens
        # The last token stays, since it may turn out to end the sentence.
        places = range(len(tokens) - 1, len(tokens) // 2 - 1, -1)
        if len(tokens) > 1:
            cost = self._language.break_cost
            place = min(places, key=lambda at: cost(tokens[at - 1].text, tokens[at].text))
            self._tokens = tokens[place:]
            self._characters = sum(len(token.text) for token in self._tokens)
            yield Sentence(tokens[:place], Gap.NONE, self._language)

    def _take(self) -> Sentence:
        sentence = Sentence(self._tokens, max(self._gap, Gap.SENTENCE), self._language)
        self._tokens, self._characters, self._complete = [], 0, False
        return sentence
