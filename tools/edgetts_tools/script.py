"""Chooses the sentences that a speaker or teacher should read."""

import heapq
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from pathlib import Path

from edgetts.text.items import Phrase

PROMPTS = Path(__file__).with_name("data") / "prompts_en.txt"
WORDNET = Path("/usr/share/wordnet")

_EXAMPLE = re.compile(r'"([A-Za-z][a-zI\',; -]+[a-z][.?!]?)"')
_WORDS_IN_EXAMPLE = range(5, 17)
# Pauses at a sentence's ends take about as long as this many phones.
_SENTENCE_OVERHEAD_PHONES = 10


def wordnet_examples(folder: Path = WORDNET) -> list[str]:
    """Returns WordNet's example sentences that hold plain words only, capitalised and closed."""
    found = set()
    for part in ("noun", "verb", "adj", "adv"):
        for example in _EXAMPLE.findall((folder / f"data.{part}").read_text("latin-1")):
            if len(example.split()) in _WORDS_IN_EXAMPLE and "--" not in example:
                closing = "" if example[-1] in ".?!" else "."
                found.add(example[0].upper() + example[1:] + closing)
    return sorted(found)


def choose(
    required: list[str],
    candidates: Iterable[str],
    count: int,
    read: Callable[[str], list[Phrase]],
) -> list[str]:
    """Returns `count` sentences: `required`, then those that add most coverage for their length.

    The order is the order of choice, so a shorter script is a prefix of a longer one.
    """
    chosen = required[:count]
    phrases = {line: read(line) for line in [*chosen, *candidates]}
    contexts = {line: set(_contexts(spoken)) for line, spoken in phrases.items() if spoken}
    frequency = Counter(context for found in contexts.values() for context in found)
    covered = Counter(context for line in chosen for context in contexts.pop(line, ()))

    def merit(line: str) -> float:
        # Common contexts deserve several examples, but each further one is worth much less.
        gain = sum(sorted(frequency[c] ** 0.5 / (1 + covered[c]) ** 2 for c in contexts[line]))
        phones = sum(len(word.phones) for phrase in phrases[line] for word in phrase.words)
        return float(gain / (phones + _SENTENCE_OVERHEAD_PHONES))

    # Merit only ever falls, so a stale entry needs rescoring only when it reaches the top.
    queue = [(-merit(line), line) for line in contexts]
    heapq.heapify(queue)
    while queue and len(chosen) < count:
        _, line = heapq.heappop(queue)
        entry = (-merit(line), line)
        if queue and entry > queue[0]:
            heapq.heappush(queue, entry)
        else:
            chosen.append(line)
            covered.update(contexts[line])
    return chosen


def _contexts(phrases: list[Phrase]) -> Iterator[Hashable]:
    for phrase in phrases:
        phones = ["pau", *(phone for word in phrase.words for phone in word.phones), "pau"]
        yield from zip(phones, phones[1:], strict=False)
        yield from zip(phones, phones[1:], phones[2:], strict=False)
        for left, right in zip(phrase.words, phrase.words[1:], strict=False):
            yield "between words", left.phones[-1], right.phones[0]
        for word in phrase.words:
            yield "word start", word.phones[:2]
            yield "word end", word.phones[-2:]
        yield "phrase end", phrase.ending, phrase.words[-1].phones[-2:]
