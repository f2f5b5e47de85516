"""Chooses few fillings that between them hold all that any filling needs."""

import heapq
import itertools
import warnings
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from edgetts.errors import EdgeTTSWarning
from edgetts.text.items import Phrase
from edgetts_tools.corpus.script import Sentence
from edgetts_tools.corpus.templates.needs import Found, Need, find_needs
from edgetts_tools.corpus.templates.pieces import Filling, Piece, laid_out
from edgetts_tools.corpus.templates.reading import Template
from edgetts_tools.corpus.templates.slots import joined

LONGEST_LINE = 400  # characters; Kokoro reads little more at once
# If so many lines leave so many pairs inside numbers, they are a product: "twelve thirty four".
_MANY_LINES, _MANY_PAIRS = 150, 100
# A language that writes each number as one word has no small set of words to cover.
_MOST_NUMBER_WORDS = 400

Item = TypeVar("Item")
Pronounce = Callable[[str], list[Phrase]]
_Row = tuple[Filling, ...]


class _Line(NamedTuple):
    text: str
    found: list[Found]
    needs: set[Need]


def covering_script(
    templates: Sequence[Template], pronounce: Pronounce, recorded: Iterable[str] = ()
) -> list[Sentence]:
    """Returns the fixed lines, then fillings of the others, less what `recorded` supplies."""
    script = _Script(pronounce, recorded)
    for template in sorted(templates, key=lambda template: not template.is_fixed):
        script.cover(template)
    return list(script.sentences.values())


class _Script:
    def __init__(self, pronounce: Pronounce, recorded: Iterable[str]) -> None:
        self._pronounce = pronounce
        self._recorded = set(recorded)
        self._recorded_needs = {
            need for text in self._recorded for need in self._read(((Piece(text, ()),),)).needs
        }
        self._covered = set(self._recorded_needs)
        self.sentences: dict[str, Sentence] = {}

    def cover(self, template: Template) -> None:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", EdgeTTSWarning)
            probes = {row: self._read(row) for row in template.parts.probe_rows()}
            probes = {row: line for row, line in probes.items() if line.found}
            if probes and template.is_fixed:
                self._add(*probes.values())
            elif probes:
                self._cover_slots(probes)
        if caught or not probes:
            trouble = caught[0].message if caught else "it has nothing to say, and is left out"
            warnings.warn(f"line {template.line}: {trouble}", EdgeTTSWarning, stacklevel=1)

    def _cover_slots(self, probes: dict[_Row, _Line]) -> None:
        wanted = _worth_recording(probes.values())
        # Plain lines do not show their slots, so a probe counts if its words and pairs are there.
        unheard = {need for need in wanted if need.kind == "pair"}
        unheard |= {need for line in probes.values() for need in line.needs if need.kind == "word"}
        unheard -= self._recorded_needs
        heard = [line for line in probes.values() if line.needs.isdisjoint(unheard)]
        wanted = wanted.difference(self._covered, *(line.needs for line in heard))
        chosen = self._choose(probes, set(wanted))
        lines = _without_spares(chosen, wanted - self._covered)
        # The first is recorded whole, even if it adds nothing, for the fixed words' own melody.
        for line in lines[:1] if lines or heard else [next(iter(probes.values()))]:
            self._add(line)
        for line in lines[1:]:
            self._add(_trimmed(line, wanted - self._covered))

    def _choose(self, probes: dict[_Row, _Line], wanted: set[Need]) -> list[_Line]:
        """Fills each slot with its most useful value, unless some probe is better still."""
        by_slot: list[dict[Filling, set[Need]]] = [{} for _ in next(iter(probes))]
        for row, line in probes.items():
            for values, value in zip(by_slot, row, strict=True):
                values.setdefault(value, set())
            for found in line.found:
                for slot in found.slots:
                    by_slot[slot][row[slot]].add(found.need)
        # Each starts elsewhere, or a list that is used twice would give "from Rye to Rye".
        varying = itertools.count()
        slots = [_Ranking(each, wanted, next(varying) if len(each) > 1 else 0) for each in by_slot]
        whole = _Ranking({row: line.needs for row, line in probes.items()}, wanted)
        lines = []
        while wanted:
            mixed, probe = self._read(tuple(slot.best() for slot in slots)), probes[whole.best()]
            lines.append(max(mixed, probe, key=lambda line: len(line.needs & wanted)))
            wanted -= lines[-1].needs
            if len(lines) == _MANY_LINES:
                left = wanted & _pairs_in_numbers(probes.values())
                if len(left) > _MANY_PAIRS:
                    wanted -= left
                    self._covered |= left  # or the next line with this slot would go on with them
        return lines

    def _read(self, row: _Row) -> _Line:
        filling = joined(row)
        text, spans = laid_out(filling)
        found = list(find_needs(filling, spans, self._pronounce(text)))
        return _Line(text, found, {each.need for each in found})

    def _add(self, line: _Line) -> None:
        self._covered |= line.needs
        for text in _short_runs(line.text, self._pronounce):
            if text not in self._recorded:
                self.sentences.setdefault(text, Sentence(text, self._pronounce(text)))


