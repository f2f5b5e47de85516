"""The LPC envelope of each frame, as LSPs, and its split vector quantiser."""

from itertools import pairwise

import numpy as np
from sklearn.cluster import KMeans

from edgetts_tools.analysis.lpc import autocorrelation, levinson, line_spectral_pairs
from edgetts_tools.encoders.shared.breakpoints import cheapest_knots
from edgetts_tools.jit import cached_njit

# Resonances narrower than this would be harmonics, which must be free to move with the pitch.
_LAG_WINDOW_HZ = 40.0
_LONGEST_GAP = 16  # frames between knots


@cached_njit(nogil=True)
def frame_pairs(emphasised: np.ndarray, bounds: np.ndarray, order: int, rate: int) -> np.ndarray:
    """Returns [frame, order] LSPs, each from a window between the neighbouring frames' middles."""
    count = len(bounds) - 1
    lags = np.zeros((count + 2, order + 1))
    for frame in range(count):
        start = (bounds[max(frame - 1, 0)] + bounds[frame]) // 2
        stop = (bounds[frame + 1] + bounds[min(frame + 2, count)]) // 2
        found = autocorrelation(emphasised[start:stop] * np.hanning(stop - start), order)
        # Evening out levels stops a burst from colouring the closure before it.
        lags[frame + 1] = found / (found[0] + 1e-12) ** 0.75
    taper = np.exp(-0.5 * (2 * np.pi * _LAG_WINDOW_HZ / rate * np.arange(order + 1)) ** 2)
    pairs = np.empty((count, order), np.float32)
    for frame in range(count):
        smoothed = lags[frame] + 2 * lags[frame + 1] + lags[frame + 2]
        pairs[frame] = line_spectral_pairs(levinson(smoothed * taper))
    return pairs


@cached_njit()
def pair_weights(pairs: np.ndarray) -> np.ndarray:
    """Weights close pairs, which make formants, and low ones, which are heard best."""
    padded = np.concatenate((np.zeros(1), pairs, np.full(1, np.pi)))
    gaps = np.maximum(padded[1:] - padded[:-1], 0.01)
    return (1 / gaps[:-1] + 1 / gaps[1:]) / (1 + pairs)


def train_codebooks(pairs: np.ndarray, splits: np.ndarray, entries: int) -> np.ndarray:
    """Returns [entry, order] codebooks, in which each split owns its columns."""
    books = []
    for first, stop in pairwise(splits):
        clusters = KMeans(entries, n_init=1, max_iter=25, random_state=0)
        books.append(clusters.fit(pairs[:, first:stop].astype(np.float64)).cluster_centers_)
    return np.hstack(books).astype(np.float32)


@cached_njit(fastmath=True)
def nearest_entries(pairs: np.ndarray, codebooks: np.ndarray, splits: np.ndarray) -> np.ndarray:
    weights = pair_weights(pairs)
    chosen = np.zeros(len(splits) - 1, np.int64)
    for split in range(len(chosen)):
        least = 1e30
        for entry in range(len(codebooks)):
            error = 0.0
            for i in range(splits[split], splits[split + 1]):
                error += weights[i] * (codebooks[entry, i] - pairs[i]) ** 2
            if error < least:
                least, chosen[split] = error, entry
    return chosen


@cached_njit()
def choose_knots(pairs: np.ndarray, price: float) -> np.ndarray:
    """Marks the frames whose LSPs to store, minimising interpolation error plus `price` each."""
    weights = np.empty(pairs.shape)
    for frame in range(len(pairs)):
        weights[frame] = pair_weights(pairs[frame])
    return cheapest_knots(pairs, weights, price, _LONGEST_GAP)
