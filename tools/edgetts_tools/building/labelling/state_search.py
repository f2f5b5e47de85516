"""Searches for the states that explain a take's frames: by its text, or freely."""

import numpy as np

from edgetts.pack.tables import PAUSE
from edgetts_tools.jit import cached_njit

STATES = 3  # of a phone; a pause has one
_PHONE_PRICE = 20.0
_PAUSE_PRICE = 60.0  # in ln likelihood, so that a stop's closure does not pass for a pause
_REACH = 50  # frames that a boundary may move in one search
# Frames overlap, so their likelihoods overstate the evidence. This weight makes up for that.
_LENGTH_WEIGHT = 24.0


@cached_njit(nogil=True)
def best_ends(costs: np.ndarray, log_lengths: np.ndarray, guesses: np.ndarray) -> np.ndarray:
    """Returns the frame at which each state of a chain ends, near its guess, or none if it fails.

    `costs` is [state, frame]. A state pays for straying from its usual ln length, without which
    weak phones shrink to nothing. One that has none is a pause, and may be skipped.
    """
    count, frames = costs.shape
    logs = np.log(np.maximum(np.arange(frames + 1), 1))
    firsts = np.minimum(np.maximum(guesses - _REACH, 0), frames)
    firsts[-1] = frames
    starts = np.zeros((count, 2 * _REACH + 1), np.int64)
    totals, first = np.zeros(1), 0
    for state in range(count):
        sums = np.append(0.0, np.cumsum(costs[state].astype(np.float64)))
        arrivals = np.full(min(2 * _REACH, frames - firsts[state]) + 1, np.inf)
        is_pause, price = np.isnan(log_lengths[state]), _PAUSE_PRICE * (0 < state < count - 1)
        for place in range(len(arrivals)):
            end = firsts[state] + place
            for start in range(first, min(first + len(totals), end + is_pause)):
                total = totals[start - first] + sums[end] - sums[start]
                if is_pause:
                    total += price * (end > start)
                else:
                    total += _LENGTH_WEIGHT * (logs[end - start] - log_lengths[state]) ** 2
                if total < arrivals[place]:
                    arrivals[place], starts[state, place] = total, start
        totals, first = arrivals, firsts[state]
    ends = np.full(count, frames)
    if not np.isfinite(totals[0]):
        return ends[:0]
    for state in range(count - 1, 0, -1):
        ends[state - 1] = starts[state, ends[state] - firsts[state]]
    return ends


@cached_njit(nogil=True)
def recognised(costs: np.ndarray) -> np.ndarray:
    """Returns each frame's state, when any phone may follow any other. A pause has one state."""
    count = costs.shape[1]
    totals, sources = np.zeros(count), np.zeros(costs.shape, np.int16)
    for frame in range(len(costs)):
        leaving = PAUSE
        for state in range(2 * STATES - 1, count, STATES):
            leaving = state if totals[state] < totals[leaving] else leaving
        entry = totals[leaving] + _PHONE_PRICE
        for state in range(count - 1, -1, -1):
            source, arrival = (state - 1, totals[state - 1]) if state % STATES else (leaving, entry)
            sources[frame, state] = source if arrival < totals[state] else state
            totals[state] = min(arrival, totals[state]) + costs[frame, state]
        totals[1:STATES] = np.inf
    path, state = np.empty(len(costs), np.int64), int(np.argmin(totals))
    for frame in range(len(costs) - 1, -1, -1):
        path[frame], state = state, sources[frame, state]
    return path
