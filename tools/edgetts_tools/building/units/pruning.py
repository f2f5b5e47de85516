"""Ranks units by how much a voice needs them: for coverage, and by how often they are chosen."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from joblib import cpu_count

from edgetts.engine.engine import Engine
from edgetts.engine.state import Step
from edgetts.kernels.base import record_type
from edgetts.pack.pack import Pack
from edgetts.settings.profile import Profile
from edgetts.text.items import Phrase
from edgetts_tools.building.units.inventory import Inventory, ranks_within
from edgetts_tools.parallel import progress

PROFILE = Profile(arena_bytes=1 << 22, max_phones=200, scan=600, candidates=32, beam=12)
_PHRASES_PER_JOB = 200
_ESSENTIAL = 1e9
_COVERAGE_SHARE = 0.5  # of an average unit's use: the worth of being a diphone's best
_NEIGHBOUR_SHARE = 0.25
_WORD_BONUS, _FEW_USES = 1.4, 0.1
_KEPT_PER_ROUND = 0.6


def count_choices(pack: Pack, phrases: list[tuple[Phrase, float]], label: str) -> np.ndarray:
    """Returns how often each of the pack's units is chosen for some weighted phrases."""
    Engine(pack, PROFILE).validate()

    def choose(start: int) -> tuple[np.ndarray, np.ndarray]:
        engine, chosen, weights = Engine(pack, PROFILE), [], []
        steps = np.frombuffer(engine.arrays["steps"], record_type(Step))
        for phrase, weight in phrases[start : start + _PHRASES_PER_JOB]:
            engine.plan(phrase)
            chosen.append(steps["unit"][: engine.state.phrase.step_count].copy())
            weights.append(np.full(len(chosen[-1]), weight))
        return np.concatenate(chosen), np.concatenate(weights)

    counts, starts = np.zeros(pack.tables.units.count), range(0, len(phrases), _PHRASES_PER_JOB)
    with ThreadPoolExecutor(cpu_count()) as pool:  # the kernels release the GIL
        for chosen, weights in progress(pool.map(choose, starts), label, len(starts)):
            counts += np.bincount(chosen, weights, len(counts))
    return counts


def worth(inventory: Inventory, kept: np.ndarray, uses: np.ndarray) -> np.ndarray:
    """Scores the kept units. A word's units share their uses, so words stay or go whole."""
    words = inventory.words
    uses = uses / uses[kept].mean() + 0.02 / (1 + inventory.misfit)
    links = inventory.continues(kept)[:-1]
    shared = np.sqrt(uses[:-1] * uses[1:]) * links
    own = uses + _NEIGHBOUR_SHARE * (np.append(shared, 0) + np.append(0, shared))
    # What all of a word's units have in common is its use as a word.
    as_word = np.expm1(words.mean(np.log1p(own / _FEW_USES))) * _FEW_USES * words.whole(kept)
    scores = np.maximum(_WORD_BONUS * as_word[words.of_unit] * words.is_spoken, own / _WORD_BONUS)
    best_first = np.where(kept, -scores, np.inf)
    scores += _COVERAGE_SHARE / (1 + ranks_within(inventory.diphone, best_first)) ** 2
    scores += _ESSENTIAL * (ranks_within(inventory.half_phone, best_first) == 0)
    return np.where(kept, scores, -np.inf)


def best_that_fit(
    scores: np.ndarray, size: Callable[[np.ndarray], float], room: float
) -> np.ndarray:
    """Marks as many of the highest-scoring units as `size` finds to fit in `room`."""
    ranks = np.argsort(np.argsort(-scores, kind="stable"))
    low, high = int(np.sum(scores >= _ESSENTIAL)), int(np.isfinite(scores).sum())
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if size(ranks < middle) <= room else (low, middle - 1)
    return ranks < low


def prune(
    inventory: Inventory,
    kept: np.ndarray,
    count_uses: Callable[[np.ndarray], np.ndarray],
    size: Callable[[np.ndarray], float],
    room: float,
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the units that fit in `room`, and how often each of those is then chosen.

    It goes in rounds, because of two similar units each looks dispensable until the other is gone.
    """
    uses = count_uses(kept)
    while size(kept) > room:
        goal = max(room, _KEPT_PER_ROUND * size(kept))
        fewer = best_that_fit(worth(inventory, kept, uses), size, goal)
        if fewer.sum() == kept.sum():
            break
        kept, uses = fewer, count_uses(fewer)
    return kept, uses
