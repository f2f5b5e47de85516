"""What PocketSphinx's language model knows of English words: how common, and in what company."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import pocketsphinx
from sklearn.cluster import KMeans

from edgetts.text.phrasing_model import FAMILIES
from edgetts_tools.cache import Arrays, cached_arrays, digest, source_digest
from edgetts_tools.languages.en.pronunciations.dictionary import english_dictionary

_LN_BASE = np.log(1.0001)  # of PocketSphinx's probabilities
_WORDS_IN_FAMILIES, _NEIGHBOURS = 14_000, 60
_ENDINGS = ("ed", "ing", "ly", "s")
_DRAWS = 24
_FILLERS = frozenset("uh um hm mm mhm huh er ah oh yeah".split())  # the model heard conversation


@cache
def _model() -> pocketsphinx.NGramModel:
    return pocketsphinx.NGramModel.readfile(pocketsphinx.get_model_path("en-us/en-us.lm.bin"))


def _log_probability(*latest_first: str) -> float:
    return _LN_BASE * _model().prob(list(latest_first))


@cache
def word_shares() -> dict[str, float]:
    """Returns each word's share of running text, commonest first."""
    words = sorted(english_dictionary().keys() - _FILLERS)
    shares = np.exp([_log_probability(word) for word in words])
    shares /= shares.sum()
    order = np.argsort(-shares, kind="stable")
    return {words[at]: float(shares[at]) for at in order if shares[at] > 1e-9}


def word_families() -> dict[str, int]:
    """Clusters words by the common words that precede and follow them: rough parts of speech."""
    words = list(word_shares())[:_WORDS_IN_FAMILIES]

    def cluster() -> Arrays:
        befores, afters = ["<s>", *words[:_NEIGHBOURS]], ["</s>", *words[:_NEIGHBOURS]]
        pairs = [
            [_log_probability(word, before) - _log_probability(word) for before in befores]
            + [_log_probability(after, word) for after in afters]
            for word in words
        ]
        likings = np.array(pairs)
        likings[:, len(befores) :] -= [_log_probability(after) for after in afters]
        # An unseen pair's figure says only how much the model backs off.
        likings = np.maximum(likings, -0.5)
        likings -= likings.mean(axis=0)
        likings /= np.linalg.norm(likings, axis=1, keepdims=True) + 1e-9
        endings = 0.3 * np.array([[word.endswith(end) for end in _ENDINGS] for word in words])
        weights = np.array([word_shares()[word] for word in words]) ** 0.4
        model = KMeans(FAMILIES, n_init=1, random_state=0)
        return {"families": model.fit(np.hstack([likings, endings]), None, weights).labels_}

    key = digest(" ".join(words), source_digest(__file__))
    return dict(zip(words, cached_arrays("models", key, cluster)["families"].tolist(), strict=True))


def word_chains(random: np.random.Generator) -> Iterator[str]:
    """Yields words without end. Each is drawn by how well it follows the one before."""
    words, shares = list(word_shares()), np.array(list(word_shares().values()))
    alone = np.array([_log_probability(word) for word in words])
    cumulative, last = np.cumsum(shares), "<s>"
    while True:
        drawn = np.searchsorted(cumulative, random.uniform(0, cumulative[-1], _DRAWS))
        fit = np.array([_log_probability(words[at], last) for at in drawn]) - alone[drawn]
        last = words[drawn[np.argmax(fit + random.gumbel(size=_DRAWS))]]
        yield last
