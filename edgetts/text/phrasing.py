"""Turns a normalised sentence into pronounced phrases of bounded length."""

from __future__ import annotations

from edgetts.text.items import (
    FORCED_PAUSE,
    PARAGRAPH_PAUSE,
    Ending,
    Juncture,
    Mark,
    Phrase,
    Recording,
    Silence,
    Word,
)
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Container, Iterator

    from edgetts.pack.lines import RecordedLines
    from edgetts.settings.controls import Controls
    from edgetts.text.items import Item
    from edgetts.text.languages import Language
    from edgetts.text.phrasing_model import PhrasingModel
    from edgetts.text.recorded_runs import Runs
    from edgetts.text.sentences import Sentence
    from edgetts.text.user_lexicon import UserLexicon

COMMA_PAUSE = 0.15
CLAUSE_PAUSE = 0.25
SENTENCE_PAUSE = 0.35

_LEAST_PAUSE = 0.01
_BREATH_PHONES = 80  # a longer stretch is broken if it has a natural place
_SHORTEST_PHONES = 14
_FEWEST_WORDS_TO_BREAK = 6
_BREAK_SHADOW_WORDS = 2  # a learnt break rules out weaker ones so near
_NATURAL_COST = 0.35
_SPLIT_FORM_COST = 1.0  # between the words of one written form, such as a price
_SPLIT_RUN_COST, _SPLIT_RUN_SCORE = 1.0, -100.0  # between words that were recorded together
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


class Recordings:
    """Each voice's recorded lines, and how far along one of them a text has got."""

    def __init__(self, lines_of: Callable[[Controls], RecordedLines | None]) -> None:
        self.lines_of = lines_of
        self.next_word = 0


