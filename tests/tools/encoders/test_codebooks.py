import numpy as np
import pytest
from threadpoolctl import threadpool_limits

from edgetts_tools.encoders.shared.codebooks import train_codebook


def test_training_repeats_exactly_with_any_number_of_threads():
    vectors, books = np.random.default_rng(0).normal(size=(6000, 5)).astype(np.float32), []
    for threads in (1, 2, 4):
        with threadpool_limits(threads):
            books.append(train_codebook(vectors, 32, 5).tobytes())
    assert len(set(books)) == 1


@pytest.mark.parametrize("count", [0, 1, 3])
def test_fewer_vectors_than_entries_are_each_kept(count):
    vectors = np.arange(2.0 * count).reshape(count, 2)
    book = train_codebook(vectors, 8, 5)
    assert book.shape == (8, 2)
    assert {tuple(vector) for vector in vectors} <= {tuple(entry) for entry in book.round(6)}
