"""Trains the `fir-vq` codec's two sets of codebooks, a band and a stage at a time."""

from itertools import pairwise

import numpy as np
from sklearn.metrics import pairwise_distances_argmin

from edgetts.pack.codecs.fir_vq import BOOK_SETS, DELTA, DIRECT, ENTRIES
from edgetts_tools.encoders.shared.codebooks import train_codebook

_ROUNDS = 8
_LARGEST_BYTE = 127


def train_books(
    before: np.ndarray, spectra: np.ndarray, starts: np.ndarray, stages: int
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the pack's steps and codewords, for cycles and the cycle before each."""
    books = np.zeros((len(BOOK_SETS), stages, ENTRIES, spectra.shape[1]), np.float32)
    for first, stop in pairwise(2 * starts):
        wanted = before[:, first:stop]
        books[DIRECT, ..., first:stop], decoded = _train_stages(wanted, stages, keep_energy=True)
        # A delta starts from what the decoder has, which any number of stages may have made.
        rows = np.arange(len(wanted))
        deltas = spectra[:, first:stop] - decoded[rows % stages, rows]
        books[DELTA, ..., first:stop] = _train_stages(deltas, stages, keep_energy=False)[0]
    peaks = np.maximum.reduceat(np.abs(books).max(axis=2), 2 * starts[:-1], axis=2)
    steps = np.maximum(np.ceil(peaks / _LARGEST_BYTE), 1)
    codewords = books / np.repeat(steps, 2 * np.diff(starts), axis=2)[:, :, None]
    return steps.astype(np.int32), codewords.round().astype(np.int8)


def _train_stages(
    vectors: np.ndarray, stages: int, keep_energy: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each stage's codebook, and the vectors as they are decoded after each."""
    books, decoded = [], [np.zeros_like(vectors)]
    for stage in range(stages):
        errors = vectors - decoded[-1]
        book = train_codebook(errors, ENTRIES, _ROUNDS)
        if keep_energy and not stage:
            # Centroids are weaker than their vectors, so every unit would start muffled.
            kept = np.sum(book[pairwise_distances_argmin(errors, book)] ** 2)
            book *= np.sqrt(np.sum(errors**2) / (kept + 1e-9))
        books.append(book)
        decoded.append(decoded[-1] + book[pairwise_distances_argmin(errors, book)])
    return np.array(books), np.array(decoded[1:])
