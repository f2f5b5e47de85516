"""Decides which half-phones are fit to be units, and lays out the tables of those that are kept."""

from typing import Any

import numpy as np

from edgetts.kernels.base import record_type
from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import (
    DURATION_STEP_SECONDS,
    EDGE_PITCH,
    MAX_UNIT_FRAMES,
    PAUSE,
    SETTINGS,
    UNSTEADY,
    Traits,
)
from edgetts_tools.building.units.costs import PENALTY_STEPS
from edgetts_tools.building.units.cycle_shapes import SHAPE_COLUMNS
from edgetts_tools.building.units.lines import Lines
from edgetts_tools.building.units.surroundings import unit_surroundings
from edgetts_tools.building.units.words import RecordedWords
from edgetts_tools.training.segments import Segments

_LONGEST_SECONDS = 255 * DURATION_STEP_SECONDS
_WORST_MISFIT = 6.0
_CREAK_PENALTY = 3.0
_DOUBT_PENALTY, _MOST_DOUBT = 0.25, 12.0
_UNSTEADY_CREAK, _STEEP_PITCH_STEPS = 0.12, 24
_SURE_UNITS_PER_HALF = 3


class Inventory:
    """Every half-phone of `segments`. Arrays and masks here are indexed by unit number."""

    def __init__(
        self, segments: Segments, misfit: np.ndarray, phone_set: PhoneSet, styles: int
    ) -> None:
        self.phone_count = phones = len(phone_set.names)
        self._surroundings: np.ndarray = np.zeros((2 * len(misfit), 0))
        self._morae: np.ndarray = np.zeros(0)
        if phone_set.nuclei:
            self._surroundings, self._morae = unit_surroundings(segments)
        self.take = np.repeat(segments.take, 2)
        self.seconds = segments.half_seconds.ravel()
        self.misfit = misfit.ravel()
        self.words = RecordedWords(segments)
        self.word_faults = self.words.faults(segments, self.misfit, phone_set)
        self.lines = Lines.of_segments(segments).without(self._in_faulty_words())
        self.first_frame, self.stop_frame = (
            segments.cuts[:, :2].ravel(),
            segments.cuts[:, 1:].ravel(),
        )
        self.speaker = np.repeat(segments.column("speaker"), 2)
        self._starts = segments.points[:, 0:3:2].reshape(len(self.take), -1).copy()
        self._ends = segments.points[:, 2:5:2].reshape(len(self.take), -1).copy()

        self.traits = np.zeros(len(self.take), record_type(Traits))
        self.traits["duration"] = np.clip(np.round(self.seconds / DURATION_STEP_SECONDS), 1, 255)
        for name in ("left", "right", "setting"):
            self.traits[name] = np.repeat(segments.column(name), 2)
        self.traits["attribute"] = self.speaker * styles + np.repeat(segments.column("style"), 2)
        # Creak is natural, but it neither joins smoothly nor takes a new pitch.
        creak = (segments.roughness * segments.column("carries_pitch")[:, None]).ravel()
        doubt = np.repeat(np.clip(segments.doubt, 0, _MOST_DOUBT), 2)
        penalty = self.misfit + _CREAK_PENALTY * creak + _DOUBT_PENALTY * doubt
        self.traits["penalty"] = np.minimum(np.round(penalty * PENALTY_STEPS), 255)
        slope = np.abs(self._ends[:, EDGE_PITCH].astype(int) - self._starts[:, EDGE_PITCH])
        is_steep = np.repeat(segments.column("carries_pitch") > 0, 2) & (slope > _STEEP_PITCH_STEPS)
        self.traits["setting"][(creak > _UNSTEADY_CREAK) | is_steep] |= UNSTEADY

        half = np.arange(len(self.take)) % 2
        self.half_phone = 2 * np.repeat(segments.column("phone"), 2).astype(np.int32) + half
        neighbour = np.where(half, self.traits["right"], self.traits["left"])
        self.diphone = self.half_phone * phones + neighbour
        beyond = np.where(half, self.traits["left"], self.traits["right"])
        self._order = np.lexsort(
            (self.traits["penalty"], self.traits["setting"] % SETTINGS, beyond, self.diphone)
        )

    def set_cycle_shapes(self, shapes: np.ndarray) -> None:
        """`shapes` is [row, cut, value], for the three cuts of each phone."""
        self._starts[:, SHAPE_COLUMNS] = shapes[:, :2].reshape(len(self.take), -1)
        self._ends[:, SHAPE_COLUMNS] = shapes[:, 1:].reshape(len(self.take), -1)

    def usable(self, allowed_takes: np.ndarray) -> np.ndarray:
        """Marks the units that can be stored and that seem to be what their label says."""
        frames = self.stop_frame - self.first_frame
        storable = allowed_takes[self.take] & (frames > 0) & (frames <= MAX_UNIT_FRAMES)
        storable &= self.seconds <= _LONGEST_SECONDS
        badness = np.where(storable, self.misfit + _WORST_MISFIT * self._in_faulty_words(), np.inf)
        is_best = ranks_within(self.half_phone, badness) < _SURE_UNITS_PER_HALF
        return storable & ((badness < _WORST_MISFIT) | is_best)

    def _in_faulty_words(self) -> np.ndarray:
        return np.any(list(self.word_faults.values()), axis=0)[self.words.of_unit]

    def missing_phones(self, kept: np.ndarray) -> list[int]:
        counts = np.bincount(self.half_phone[kept], minlength=2 * self.phone_count)
        return np.flatnonzero(counts.reshape(-1, 2).min(axis=1) == 0).tolist()

    def continues(self, kept: np.ndarray) -> np.ndarray:
        """Marks the kept units whose successor in the recording is kept too."""
        return kept & np.append(kept[1:], False) & (self.half_phone != 2 * PAUSE)

    def table_bytes(self, kept: np.ndarray) -> int:
        """Returns the size of `tables(kept)` and `line_index(kept)`, less what does not grow."""
        edge = self._starts.shape[1]
        run_ends = int(kept.sum() - self.continues(kept).sum())
        unit = self.traits.itemsize + 4 + 4 + 2 + edge + self._surroundings[:1].nbytes
        indexes = 8 * int(self.words.whole(kept).sum()) + self.lines.without(~kept).size
        return int(kept.sum()) * unit + run_ends * edge + indexes

    def line_index(self, kept: np.ndarray) -> bytes:
        """Returns the section "lines" that goes with `tables(kept)`. It may be empty."""
        return self.lines.without(~kept).section(self._layout(kept)[1])

    def _layout(self, kept: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the kept units' numbers in pack order, and each one's place in that order."""
        order = self._order[kept[self._order]]
        place = np.zeros(len(kept) + 1, np.int32)
        place[order] = np.arange(len(order))
        return order, place

    def tables(self, kept: np.ndarray) -> tuple[np.ndarray, dict[str, Any]]:
        """Returns the kept units' numbers in pack order, and their tables but for the frames."""
        order, place = self._layout(kept)
        ends_run = ~self.continues(kept)[order]
        successors = np.where(ends_run, len(order) + np.cumsum(ends_run) - 1, place[order + 1])
        whole = np.flatnonzero(self.words.whole(kept))
        whole = whole[np.argsort(self.words.keys[whole], kind="stable")]
        return order, {
            "units.is_indexed": 1,
            "units.word_tags": self.words.tags[order] if len(whole) else (),
            "units.word_keys": self.words.keys[whole],
            "units.word_starts": place[self.words.first_units[whole]],
            "units.count": len(order),
            "units.first": np.searchsorted(self.diphone[order], range(2 * self.phone_count**2 + 1)),
            "units.traits": self.traits[order],
            "morae.surroundings": self._surroundings[order],
            "morae.phones": self._morae,
            "units.successors": successors,
            "units.edges": np.vstack([self._starts[order], self._ends[order[ends_run]]]),
        }


def ranks_within(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Returns each item's place, from 0, among its group in ascending order of value."""
    order = np.lexsort((values, groups))
    ranks = np.empty(len(order), np.int64)
    ranks[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return ranks
