"""Reads coded units back from packs' tables, so that they can be pooled, pruned and written."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from edgetts.pack.morae import MORA_NUMBERS
from edgetts.pack.tables import DURATION_STEP_SECONDS, EDGE_SIZE, PAUSE, SETTINGS
from edgetts_tools.building.units.costs import PENALTY_STEPS
from edgetts_tools.building.units.inventory import Inventory
from edgetts_tools.building.units.lines import Lines
from edgetts_tools.building.units.words import RecordedWords

ADDED = 255  # in `units.uses`, where no count comes near it


class Batch(NamedTuple):
    """Units as a pack holds them: its tables by name, and its section "lines"."""

    tables: Mapping[str, Any]
    lines: bytes


class Stock(Inventory):
    """The units of some batches, oldest first, put back in the order of their recordings.

    `numbers` gives the unit number here of each unit of each batch.
    """

    def __init__(self, batches: list[Batch], phone_count: int) -> None:
        self.phone_count = phone_count
        parts = [_columns(batch.tables, phone_count) for batch in batches]
        firsts = np.cumsum([0, *(len(part["traits"]) for part in parts)])
        for part, first in zip(parts, firsts, strict=False):
            part["followers"] = np.where(part["followers"] < 0, -1, part["followers"] + first)
        order = _recording_order(np.concatenate([part["followers"] for part in parts]))
        units = {name: np.concatenate([part[name] for part in parts])[order] for name in parts[0]}
        self.numbers = np.split(np.argsort(order), firsts[1:-1])

        self.traits, self.diphone = units["traits"], units["diphone"]
        self.frames, self.sizes, self.uses = units["frames"], units["sizes"], units["uses"]
        self.is_added = self.uses == ADDED
        self.half_phone = self.diphone // phone_count
        self.seconds = self.traits["duration"] * DURATION_STEP_SECONDS
        self.misfit = self.traits["penalty"] / PENALTY_STEPS
        self._starts, self._ends = units["starts"], units["ends"]
        self._is_followed = units["followers"] == np.append(order[1:], len(order))
        self._surroundings, self._morae = _renumbered(units["surroundings"], units["morae"])
        beyond = np.where(self.half_phone % 2, self.traits["left"], self.traits["right"])
        self._order = np.lexsort(
            (self.traits["penalty"], self.traits["setting"] % SETTINGS, beyond, self.diphone)
        )
        self.words = _StockWords(self, units["keys"], units["tags"])
        sources = zip(batches, self.numbers, strict=True)
        self.lines = Lines.joined([Lines.of_section(each.lines, own) for each, own in sources])

    def continues(self, kept: np.ndarray) -> np.ndarray:
        return super().continues(kept) & self._is_followed

    def size(self, kept: np.ndarray) -> int:
        """Returns the bytes that some units take, with their tables."""
        return self.table_bytes(kept) + int(self.sizes[kept].sum())

    def batch(self, kept: np.ndarray) -> Batch:
        order, tables = self.tables(kept)
        tables["units.uses"] = self.uses[order]
        return Batch(tables | frame_tables(list(self.frames[order])), self.line_index(kept))


class _StockWords(RecordedWords):
    """The words of the batches' indexes. One more, which is never whole, has the other units."""

    def __init__(self, stock: Stock, keys: np.ndarray, tags: np.ndarray) -> None:
        starts = np.flatnonzero(keys)
        # Selection tries only the first few readings of a pair of words, so added ones go first.
        self.first_units = starts[np.argsort(~stock.is_added[starts], kind="stable")]
        self.keys, self.tags = np.append(keys[self.first_units], 0), tags

        goes_on = stock.continues(np.ones(len(keys), bool)) & (tags == np.roll(tags, -1))
        pieces = np.cumsum(~np.roll(goes_on, 1) | (keys != 0))
        word_of_piece = np.full(pieces[-1] + 1, len(starts))
        word_of_piece[pieces[self.first_units]] = np.arange(len(starts))
        self.of_unit = np.where(stock.half_phone // 2 == PAUSE, len(starts), word_of_piece[pieces])
        self.is_spoken = np.ones(len(keys), bool)

    def whole(self, kept: np.ndarray) -> np.ndarray:
        return super().whole(kept) & (self.keys != 0)


def frame_tables(units: list[bytes]) -> dict[str, np.ndarray]:
    return {
        "units.offsets": np.cumsum([0, *map(len, units)]),
        "units.frames": np.frombuffer(b"".join(units), np.uint8),
    }


def _columns(tables: Mapping[str, Any], phone_count: int) -> dict[str, np.ndarray]:
    """Returns arrays that have a row for each unit."""
    count, successors = tables["units.count"], tables["units.successors"]
    edges = np.reshape(tables["units.edges"], (-1, EDGE_SIZE))
    data, offsets = tables["units.frames"].tobytes(), tables["units.offsets"].tolist()
    keys = np.zeros(count, np.int32)
    keys[tables["units.word_starts"]] = tables["units.word_keys"]
    surroundings = tables.get("morae.surroundings", ())
    has_morae = np.size(surroundings) > 0
    return {
        "traits": tables["units.traits"],
        "diphone": np.repeat(np.arange(2 * phone_count**2), np.diff(tables["units.first"])),
        "starts": edges[:count],
        "ends": edges[successors],
        "followers": np.where(successors < count, successors, -1),
        "frames": np.array([data[offsets[n] : offsets[n + 1]] for n in range(count)], object),
        "sizes": np.diff(offsets),
        "keys": keys,
        "tags": np.resize(tables["units.word_tags"], count).astype(np.uint8),  # 0 if it has none
        "uses": np.resize(tables["units.uses"], count).astype(np.uint8),
        "surroundings": surroundings if has_morae else np.zeros((count, 0)),
        "morae": tables["morae.phones"].view("<u2")[surroundings["morae"]]
        if has_morae
        else np.zeros((count, 0)),
    }


def _recording_order(followers: np.ndarray) -> np.ndarray:
    """Returns the units, each run of them in turn. `followers` holds -1 where a run ends."""
    numbers = np.arange(len(followers))
    heads = numbers.copy()
    heads[followers[followers >= 0]] = numbers[followers >= 0]
    depths = (heads != numbers).astype(np.int64)
    for _ in range(len(followers).bit_length()):  # each round looks twice as far back
        depths, heads = depths + depths[heads], heads[heads]
    return np.lexsort((depths, heads))


def _renumbered(surroundings: np.ndarray, morae: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each batch numbers its morae in its own way. Returns what `unit_surroundings` does."""
    if not morae.size:
        return surroundings, np.zeros(0)
    known, numbers = np.unique(morae, return_inverse=True)
    surroundings["morae"] = numbers.reshape(morae.shape) % MORA_NUMBERS
    phones = np.zeros(MORA_NUMBERS, "<u2")
    phones[: len(known)] = known[:MORA_NUMBERS]
    return surroundings, phones.view(np.uint8)
