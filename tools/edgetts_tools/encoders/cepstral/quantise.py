"""The `cepstral` codec's differential split vector quantiser, and its training."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from edgetts.kernels.codecs.cepstral import stream
from edgetts.pack.codecs.cepstral import ORDER
from edgetts_tools.encoders.shared.breakpoints import cheapest_knots
from edgetts_tools.encoders.shared.codebooks import train_codebook

_LONGEST_GAP = 12  # frames between knots
_RESTART_ADVANTAGE = 0.8  # a start costs bits, so it has to predict this much better
_TRAINING_ROUNDS = 6
_LOUDNESS_POWER = 0.5  # an error counts by the amplitude where it falls, raised to this
_PROBES = np.cos(np.outer(np.arange(1, ORDER + 1), np.arange(0.5, 64) * np.pi / 64), dtype="f4")
_predicted = stream.predicted.py_func  # type: ignore[attr-defined]


class Books(NamedTuple):
    starts: np.ndarray
    differences: np.ndarray
    splits: np.ndarray


class Quantised(NamedTuple):
    """Each array has a row for each knot."""

    starts: np.ndarray  # entries, or -1 where the knot follows the one before
    entries: np.ndarray  # a column for each split
    residuals: np.ndarray  # what those entries stand for
    decoded: np.ndarray


def choose_knots(vectors: np.ndarray, prices: np.ndarray) -> np.ndarray:
    """Marks the frames to store, minimising their number plus each frame's error over its price."""
    weights = np.repeat(1 / prices[:, None], vectors.shape[1], axis=1)
    return cheapest_knots(vectors, weights, 1.0, _LONGEST_GAP)


def nearest(vectors: np.ndarray, book: np.ndarray, splits: np.ndarray) -> np.ndarray:
    """Returns [vector, split]: the closest entries."""
    vectors, book = vectors.astype(np.float32), book.astype(np.float32)
    columns = []
    for first, stop in pairwise(splits):
        part = book[:, first:stop]
        scores = vectors[:, first:stop] @ part.T
        scores -= 0.5 * (part**2).sum(axis=1)
        columns.append(scores.argmax(axis=1))
    return np.stack(columns, axis=1)


def _looked_up(entries: np.ndarray, book: np.ndarray, splits: np.ndarray) -> np.ndarray:
    return book[np.repeat(entries, np.diff(splits), axis=1), np.arange(book.shape[1])]


def _favour_peaks(
    entries: np.ndarray, rows: np.ndarray, knots: np.ndarray, residuals: np.ndarray, books: Books
) -> None:
    """Chooses the cepstrum's entries again, one split at a time, to err in the valleys."""
    weights = np.exp(_LOUDNESS_POWER / stream.STEPS_PER_NEPER * knots[:, :ORDER] @ _PROBES)
    weights /= weights.sum(axis=1, keepdims=True)
    means = weights @ _PROBES.T  # the decoder sets the level, so an even error is none
    metrics = (_PROBES * weights[:, None]) @ _PROBES.T - means[:, :, None] * means[:, None]
    book = books.differences.astype(np.float32)
    errors = (residuals - _looked_up(entries[rows], book, books.splits))[:, :ORDER]
    for split, (first, stop) in 2 * list(enumerate(pairwise(books.splits[:-1]))):
        part, own = book[:, first:stop], metrics[:, first:stop]
        errors[:, first:stop] += part[entries[rows, split]]
        squares = (part[:, :, None] * part[:, None]).reshape(len(part), -1)
        costs = own[:, :, first:stop].reshape(len(rows), -1) @ squares.T
        costs -= 2 * (own @ errors[:, :, None])[:, :, 0] @ part.T
        entries[rows, split] = costs.argmin(axis=1)
        errors[:, first:stop] -= part[entries[rows, split]]


def quantise(knots: np.ndarray, counts: np.ndarray, widths: np.ndarray, books: Books) -> Quantised:
    """Quantises units side by side. Each has its count of knots, and width of stored columns."""
    starts = stream.START_STEP * books.starts
    best_starts = nearest(knots, starts, books.splits[[0, -1]])[:, 0]
    entries = np.zeros((len(knots), len(books.splits) - 1), int)
    residuals, decoded = np.zeros_like(knots), np.zeros(knots.shape, int)
    firsts, anchors = np.cumsum(counts) - counts, np.zeros(len(counts), int)
    for place in range(counts.max()):
        units = np.flatnonzero(counts > place)
        rows = firsts[units] + place
        guesses = starts[best_starts[rows]]
        if place:
            following = _predicted(decoded[rows - 1], starts[anchors[units]])
            errors = [((knots[rows] - guess) ** 2).sum(axis=1) for guess in (guesses, following)]
            follows = errors[0] >= _RESTART_ADVANTAGE * errors[1]
            guesses[follows], best_starts[rows[follows]] = following[follows], -1
        anchors[units] = np.where(best_starts[rows] < 0, anchors[units], best_starts[rows])
        residuals[rows] = knots[rows] - guesses
        entries[rows] = nearest(residuals[rows], books.differences, books.splits)
        _favour_peaks(entries, rows, knots[rows], residuals[rows], books)
        is_stored = np.arange(knots.shape[1]) < widths[units, None]
        steps = _looked_up(entries[rows], books.differences, books.splits)
        decoded[rows] = guesses + steps * is_stored
    return Quantised(best_starts, entries, residuals, decoded)


def train_book(
    vectors: np.ndarray, splits: np.ndarray, book: np.ndarray | None = None
) -> np.ndarray:
    """Returns a codebook of signed bytes, improving on `book` if there is one."""
    parts = []
    for first, stop in pairwise(splits):
        start = "random" if book is None else book[:, first:stop]
        parts.append(
            train_codebook(vectors[:, first:stop], stream.ENTRIES, _TRAINING_ROUNDS, start)
        )
    return np.clip(np.hstack(parts).round(), -127, 127).astype(int)


def train_books(knots: np.ndarray, counts: np.ndarray, splits: np.ndarray) -> Books:
    """Trains on the differences that quantising leaves, as the decoder will predict from those."""
    starts = train_book(knots / stream.START_STEP, splits[[0, -1]])
    books = Books(starts, train_book(np.diff(knots, axis=0, prepend=0), splits), splits)
    for _ in range(2):
        residuals = quantise(knots, counts, np.full(len(counts), splits[-1]), books).residuals
        books = books._replace(differences=train_book(residuals, splits, books.differences))
    return books
