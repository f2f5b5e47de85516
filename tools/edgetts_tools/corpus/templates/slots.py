"""The parts of a template. Each can draw a filling at random, and list its probes.

Probes are few fillings which between them hold every value, beside everything that can change how
it is spoken. Slots advance together, so the probes grow with the sum of the slots, not the product.
"""

import re
from random import Random
from typing import Protocol

from edgetts_tools.corpus.templates.pieces import Filling, Path, Piece, text_of

_MOST_WEIGHT = 20
_WORDS = re.compile(r"\w(.*\w)?")


class Part(Protocol):
    count: int
    """How many fillings it has."""
    most_probes: int
    most_characters: int
    depth: int
    outlines: frozenset[str]
    """What `outline` can give for its fillings, or near enough to bound the probes."""

    def draw(self, random: Random, path: Path) -> Filling: ...

    def probes(self, path: Path) -> list[Filling]: ...


def outline(text: str) -> str:
    """Keeps what matters to the neighbours: whether there are words, and signs at either end."""
    return _WORDS.sub("w", text).replace(" ", "")


class Text:
    def __init__(self, text: str) -> None:
        self.text = text
        self.count, self.most_probes, self.most_characters, self.depth = 1, 1, len(text), 0
        self.outlines = frozenset([outline(text)])

    def draw(self, random: Random, path: Path) -> Filling:
        return (Piece(self.text, path),)

    def probes(self, path: Path) -> list[Filling]:
        return [(Piece(self.text, path),)]


class Choice:
    def __init__(self, options: list[Part]) -> None:
        self._options = options
        self.count = sum(option.count for option in options)
        self.most_probes = sum(option.most_probes for option in options)
        self.most_characters = max(1, *(option.most_characters for option in options))
        self.depth = 1 + max(option.depth for option in options)
        self.outlines = frozenset[str]().union(*(option.outlines for option in options))

    def draw(self, random: Random, path: Path) -> Filling:
        weights = [min(option.count, _MOST_WEIGHT) for option in self._options]
        return random.choices(self._options, weights)[0].draw(random, path)

    def probes(self, path: Path) -> list[Filling]:
        return [probe for option in self._options for probe in option.probes(path)]


class Series:
    """Text and slots, one after another."""

    def __init__(self, parts: list[Part]) -> None:
        self.parts = parts
        self.count = 1
        self.outlines = frozenset([""])
        for part in parts:
            self.count *= part.count
            joined = {outline(a + b) for a in self.outlines for b in part.outlines}
            self.outlines = frozenset(sorted(joined, key=lambda o: (len(o), o))[:_MOST_WEIGHT])
        rounds = 1 + 2 * sum(len(part.outlines) for part in parts if len(part.outlines) > 1)
        widest = max((part.most_probes for part in parts), default=1)
        self.most_probes = min(self.count, widest * rounds)
        self.most_characters = sum(part.most_characters for part in parts)
        self.depth = max((part.depth for part in parts), default=0)

    def draw(self, random: Random, path: Path) -> Filling:
        return joined([part.draw(random, inner) for part, inner in self._placed(path)])

    def probes(self, path: Path) -> list[Filling]:
        return [joined(row) for row in self.probe_rows(path)]

    def probe_rows(self, path: Path = ()) -> list[tuple[Filling, ...]]:
        """Returns each probe as a filling for each part."""
        columns = [part.probes(inner) for part, inner in self._placed(path)]
        # A slot that can be empty, or bring a comma, changes how its neighbours are spoken. Each
        # such outline is tried with all their values, and again with the slots between them empty.
        outlines = [_by_outline(column) for column in columns]
        emptied = [groups.get("", column) for groups, column in zip(outlines, columns, strict=True)]
        rounds = [columns] + [
            [*others[:index], alike, *others[index + 1 :]]
            for index, groups in enumerate(outlines)
            for alike in groups.values()
            for others in (columns, emptied)
            if len(groups) > 1
        ]
        rows = (
            tuple(column[row % len(column)] for column in lists)
            for lists in rounds
            for row in range(max(map(len, lists), default=1))
        )
        return list(dict.fromkeys(rows))

    def _placed(self, path: Path) -> list[tuple[Part, Path]]:
        return [
            (part, path if isinstance(part, Text) else (*path, index))
            for index, part in enumerate(self.parts)
        ]


def joined(fillings: list[Filling] | tuple[Filling, ...]) -> Filling:
    return tuple(piece for filling in fillings for piece in filling)


def _by_outline(probes: list[Filling]) -> dict[str, list[Filling]]:
    groups: dict[str, list[Filling]] = {}
    for probe in probes:
        groups.setdefault(outline(text_of(probe)), []).append(probe)
    return groups
