"""Trains the quantiser of parameter tracks, and lists what `kernels.codecs.shared.knots` reads."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from edgetts.kernels.base import Record
from edgetts.kernels.codecs.shared import knots
from edgetts_tools.encoders.shared.range_encoder import put, put_bits, put_difference
from edgetts_tools.jit import cached_njit

_TYPICAL_GAP = 2
_LONGEST_GAP = 16
_KNOT_PRICE = 0.4  # in squared steps for each column: about what a knot's bits would buy elsewhere


class Quantiser(NamedTuple):
    """The arrays of `edgetts.pack.codecs.shared.source_filter.Quantiser`, with their shapes."""

    means: np.ndarray
    axes: np.ndarray
    leaks: np.ndarray
    spreads: np.ndarray

    @classmethod
    def train(cls, rows: np.ndarray, voiced: np.ndarray, steps: np.ndarray) -> "Quantiser":
        """`steps` holds [voicing, column] errors that are about equally audible."""
        parts = []
        for voicing, step in enumerate(steps):
            own = rows[voiced == voicing]
            own = own if len(own) > 2 * _TYPICAL_GAP else np.tile(rows, (2 * _TYPICAL_GAP, 1))
            scaled = (own - own.mean(axis=0)) / step
            directions = np.linalg.eigh(scaled.T @ scaled)[1].T[::-1]
            distances = scaled @ directions.T
            earlier, later = distances[:-_TYPICAL_GAP], distances[_TYPICAL_GAP:]
            leak = np.sum(earlier * later, axis=0) / (np.sum(earlier**2, axis=0) + 1e-9)
            variances = [np.mean(error**2, axis=0) for error in (later, later - leak * earlier)]
            spread = np.round(2 * np.log2(np.maximum(variances, 1e-4)))
            leak = np.round(np.clip(leak, 0, 1) * (1 << knots.LEAK_BITS))
            parts.append((own.mean(axis=0), directions * step, leak, spread))
        return cls._shaped([np.array(part) for part in zip(*parts, strict=True)], rows.shape[1])

    @classmethod
    def from_tables(cls, tables: Mapping[str, Any], codec: str) -> "Quantiser":
        arrays = [tables[f"{codec}.{field}"] for field in cls._fields]
        return cls._shaped(arrays, int(tables[f"{codec}.width"]))

    @classmethod
    def _shaped(cls, arrays: list[np.ndarray], width: int) -> "Quantiser":
        means, axes, leaks, spreads = arrays
        return cls(
            np.array(means, np.float32).reshape(2, width),
            np.array(axes, np.float32).reshape(2, width * width),
            np.array(leaks, np.int32).reshape(2, width),
            np.array(spreads, np.int32).reshape(2, 2, width),
        )

    def tables(self, codec: str) -> dict[str, Any]:
        arrays = {f"{codec}.{field}": array for field, array in self._asdict().items()}
        return {f"{codec}.width": self.means.shape[1], **arrays}

    def distances(self, rows: np.ndarray, voiced: np.ndarray) -> np.ndarray:
        """Returns each row's place along the axes."""
        width, distances = rows.shape[1], np.empty(rows.shape)
        for voicing in range(2):
            inverse = np.linalg.inv(self.axes[voicing].reshape(width, width).astype(float))
            own = voiced == voicing
            distances[own] = (rows[own] - self.means[voicing]) @ inverse
        return distances


@cached_njit(fastmath=True)
def _choose_gaps(distances: np.ndarray, price: float) -> np.ndarray:
    """Returns, at each knot of a run, the frames to the next: least error plus `price` a knot."""
    count, width = distances.shape
    totals, gaps = np.zeros(count), np.zeros(count, np.int64)
    for first in range(count - 2, -1, -1):
        totals[first] = 1e30
        for last in range(first + 1, min(first + _LONGEST_GAP + 1, count)):
            total = totals[last] + price
            for frame in range(first + 1, last):
                share = (frame - first) / (last - first)
                for axis in range(width):
                    line = (1 - share) * distances[first, axis] + share * distances[last, axis]
                    total += (line - distances[frame, axis]) ** 2
            if total < totals[first]:
                totals[first], gaps[first] = total, last - first
    return gaps


@cached_njit(nogil=True)
def put_track(
    tokens: np.ndarray, track: Record, unit: Record, distances: np.ndarray, quantiser: Quantiser
) -> None:
    """Lists the knots at `track.coarseness`, and leaves `track.rows` as the decoder has them."""
    width, step = distances.shape[1], knots.step_size(track.coarseness)
    put_difference(tokens, knots.COARSENESS_CODE, knots.i64(track.coarseness))
    frame = gap = first = knots.i64(0)
    while frame < unit.count:
        voiced, left = knots.i64(unit.voiced[frame]), knots.frames_left_in_run(unit, frame)
        if not gap:
            price = _KNOT_PRICE * width * step**2
            first, gaps = frame, _choose_gaps(distances[frame : frame + left + 1], price)
        for axis in range(width):
            index = round(distances[frame, axis] / step)
            index = min(max(index, -knots.LARGEST_INDEX), knots.LARGEST_INDEX)
            leak, spread = (
                quantiser.leaks[voiced, axis],
                quantiser.spreads[voiced, min(gap, 1), axis],
            )
            change = index - knots.predicted_index(track.indices[axis], leak, gap)
            code, plain_bits = knots.index_code(voiced, gap, spread - track.coarseness)
            change += (1 << plain_bits) >> 1
            put_difference(tokens, code, change >> plain_bits)
            if plain_bits:
                put_bits(tokens, plain_bits, change & ((1 << plain_bits) - 1))
            track.indices[axis] = index
        knots.place_knot(track, quantiser.means[voiced], quantiser.axes[voiced], frame, gap)
        gap = gaps[frame - first]
        if left > 1:
            put(tokens, knots.gap_code(voiced, left), gap - 1)
        frame += max(gap, 1)
