"""Learns where a speaker breaks a phrase and how high they speak each word, from its neighbours."""

import warnings
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier, MLPRegressor

from edgetts.text import phrasing_model, word_network
from edgetts.text.items import Phrase
from edgetts.text.phrasing import likely_stops
from edgetts.text.phrasing_model import ACCENTS, COMMON_WORDS, PROBES, ROWS, PhrasingModel
from edgetts_tools.cache import Arrays, cached_arrays, digest
from edgetts_tools.corpus.word_prosody import SHORTEST_PAUSE_SECONDS, WordProsody
from edgetts_tools.sources import code_digest

_TEST_EVERY = 10  # lines
_FEWEST_BREAKS, _LEAST_F1 = 200, 0.3  # with less, the rules do better
_ACCENTS_PER_DEVIATION = 3.0
_BREAK_WIDTH, _ACCENT_WIDTH = 32, 16
_BREAK_DECAY, _ACCENT_DECAY = 0.02, 0.05
_UPDATES, _BATCH = 3000, 400
_LOAD = 0.8  # of the word table


@dataclass
class Phrasing:
    section: bytes
    scores: dict[str, float]  # on held-out lines

    @property
    def model(self) -> PhrasingModel:
        return PhrasingModel(self.section)


def train_phrasing(speakers: list[list[WordProsody]], families: Mapping[str, int]) -> Phrasing:
    """`families` groups words that behave alike, commonest word first."""
    lines = [line for own in speakers for line in own]
    counts = Counter(w.text for line in lines for phrase in line.phrases for w in phrase.words)
    table = _word_table(families, [word for word, _ in counts.most_common(COMMON_WORDS)])
    is_test = np.arange(len(lines)) % _TEST_EVERY == _TEST_EVERY - 1
    accents, correlation = _train_accents(speakers, is_test, table)
    breaks, f1 = _train_breaks(lines, is_test, table)
    slots = len(table) // phrasing_model.SLOT_BYTES - PROBES + 1
    header = phrasing_model.HEADER.pack(slots, bool(breaks))
    scores = {"accent_correlation": correlation, "break_f1": f1}
    return Phrasing(header + table + accents + breaks, scores)


def _word_table(families: Mapping[str, int], common: list[str]) -> bytes:
    words = list(dict.fromkeys([*common, *families]))
    slots = int(len(words) / _LOAD) + 1
    table = np.zeros((slots + PROBES - 1, phrasing_model.SLOT_BYTES), np.uint8)
    for number, word in enumerate(words, 1):
        slot, check = phrasing_model.slot_and_check(word, slots)
        if free := [at for at in range(slot, slot + PROBES) if not table[at, 0]]:
            table[free[0]] = check, families.get(word, -1) + 1, number * (number <= len(common))
    return table.tobytes()


def _train_accents(
    speakers: list[list[WordProsody]], is_test: np.ndarray, table: bytes
) -> tuple[bytes, float]:
    heights = []
    for own in speakers:
        pitches = np.concatenate([line.pitches for line in own])
        heights.append((pitches - np.nanmean(pitches)) / (np.nanstd(pitches) + 1e-6))
    lines, wanted = [line for own in speakers for line in own], np.concatenate(heights).clip(-3, 3)
    rows = _rows([phrase for line in lines for phrase in line.spoken_phrases()], table)
    tests, is_known = np.repeat(is_test, [len(line.pauses) for line in lines]), np.isfinite(wanted)
    learns, tests = is_known & ~tests, is_known & tests
    network = _fit(MLPRegressor, rows[learns], wanted[learns], _ACCENT_WIDTH, _ACCENT_DECAY)
    both = _run(network, rows[tests]), wanted[tests]
    correlation = float(np.corrcoef(*both)[0, 1]) if tests.sum() > 2 else np.nan
    return _stored(network, _ACCENTS_PER_DEVIATION, (ACCENTS + 1) / 2), correlation


