"""Moves phone boundaries with models of the speaker's own voice.

PocketSphinx knows only US English, in 10 ms steps. Its alignment starts Viterbi training of three
Gaussian states a phone, which then align every take again in finer steps. A phone's outer states
depend on the neighbour that they touch, so a boundary falls at the same point of the same glide.
"""

import numpy as np
from scipy import ndimage, sparse

from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import PAUSE
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.analysis.spectrum import cepstra_and_level
from edgetts_tools.building.labelling.state_search import STATES, best_ends, recognised
from edgetts_tools.building.labelling.takes import Take
from edgetts_tools.parallel import progress

_ROUNDS = 3
_MOST_TRAINING_TAKES = 800
_PRIOR_FRAMES = 40  # a rare state leans on the more general model
_DELTA_FRAMES = 2.0
_MOST_CELLS = 20_000_000  # of the lattice; a longer take keeps its first alignment


class _Chain:
    """A take's states in order, with an optional pause before and after each word."""

    def __init__(self, take: Take, phones: PhoneSet) -> None:
        measured = take.measured()
        self.take, self.frames = take, _features(measured["mel"], measured["f0"])
        states, contexts, starts = [PAUSE], [0], []
        for phrase in take.phrases:
            spoken = [phones.symbols[symbol] for word in phrase.words for symbol in word.phones]
            around, at = [PAUSE, *(phone for phone, _ in spoken), PAUSE], 0
            for word in phrase.words:
                for phone, stress in spoken[at : at + len(word.phones)]:
                    starts.append(len(states))
                    states += range(STATES * phone, STATES * (phone + 1))
                    contexts += around[at], min(stress, len(phones.names) - 1), around[at + 2]
                    at += 1
                states.append(PAUSE)
                contexts.append(0)
        self.states, self.starts = np.array(states), np.array(starts)
        self.in_context = self.states * len(phones.names) + contexts
        self._ends = self._even_ends()

    def _even_ends(self) -> np.ndarray:
        """Cuts the take's present spans in thirds."""
        assert self.take.spans is not None
        start, end = self.take.spans.T[:, :, None] / HOP_SECONDS
        ends = np.full(len(self.states), float(len(self.frames)))
        ends[self.starts - 1] = start[:, 0]
        own = self.starts[:, None] + np.arange(STATES)
        ends[own] = start + (end - start) * np.arange(1, STATES + 1) / STATES
        return np.maximum.accumulate(np.minimum(np.ceil(ends), len(self.frames))).astype(int)

    def lengths(self) -> np.ndarray:
        return np.diff(self._ends, prepend=0)

    def align(self, model: "_Model", log_lengths: np.ndarray) -> None:
        if len(self.frames) * len(self.states) > _MOST_CELLS:
            return
        costs = model.costs_in_context(self.frames, self.states, self.in_context)
        usual = np.where(self.states == PAUSE, np.nan, log_lengths[self.in_context])
        ends = best_ends(np.ascontiguousarray(costs.T), usual, self._ends)
        self._ends = ends if len(ends) else self._ends

    def finish(self, model: "_Model") -> None:
        """Gives the take its new spans, and each phone's goodness (Witt and Young 2000)."""
        edges = self._ends[np.column_stack([self.starts - 1, self.starts + STATES - 1])]
        costs, frames = model.costs(self.frames), np.arange(len(self.frames))
        excess = costs[frames, np.repeat(self.states, self.lengths())]
        heard = recognised(costs)
        excess = np.append(0, np.cumsum(excess - costs[frames, heard]))
        self.take.misfit = float(excess[-1] / max(np.count_nonzero(heard != PAUSE), 1))
        self.take.doubt = np.diff(excess[edges]).ravel() / np.maximum(np.diff(edges).ravel(), 1)
        spans = np.maximum(edges - 0.5, 0) * HOP_SECONDS
        # Nothing marks where a phone gives way to its twin, as inside a long vowel.
        twins = (np.diff(self.states[self.starts]) == 0) & (spans[:-1, 1] == spans[1:, 0])
        for at in np.flatnonzero(twins):
            spans[at, 1] = spans[at + 1, 0] = (spans[at, 0] + spans[at + 1, 1]) / 2
        self.take.spans = spans


