"""Trains a vector quantiser's codebook by k-means."""

import warnings

import numpy as np
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning
from threadpoolctl import ThreadpoolController

_THREADS = ThreadpoolController()


def train_codebook(
    vectors: np.ndarray, entries: int, rounds: int, start: np.ndarray | str = "random"
) -> np.ndarray:
    """Returns [entry, column]. `start` is a codebook to improve, or a method of scikit-learn's."""
    # A small corpus may have fewer vectors than entries, which only wastes some.
    enough = np.resize(vectors, (max(len(vectors), entries), vectors.shape[1]))
    clusters = KMeans(entries, init=start, n_init=1, max_iter=rounds, random_state=0)
    # Threads would add up floats in an order that differs from run to run.
    with (
        _THREADS.limit(limits=1),
        warnings.catch_warnings(action="ignore", category=ConvergenceWarning),
    ):
        return clusters.fit(enough).cluster_centers_
