"""Chooses a unit's codewords in closed loop, and how many stages each band is worth."""

from typing import NamedTuple

import numpy as np

from edgetts.kernels.codecs.fir_vq.stream import stage_count
from edgetts.pack.codecs.fir_vq import DELTA, DIRECT, ENTRIES
from edgetts_tools.jit import cached_njit


class Books(NamedTuple):
    columns: np.ndarray  # [set, stage, bin and part, entry], times their steps
    half_energies: np.ndarray  # [set, stage, band, entry]
    bounds: np.ndarray  # each band's first row of `columns`, then the FFT's size


def unpacked(steps: np.ndarray, codewords: np.ndarray, starts: np.ndarray) -> Books:
    """Arranges [set, stage, band] steps and [set, stage, entry, value] bytes for searching."""
    columns = codewords.swapaxes(2, 3) * np.repeat(steps, 2 * np.diff(starts), axis=2)[..., None]
    columns = np.ascontiguousarray(columns, np.float32)
    return Books(columns, np.add.reduceat(columns**2, 2 * starts[:-1], axis=2) / 2, 2 * starts)


@cached_njit(nogil=True)
def quantise(
    spectra: np.ndarray, voiced: np.ndarray, prices: np.ndarray, books: Books
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each band's stages in a delta, and [frame, band, stage] entries or -1.

    `prices` are the bytes that a squared error is worth, in each [frame, band].
    """
    bands, most = len(books.bounds) - 1, books.columns.shape[1]
    counts, entries = np.zeros(bands, np.int64), np.full((len(spectra), bands, most), -1)
    tried = np.empty((len(spectra), most), np.int64)
    for band in range(bands):
        least = np.inf
        for count in range(1, most + 1):
            cost = _follow_band(spectra, voiced, prices, books, band, count, tried)
            if cost >= least:
                break
            least, counts[band] = cost, count
            for frame, stage in np.ndindex(tried.shape):
                entries[frame, band, stage] = tried[frame, stage]
    return counts, entries


@cached_njit(fastmath=True)
def _follow_band(
    spectra: np.ndarray,
    voiced: np.ndarray,
    prices: np.ndarray,
    books: Books,
    band: int,
    count: int,
    entries: np.ndarray,
) -> float:
    """Fills in [frame, stage] `entries`, and returns their bytes plus the price of their errors."""
    first, stop = books.bounds[band], books.bounds[band + 1]
    decoded, scores = np.zeros(stop - first, np.float32), np.empty(ENTRIES, np.float32)
    cost = 0.0
    entries[:] = -1
    for frame in range(len(spectra)):
        if not voiced[frame]:
            decoded[:] = 0
            continue
        which, wanted = DELTA if frame and voiced[frame - 1] else DIRECT, spectra[frame, first:stop]
        for stage in range(stage_count(which, count, entries.shape[1])):
            book, half_energies = books.columns[which, stage], books.half_energies[which, stage]
            for entry in range(ENTRIES):
                scores[entry] = half_energies[band, entry]
            for i in range(len(decoded)):
                error, values = wanted[i] - decoded[i], book[first + i]
                for entry in range(ENTRIES):
                    scores[entry] -= error * values[entry]
            best = entries[frame, stage] = np.argmin(scores)
            for i in range(len(decoded)):
                decoded[i] += book[first + i, best]
            cost += 1
        for i in range(len(decoded)):
            cost += prices[frame, band] * (wanted[i] - decoded[i]) ** 2
    return cost
