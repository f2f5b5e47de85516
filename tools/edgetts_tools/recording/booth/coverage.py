"""How much of a script's pairs of sounds is recorded, and which lines would add most."""

from collections import Counter
from typing import NamedTuple

from edgetts_tools.corpus.script import Sentence, diphones

_SUGGESTIONS = 5


class Progress(NamedTuple):
    pairs: int
    possible_pairs: int
    suggestions: list[tuple[int, int]]  # a line's index, and the pairs that it would add


class Coverage:
    def __init__(self, script: list[Sentence]) -> None:
        self._pairs = [diphones([sentence]) for sentence in script]
        self._seconds = [sentence.seconds for sentence in script]
        self._frequency = diphones(script)

    def progress(self, recorded: set[int], skipped: set[int]) -> Progress:
        """Each suggestion counts those before it as read, so that they do not add the same."""
        covered = Counter(pair for index in recorded for pair in self._pairs[index])
        result = Progress(len(covered), len(self._frequency), [])
        left = sorted(set(range(len(self._pairs))) - recorded - skipped)
        for _ in range(min(_SUGGESTIONS, len(left))):
            best = self._most_useful(left, covered)
            result.suggestions.append((best, len(self._pairs[best].keys() - covered.keys())))
            covered.update(self._pairs[best].keys())
            left.remove(best)
        return result

    def _most_useful(self, indices: list[int], covered: Counter[tuple[str, str]]) -> int:
        # A common pair deserves several examples, but each further one is worth much less.
        worth = {pair: n**0.5 / (1 + covered[pair]) ** 3 for pair, n in self._frequency.items()}
        return max(
            indices, key=lambda i: sum(map(worth.__getitem__, self._pairs[i])) / self._seconds[i]
        )