class _Ranking(Generic[Item]):
    """Offers the item that meets most of `wanted`, a set that its owner only ever shrinks."""

    def __init__(self, needs: dict[Item, set[Need]], wanted: set[Need], first: int = 0) -> None:
        items, first = list(needs), first % len(needs)
        self._items = items[first:] + items[:first]
        self._needs, self._wanted = [needs[item] for item in self._items], wanted
        self._queue = sorted(map(self._entry, range(len(needs))))
        self._turns = itertools.cycle(self._items)

    def best(self) -> Item:
        while (fresh := self._entry(self._queue[0][1])) != self._queue[0]:
            heapq.heapreplace(self._queue, fresh)
        # With nothing left to gain, variety brings new neighbours.
        return self._items[fresh[1]] if fresh[0] else next(self._turns)

    def _entry(self, index: int) -> tuple[int, int]:
        return -len(self._needs[index] & self._wanted), index


def _worth_recording(probes: Collection[_Line]) -> set[Need]:
    """A large range needs its words and pairs. Where those are too many, its digits stand in."""
    found = {(each.need, each.in_number) for line in probes for each in line.found}
    number_words = sum(need.kind == "word" and inside[0] for need, inside in found)
    if number_words > _MOST_NUMBER_WORDS:
        return {
            need for need, inside in found if need.kind not in ("word", "pair") or not any(inside)
        }
    return {need for need, _ in found if need.kind != "digits"}


def _pairs_in_numbers(probes: Iterable[_Line]) -> set[Need]:
    pairs = (each for line in probes for each in line.found if each.need.kind == "pair")
    return {each.need for each in pairs if all(each.in_number)}


def _without_spares(lines: list[_Line], wanted: set[Need]) -> list[_Line]:
    """Drops each line that later ones have made needless."""
    copies = Counter(need for line in lines for need in line.needs & wanted)
    kept = []
    for line in lines:
        if all(copies[need] > 1 for need in line.needs & wanted):
            copies.subtract(line.needs & wanted)
        else:
            kept.append(line)
    return kept


def _trimmed(line: _Line, wanted: set[Need]) -> _Line:
    """Leaves off the opening and closing sentences that bring nothing."""
    useful = [each.sentence for each in line.found if each.need in wanted]
    start, end = min(start for start, _ in useful), max(end for _, end in useful)
    found = [each for each in line.found if start <= each.sentence[0] < end]
    return _Line(line.text[start:end], found, {each.need for each in found})


def _short_runs(text: str, pronounce: Pronounce) -> Iterator[str]:
    """Divides a paragraph between sentences, so that it can be read in one take."""
    start = 0
    if len(text) > LONGEST_LINE:
        for first, end in (phrase.sentence for phrase in pronounce(text) if phrase.sentence):
            if end - start > LONGEST_LINE and first > start:
                yield text[start:first].rstrip()
                start = first
    yield text[start:]
