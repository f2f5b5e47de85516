"""Chooses the sentences that a speaker or teacher should read."""

import heapq
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from edgetts.text.items import Phrase

# Pauses at a sentence's ends take about as long as this many phones.
_SENTENCE_OVERHEAD_PHONES = 10
_SECONDS_A_PHONE = 0.08
# Prompts bring the questions, exclamations and numbers, but few of the rarer sounds.
_LARGEST_SHARE_OF_PROMPTS = 0.4
_AIM_WEIGHT = 6.0


class Sentence(NamedTuple):
    text: str
    phrases: list[Phrase]

    @property
    def seconds(self) -> float:
        """A rough time to read it."""
        phones = sum(len(word.phones) for phrase in self.phrases for word in phrase.words)
        return _SECONDS_A_PHONE * (phones + _SENTENCE_OVERHEAD_PHONES)


def choose(
    prompts: list[Sentence], others: list[Sentence], count: int, aim: Iterable[Sentence] = ()
) -> list[Sentence]:
    """Returns up to `count` sentences: the best prompts, then what best fills their gaps.

    `aim` is text like that which the voice will speak. Its words and pairs count as often as they
    occur there, and so do those of the sentences on offer, but much less.
    """
    covered: Counter[Hashable] = Counter()
    wanted = Counter(use for sentence in aim for use in _word_uses(sentence.phrases))
    quota = max(round(count * _LARGEST_SHARE_OF_PROMPTS), count - len(others))
    chosen = _most_covering(prompts, quota, covered, wanted)
    return chosen + _most_covering(others, count - len(chosen), covered, wanted)


def diphones(sentences: list[Sentence]) -> Counter[tuple[str, str]]:
    """Counts pairs of neighbouring sounds, whatever their stress or accent."""
    return Counter(
        pair
        for sentence in sentences
        for phrase in sentence.phrases
        for pair in pairwise(phone.rstrip("012'") for phone in _phones(phrase))
    )


def _most_covering(
    pool: list[Sentence], count: int, covered: Counter[Hashable], wanted: Counter[Hashable]
) -> list[Sentence]:
    """Takes the sentence that adds most for its length, again and again, updating `covered`."""
    # Sharing equal contexts saves most of the memory.
    shared: dict[Hashable, Hashable] = {}
    contexts = [
        [shared.setdefault(c, c) for c in dict.fromkeys(_contexts(sentence.phrases))]
        for sentence in pool
    ]
    frequency = Counter(context for found in contexts for context in found)
    worth = {c: n**0.5 + _AIM_WEIGHT * wanted[c] ** 0.75 for c, n in frequency.items()}
    seconds = [sentence.seconds for sentence in pool]

    def entry(index: int) -> tuple[float, int]:
        # Common contexts deserve several examples, but each further one is worth much less.
        gain = sum(worth[c] / (1 + covered.get(c, 0)) ** 2 for c in contexts[index])
        return -gain / seconds[index], index

    # Merit only ever falls, so a stale entry needs rescoring only when it reaches the top.
    queue = sorted(map(entry, range(len(pool))))
    chosen: list[Sentence] = []
    while queue and len(chosen) < count:
        _, index = fresh = entry(heapq.heappop(queue)[1])
        if queue and fresh > queue[0]:
            heapq.heappush(queue, fresh)
        else:
            chosen.append(pool[index])
            covered.update(contexts[index])
    return chosen


def _phones(phrase: Phrase) -> list[str]:
    return ["pau", *(phone for word in phrase.words for phone in word.phones), "pau"]


def _word_uses(phrases: list[Phrase]) -> Iterator[Hashable]:
    """Yields each word, the word in its place, and each pair."""
    for phrase in phrases:
        for word in phrase.words:
            is_first = word is phrase.words[0] and phrase.sentence is not None
            ending = phrase.ending if word is phrase.words[-1] else None
            yield "word", word.phones
            yield "place", word.phones, is_first, ending
        for left, right in pairwise(phrase.words):
            yield "pair", left.phones, right.phones


def _contexts(phrases: list[Phrase]) -> Iterator[Hashable]:
    yield from _word_uses(phrases)
    for phrase in phrases:
        phones = _phones(phrase)
        yield from pairwise(phones)
        yield from zip(phones, phones[1:], phones[2:], strict=False)
        for left, right in pairwise(phrase.words):
            yield "between words", left.phones[-1], right.phones[0]
        for word in phrase.words:
            yield "word start", word.phones[:2]
            yield "word end", word.phones[-2:]
        yield "phrase end", phrase.ending, phrase.words[-1].phones[-2:]
        yield "melody", phrase.ending, len(phrase.words)