def _train_breaks(
    lines: list[WordProsody], is_test: np.ndarray, table: bytes
) -> tuple[bytes, float]:
    """Returns the network, or nothing if it is of no use, and its F1."""
    phrases = [phrase for line in lines for phrase in line.phrases]
    lengths = [len(phrase.words) for phrase in phrases]
    pauses = np.concatenate([line.pauses for line in lines])
    is_inside = ~np.isin(np.arange(len(pauses)), np.cumsum(lengths) - 1)
    is_break = is_inside & (pauses >= SHORTEST_PAUSE_SECONDS)
    tests = np.repeat(is_test, [len(line.pauses) for line in lines])
    if is_break[~tests].sum() < _FEWEST_BREAKS:
        return b"", np.nan
    rows, learns = _rows(phrases, table), is_inside & ~tests
    network = _fit(MLPClassifier, rows[learns], is_break[learns], _BREAK_WIDTH, _BREAK_DECAY)
    # At this threshold it breaks as often as the speaker does.
    scores = _run(network, rows)
    threshold = np.quantile(scores[learns], 1 - is_break[learns].mean())
    chosen = np.zeros(len(pauses), bool)
    for phrase, first in zip(phrases, np.cumsum(lengths) - lengths, strict=True):
        own = scores[first : first + len(phrase.words) - 1] - threshold
        chosen[[first + stop - 1 for stop in likely_stops(phrase.words, own.tolist())]] = True
    f1 = 2 * (chosen & is_break)[tests].sum() / max(chosen[tests].sum() + is_break[tests].sum(), 1)
    return _stored(network, 1, -threshold) * bool(f1 >= _LEAST_F1), float(f1)


def _rows(phrases: list[Phrase], table: bytes) -> np.ndarray:
    each = (np.array(phrasing_model.input_rows(phrase, table), np.int16) for phrase in phrases)
    return np.concatenate(list(each))


def _one_hot(rows: np.ndarray) -> sparse.csr_matrix:
    starts = np.arange(len(rows) + 1) * rows.shape[1]
    return sparse.csr_matrix((np.ones(rows.size, "f"), rows.ravel(), starts), (len(rows), ROWS))


def _fit(
    kind: Callable[..., Any], rows: np.ndarray, wanted: np.ndarray, width: int, decay: float
) -> Arrays:
    def train() -> Arrays:
        batch = min(_BATCH, len(rows))
        epochs = int(np.clip(_UPDATES * batch // len(rows), 4, 10))
        model = kind(hidden_layer_sizes=(width,), alpha=decay, batch_size=batch, random_state=0)
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            model.set_params(max_iter=epochs).fit(_one_hot(rows), wanted.astype("f"))
        names = ("embedding", "output", "bias", "output_bias")
        return dict(zip(names, (*model.coefs_, *model.intercepts_), strict=True))

    key = digest(rows.tobytes(), wanted.tobytes(), width, code_digest(_fit))
    return cached_arrays("models", key, train)


def _run(network: Arrays, rows: np.ndarray) -> np.ndarray:
    hidden = np.maximum(_one_hot(rows) @ network["embedding"] + network["bias"], 0)
    return (hidden @ network["output"] + network["output_bias"]).ravel()


def _stored(network: Arrays, gain: float, offset: float) -> bytes:
    """Returns a `WordNetwork` whose output is `gain` times the network's, plus `offset`."""
    embedding = network["embedding"].astype(float)
    steps = np.abs(embedding).max(axis=0) / 127 + 1e-4
    thresholds = 128 * phrasing_model.INPUTS - network["bias"] / steps
    weights = gain * network["output"].ravel() * steps
    bias = gain * float(network["output_bias"][0]) + offset
    return (
        word_network.HEADER.pack(len(steps), ROWS, bias)
        + np.concatenate([thresholds, weights]).astype("<f4").tobytes()
        + (np.round(embedding / steps) + 128).astype(np.uint8).tobytes()
    )
