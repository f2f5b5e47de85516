"""Chooses the frames of a track to store, when the decoder draws straight lines between them."""

import numpy as np

from edgetts_tools.jit import cached_njit


@cached_njit(fastmath=True)
def cheapest_knots(
    vectors: np.ndarray, weights: np.ndarray, price: float, longest_gap: int
) -> np.ndarray:
    """Marks the knots that minimise the weighted squared error plus `price` for each.

    `vectors` and `weights` are [frame, column]. The first and last frames are always knots.
    """
    count = len(vectors)
    totals, came_from = np.zeros(count), np.zeros(count, np.int64)
    for last in range(1, count):
        totals[last] = 1e30
        for first in range(max(last - longest_gap, 0), last):
            total = totals[first] + price
            for frame in range(first + 1, last):
                share = (frame - first) / (last - first)
                for i in range(vectors.shape[1]):
                    line = vectors[first, i] + share * (vectors[last, i] - vectors[first, i])
                    total += weights[frame, i] * (line - vectors[frame, i]) ** 2
            if total < totals[last]:
                totals[last], came_from[last] = total, first
    knots = np.zeros(count, np.bool_)
    knot = count - 1
    while not knots[knot]:
        knots[knot], knot = True, came_from[knot]
    return knots