class Phraser:
    def __init__(
        self,
        language: Language,
        lexicon: UserLexicon | None,
        max_phones: int,
        model_of: Callable[[Controls], PhrasingModel | None],
        recordings: Recordings | None = None,
    ) -> None:
        self._model_of = model_of
        self._recordings = recordings or Recordings(lambda _: None)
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
        note_places(phrases)
        items.reverse()
        while items:
            if not isinstance(item := items.pop(), Phrase):
                yield item
            elif lines := self._recordings.lines_of(item.words[0].controls):
                from edgetts.text.recorded_runs import Runs

                runs = Runs(lines, asks=phrases[-1].ending == Ending.YES_NO_QUESTION)
                yield from self._as_recorded(runs, item, items)
            else:
                yield from self._with_breaths(self._pronounced(item), ())

    def _pronounced(self, phrase: Phrase) -> Phrase:
        self._language.pronounce(phrase.words, self._lexicon)
        if _phone_count(words := phrase.words) > self._max_phones:
            phrase.words = [piece for word in words for piece in _pieces(word, self._max_phones)]
        return phrase

    def _as_recorded(self, runs: Runs, first: Phrase, later: list[Item]) -> Iterator[Item]:
        """Takes from the end of `later` the phrases that a recording may run on into."""
        runs.add(self._pronounced(first))
        voice, marks = first.words[0].controls.voice, {}
        while runs.may_go_on():
            at = len(later) - 1
            while at >= 0 and isinstance(later[at], Mark):
                at -= 1
            phrase = later[at] if at >= 0 else None
            if not isinstance(phrase, Phrase) or phrase.words[0].controls.voice != voice:
                break
            runs.add(self._pronounced(phrase))
            marks[phrase.words[0]] = [mark for mark in later[:at:-1] if isinstance(mark, Mark)]
            del later[at:]
        for phrase in runs.phrases(self._recordings):
            yield from marks.get(phrase.words[0], ())
            for word in filter(marks.get, phrase.words[1:]):
                word.marks = (*(mark.name for mark in marks[word]), *word.marks)
            if not phrase.recorded:
                yield from self._with_breaths(phrase, runs.joined)
                continue
            if model := self._model_of(phrase.words[0].controls):
                model.mark_accents(phrase)  # a persona may yet ask for another speaker
            yield phrase

    def _with_breaths(self, phrase: Phrase, joined: Container[Word]) -> Iterator[Phrase]:
        """`joined` holds the words that were recorded with no pause before them."""
        words, model = phrase.words, self._model_of(phrase.words[0].controls)
        scores = model.break_scores(phrase) if model and self._may_break(words) else None
        if scores is None:
            stops = self._ruled_stops(words, joined)
        else:
            for at, word in enumerate(words[1:] if joined else ()):
                scores[at] += _SPLIT_RUN_SCORE * (word in joined)
            stops = self._learnt_stops(words, scores)
        for part in _divided(phrase, stops):
            if model:
                model.mark_accents(part)
                if part.pause and part.place[1]:  # its last unit brings the speaker's own pause
                    part.pause = max(part.pause - COMMA_PAUSE, _LEAST_PAUSE)
            yield part

    def _may_break(self, words: list[Word]) -> bool:
        return len(words) >= _FEWEST_WORDS_TO_BREAK or _phone_count(words) > self._max_phones

    def _learnt_stops(self, words: list[Word], scores: list[float]) -> list[int]:
        """Takes the likely breaks, then the likeliest place in any part that is still too long."""
        stops = likely_stops(words, scores)
        pending = list(zip([0, *stops], [*stops, len(words)], strict=True))
        while pending:
            first, stop = pending.pop()
            if _phone_count(words[first:stop]) > self._max_phones:
                middle, half = (first + stop) / 2, (stop - first) / 2
                place = max(
                    range(first + 1, stop),
                    key=lambda at: scores[at - 1] - 3 * ((at - middle) / half) ** 2,
                )
                stops.append(place)
                pending += (first, place), (place, stop)
        return sorted(stops)

    def _ruled_stops(self, words: list[Word], joined: Container[Word]) -> list[int]:
        stops, remaining = [0], _phone_count(words)
        while (stop := self._next_break(words, stops[-1], remaining, joined)) < len(words):
            remaining -= _phone_count(words[stops[-1] : stop])
            stops.append(stop)
        return stops[1:]

    def _next_break(
        self, words: list[Word], first: int, remaining: int, joined: Container[Word]
    ) -> int:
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
            cost += _SPLIT_RUN_COST * (after in joined)
            cost += min(length, remaining - length) < _SHORTEST_PHONES
            if must_break or cost <= _NATURAL_COST:
                cost += 0.3 * abs(length - ideal) / ideal
                if cost < best_cost:
                    best_place, best_cost = place, cost
        return best_place


def likely_stops(words: list[Word], scores: list[float]) -> list[int]:
    """Returns the places of the breaks that a model expects, never inside one written form."""
    stops: list[int] = []
    likely = (at for at, score in enumerate(scores, 1) if score > 0)
    for at in sorted(likely, key=lambda at: -scores[at - 1]):
        is_inside_form = words[at - 1].start == words[at].start < words[at].end
        if not is_inside_form and all(abs(at - stop) > _BREAK_SHADOW_WORDS for stop in stops):
            stops.append(at)
    return sorted(stops)


def note_places(phrases: list[Phrase]) -> None:
    """Tells each phrase of a sentence how many words stand before and after it."""
    before, after = 0, sum(len(phrase.words) for phrase in phrases)
    for phrase in phrases:
        after -= len(phrase.words)
        phrase.place = before, after
        before += len(phrase.words)


def _divided(phrase: Phrase, stops: list[int]) -> Iterator[Phrase]:
    """Yields the parts of a phrase in which a breath is taken before each word in `stops`."""
    words, (before, after) = phrase.words, phrase.place
    for first, stop in zip([0, *stops], [*stops, len(words)], strict=True):
        is_cut = stop < len(words)
        yield Phrase(
            words[first:stop],
            Ending.CONTINUATION if is_cut else phrase.ending,
            FORCED_PAUSE if is_cut else phrase.pause,
            None if first else phrase.sentence,
            place=(before + first, after + len(words) - stop),
            is_breath=is_cut or phrase.is_breath,
        )


def _phone_count(words: list[Word]) -> int:
    return sum([len(word.phones) for word in words])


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
