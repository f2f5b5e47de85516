"""Follows a reader through a text, who may go back, skip ahead or say something else.

A beam search gives each heard word a place in the text, or none. Its work for each word is bounded.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from edgetts_tools.recording.lines import Line

_BEAM = 6
_NEAR_WORDS = 80
_LONGEST_GAP = 4  # words in a row that the recogniser may miss or add within a line
# Starting a line again must cost less than an unplaced word, or "The, the end" would be one try.
_UNPLACED, _MISSED, _TO_LINE_START, _NEAR_JUMP, _FAR_JUMP = 1.0, 0.4, 0.9, 1.9, 2.8
_BACKWARDS = 0.01  # of two equal lines, the one ahead is meant


@dataclass
class Attempt:
    """One try at a line. `first` and `last` count heard words."""

    line: int
    first: int
    last: int
    found: int  # how many of the line's words were heard
    missing_before: int
    missing_after: int


class _Path(NamedTuple):
    cost: float
    place: int  # of the last word that was placed
    heard: int
    earlier: "_Path | None"


def attempts(heard: list[str], lines: list[Line]) -> list[Attempt]:
    starts = [0, *accumulate(len(line.sounds) for line in lines)]
    found: list[Attempt] = []
    previous = -1
    for index, place in _places(heard, [s for line in lines for s in line.sounds], set(starts)):
        line = bisect_left(starts, place + 1) - 1
        after = starts[line + 1] - place - 1
        last = found[-1] if found else None
        if last and last.line == line and place > previous and index - last.last <= _LONGEST_GAP:
            last.last, last.found, last.missing_after = index, last.found + 1, after
        else:
            found.append(Attempt(line, index, index, 1, place - starts[line], after))
        previous = place
    return found


def _places(heard: list[str], text: list[str], starts: set[int]) -> list[tuple[int, int]]:
    by_word: dict[str, list[int]] = defaultdict(list)
    by_three: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for place, word in enumerate(text):
        by_word[word].append(place)
        by_three[tuple(text[place : place + 3])].append(place)

    def moves(path: _Path, index: int) -> Iterator[tuple[float, int]]:
        for place in _nearest(by_word.get(heard[index], []), path.place):
            step = place - path.place
            if abs(step) <= _NEAR_WORDS:
                cost = _TO_LINE_START if place in starts else _NEAR_JUMP
                if 0 < step <= _LONGEST_GAP:
                    cost = min(cost, _MISSED * (step - 1))
                yield cost + _BACKWARDS * (step <= 0), place
        for place in _nearest(by_three.get(tuple(heard[index : index + 3]), []), path.place):
            yield _FAR_JUMP + _BACKWARDS * (place <= path.place), place

    beam = [_Path(0.0, -1, -1, None)]
    for index in range(len(heard)):
        best = {path.place: path._replace(cost=path.cost + _UNPLACED) for path in beam}
        for path in beam:
            for cost, place in moves(path, index):
                if place not in best or path.cost + cost < best[place].cost:
                    best[place] = _Path(path.cost + cost, place, index, path)
        beam = sorted(best.values(), key=lambda path: path.cost)[:_BEAM]
    placed, path = [], beam[0]
    while path.earlier:
        placed.append((path.heard, path.place))
        path = path.earlier
    return placed[::-1]


def _nearest(places: list[int], place: int) -> list[int]:
    middle = bisect_left(places, place + 1)
    return places[max(middle - 4, 0) : middle + 4]
