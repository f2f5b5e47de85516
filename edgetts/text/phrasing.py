"""Turns a normalised sentence into pronounced phrases of bounded length."""

from __future__ import annotations

from edgetts.text.items import Ending, Juncture, Mark, Phrase, Recording, Silence, Word
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.text.items import Item
    from edgetts.text.languages import Language
    from edgetts.text.sentences import Sentence
    from edgetts.text.user_lexicon import UserLexicon

FORCED_PAUSE = 0.05
COMMA_PAUSE = 0.15
CLAUSE_PAUSE = 0.25
SENTENCE_PAUSE = 0.35
PARAGRAPH_PAUSE = 0.6

_BREATH_PHONES = 80  # a longer stretch is broken if it has a natural place
_SHORTEST_PHONES = 14
_NATURAL_COST = 0.35
_SPLIT_FORM_COST = 1.0  # between the words of one written form, such as a price
_JUNCTURE_COSTS = {
    Juncture.WORD: 3.0,
    Juncture.ACCENT_PHRASE: 0.0,
    Juncture.INTONATION_PHRASE: -0.3,
}


class Pause:
    """The end of a phrase inside a sentence."""

    __slots__ = ("ending", "seconds")

    def __init__(self, seconds: float, ending: int = Ending.CONTINUATION) -> None:
        self.seconds = seconds
        self.ending = ending


Part = Word | Pause | Silence | Recording | Mark


class Phraser:
    def __init__(self, language: Language, lexicon: UserLexicon | None, max_phones: int) -> None:
        self._language = language
        self._lexicon = lexicon
        self._max_phones = max_phones

    def items(self, sentence: Sentence, parts: list[Part], ending: int) -> Iterator[Item]:
        """Yields the items of a sentence that was normalised to `parts` and ends in `ending`."""
        items = _group(parts)
        phrases = [item for item in items if isinstance(item, Phrase)]
        if phrases:
            written = [token for token in sentence.tokens if token.text]
            phrases[0].sentence = (written[0].start, written[-1].end)
            _close(phrases[-1], sentence.gap, ending)
        _yield_pauses_to_markup(items)
        for item in items:
            if isinstance(item, Phrase):
                yield from self._pronounced(item)
            else:
                yield item

    def _pronounced(self, phrase: Phrase) -> Iterator[Phrase]:
        self._language.pronounce(phrase.words, self._lexicon)
        words = [piece for word in phrase.words for piece in _pieces(word, self._max_phones)]
        remaining = sum(len(word.phones) for word in words)
        first = 0
        while (last := self._next_break(words, first, remaining)) < len(words):
            yield Phrase(words[first:last], Ending.CONTINUATION, FORCED_PAUSE, phrase.sentence)
            remaining -= sum(len(word.phones) for word in words[first:last])
            first, phrase.sentence = last, None
        phrase.words = words[first:]
        yield phrase

    def _next_break(self, words: list[Word], first: int, remaining: int) -> int:
        """Returns where the phrase that starts at `first` ends. `remaining` counts phones."""
        if remaining <= min(_BREATH_PHONES, self._max_phones):
            return len(words)
        must_break = remaining > self._max_phones
        ideal = min(remaining / 2, 0.75 * min(_BREATH_PHONES, self._max_phones))
        best_place, best_cost, length = len(words), float("inf"), 0
        for place in range(first + 1, len(words)):
            before, after = words[place - 1], words[place]
            length += len(before.phones)
            if length > self._max_phones:
                break
            cost = self._language.break_cost(before.text, after.text)
            cost += _JUNCTURE_COSTS[after.juncture]
            cost += _SPLIT_FORM_COST * (before.start == after.start)
            cost += min(length, remaining - length) < _SHORTEST_PHONES
            if must_break or cost <= _NATURAL_COST:
                cost += 0.3 * abs(length - ideal) / ideal
                if cost < best_cost:
                    best_place, best_cost = place, cost
        return best_place


def _group(parts: list[Part]) -> list[Item]:
    """Gathers words into phrases, which end at pauses, other items and changes of voice."""
    items: list[Item] = []
    phrase, is_open = None, False
    for part, following in zip(parts, [*parts[1:], None], strict=False):
        is_empty_break = isinstance(part, Silence) and not part.seconds
        if is_empty_break and is_open and isinstance(following, Word):
            continue  # it has no pause to cancel, and must not cause one
        if isinstance(part, Word):
            if phrase and is_open and part.controls.voice == phrase.words[0].controls.voice:
                phrase.words.append(part)
            else:
                phrase, is_open = Phrase([part], Ending.CONTINUATION, FORCED_PAUSE), True
                items.append(phrase)
            continue
        is_open = False
        if not isinstance(part, Pause):
            items.append(part)
        elif phrase and part.seconds > phrase.pause:
            phrase.ending, phrase.pause = part.ending, part.seconds
    return items


def _close(phrase: Phrase, gap: int, ending: int) -> None:
    if gap != Gap.NONE:
        phrase.ending = ending
        phrase.pause = PARAGRAPH_PAUSE if gap == Gap.PARAGRAPH else SENTENCE_PAUSE


def _yield_pauses_to_markup(items: list[Item]) -> None:
    """A break takes the place of the pause before it."""
    previous = None
    for item in items:
        if isinstance(item, Silence) and isinstance(previous, Phrase):
            previous.pause = 0.0
        if not isinstance(item, Mark):
            previous = item


def _pieces(word: Word, max_phones: int) -> list[Word]:
    """Splits a word that no phrase could hold, sharing out its letters.

    A Japanese word is never so long: its own rules divide it, between morae.
    """
    if len(word.phones) <= max_phones:
        return [word]
    count = -(-len(word.phones) // max_phones)
    letters = -(-len(word.text) // count)
    return [
        Word(
            word.text[index * letters : (index + 1) * letters] or word.text[-1:],
            word.start,
            word.end,
            phones=word.phones[index * max_phones : (index + 1) * max_phones],
            controls=word.controls,
            marks=() if index else word.marks,
            juncture=Juncture.ACCENT_PHRASE if index else word.juncture,
        )
        for index in range(count)
    ]
