"""The LPC envelope of each frame, as LSPs, and its split vector quantiser."""

from itertools import pairwise

import numpy as np

from edgetts.kernels.codecs.shared import lpc
from edgetts.kernels.dsp.all_pole import separate, set_taps
from edgetts.pack.tables import MAX_ORDER
from edgetts_tools.analysis.lpc import autocorrelation, levinson, line_spectral_pairs
from edgetts_tools.encoders.shared.breakpoints import cheapest_knots
from edgetts_tools.encoders.shared.codebooks import train_codebook
from edgetts_tools.encoders.shared.range_encoder import put, put_bits
from edgetts_tools.jit import cached_njit

# Resonances narrower than this would be harmonics, which must be free to move with the pitch.
_LAG_WINDOW_HZ = 40.0
_LONGEST_GAP = 16  # frames between knots
_TRAINING_ROUNDS = 25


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
    parts = (pairs[:, first:stop].astype(np.float64) for first, stop in pairwise(splits))
    books = [train_codebook(part, entries, _TRAINING_ROUNDS, "k-means++") for part in parts]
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


@cached_njit(nogil=True)
def quantise_envelopes(
    pairs: np.ndarray, cuts: np.ndarray, codebooks: np.ndarray, splits: np.ndarray, price: float
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each frame's codebook entries, and the filter taps that the decoder will have."""
    order = pairs.shape[1]
    entries = np.full((len(pairs), len(splits) - 1), -1)
    decoded = np.zeros((len(pairs), MAX_ORDER), np.float32)
    for unit in range(len(cuts) - 1):
        previous = cuts[unit]
        for knot in cuts[unit] + np.flatnonzero(
            choose_knots(pairs[previous : cuts[unit + 1]], price)
        ):
            entries[knot] = nearest_entries(pairs[knot], codebooks, splits)
            for split in range(len(splits) - 1):
                for i in range(splits[split], splits[split + 1]):
                    decoded[knot, i] = codebooks[entries[knot, split], i]
            lpc.interpolate_pairs(decoded, previous, knot)
            previous = knot
    taps, scratch = np.zeros_like(decoded), np.zeros(2 * MAX_ORDER, np.float32)
    for frame in range(len(pairs)):
        separate(decoded[frame, :order])
        set_taps(taps[frame], decoded[frame, :order], scratch)
    return entries, taps


@cached_njit()
def put_pairs(tokens: np.ndarray, entries: np.ndarray, entry_bits: int) -> None:
    """Lists what `edgetts.kernels.codecs.shared.lpc.read_pairs` reads."""
    for frame in range(len(entries)):
        is_knot = entries[frame, 0] >= 0
        if 0 < frame < len(entries) - 1:
            put(tokens, lpc.KNOT_CODE, is_knot)
        if is_knot:
            for entry in entries[frame]:
                put_bits(tokens, entry_bits, entry)