class _Model:
    """Diagonal Gaussians, in a space where the scatter within states is white."""

    def __init__(self, chains: list[_Chain], phone_count: int) -> None:
        frames, count = np.vstack([chain.frames for chain in chains]), STATES * phone_count
        in_context = np.concatenate([np.repeat(c.in_context, c.lengths()) for c in chains])
        labels = in_context // phone_count
        means = _means(frames, labels, count, frames.mean(axis=0), 1e-3)
        priors = np.repeat(means, phone_count, axis=0)
        near = _means(frames, in_context, len(priors), priors, _PRIOR_FRAMES)
        scatter = frames - near[in_context]
        spreads, axes = np.linalg.eigh(np.cov(scatter[::4].T))
        self._whitening = (axes / np.sqrt(spreads + 1e-6)).astype(np.float32)
        self._means, self._in_context = means @ self._whitening, near @ self._whitening
        variances = _means((scatter @ self._whitening) ** 2, labels, count, 1.0, _PRIOR_FRAMES)
        self._variances = np.maximum(variances, 0.2)

    def costs(self, frames: np.ndarray) -> np.ndarray:
        """Returns the negative ln likelihood of [frame, state]."""
        return _costs(frames @ self._whitening, self._means, self._variances)

    def costs_in_context(
        self, frames: np.ndarray, states: np.ndarray, near: np.ndarray
    ) -> np.ndarray:
        return _costs(frames @ self._whitening, self._in_context[near], self._variances[states])


def realign(takes: list[Take], phones: PhoneSet) -> None:
    """Replaces the spans of one speaker's takes."""
    chains = [_Chain(take, phones) for take in takes[:: len(takes) // _MOST_TRAINING_TAKES + 1]]
    log_lengths, model = (
        _usual_lengths(chains, len(phones.names)),
        _Model(chains, len(phones.names)),
    )
    for _ in range(_ROUNDS):
        for chain in chains:
            chain.align(model, log_lengths)
        model = _Model(chains, len(phones.names))
    for take in progress(takes, "Aligning again"):
        chain = _Chain(take, phones)
        chain.align(model, log_lengths)
        chain.finish(model)


def _usual_lengths(chains: list[_Chain], phone_count: int) -> np.ndarray:
    """These come from the first alignment and stay, so that training cannot drift."""
    in_context = np.concatenate([chain.in_context for chain in chains])
    logs = np.log(np.maximum(np.concatenate([chain.lengths() for chain in chains]), 1))[:, None]
    overall = _means(logs, in_context // phone_count, STATES * phone_count, logs.mean(), 1)
    priors = np.repeat(overall, phone_count, axis=0)
    return _means(logs, in_context, len(priors), priors, 5)[:, 0]


def _means(
    values: np.ndarray, labels: np.ndarray, count: int, prior: np.ndarray | float, weight: float
) -> np.ndarray:
    members = sparse.csc_array(
        (np.ones(len(labels), "f"), labels, np.arange(len(labels) + 1)), (count, len(labels))
    )
    sizes = np.bincount(labels, None, count)[:, None]
    return ((members @ values + weight * prior) / (sizes + weight)).astype(np.float32)


def _costs(white: np.ndarray, means: np.ndarray, variances: np.ndarray) -> np.ndarray:
    constants = np.sum(means**2 / variances + np.log(variances), axis=1)
    return 0.5 * (white**2 @ (1 / variances).T - 2 * white @ (means / variances).T + constants)


def _features(mel: np.ndarray, f0: np.ndarray) -> np.ndarray:
    count = min(len(mel), len(f0))
    statics = cepstra_and_level(mel[:count])
    slopes, curves = (ndimage.gaussian_filter1d(statics, _DELTA_FRAMES, 0, n) for n in (1, 2))
    voicing = ndimage.gaussian_filter1d((f0[:count] > 0).astype(np.float32), _DELTA_FRAMES)
    return np.column_stack([statics, slopes, curves, voicing]).astype(np.float32)
