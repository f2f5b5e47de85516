"""Counts a transcript's errors. It needs no package, so programs outside the scorer import it."""

from collections.abc import Sequence


def count_errors(spoken: Sequence[object], heard: Sequence[object]) -> int:
    """Returns the edit distance, capped so that one runaway transcript cannot swamp a mean."""
    row = list(range(len(heard) + 1))
    for item in spoken:
        above, row = row, [row[0] + 1]
        for place, other in enumerate(heard):
            row.append(min(above[place] + (item != other), above[place + 1] + 1, row[place] + 1))
    return min(row[-1], len(spoken))
