"""Moves phone boundaries with models of the speaker's own voice.

PocketSphinx knows only US English, in 10 ms steps. Its alignment starts Viterbi training of three
Gaussian states a phone, which then align every take again in finer steps.
"""

import numpy as np
from scipy import ndimage

from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import PAUSE
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.analysis.spectrum import cepstra_and_level
from edgetts_tools.building.labelling.takes import Take
from edgetts_tools.jit import cached_njit
from edgetts_tools.parallel import progress

_STATES = 3
_ROUNDS = 4
_MOST_TRAINING_TAKES = 500
_PRIOR_FRAMES = 40  # a rare state leans on the model of all speech
_DELTA_FRAMES = 2.0
_PAUSE_PRICE = 60.0  # in ln likelihood, so that a stop's closure does not pass for a pause
_MOST_CELLS = 20_000_000  # of the lattice; a longer take keeps its first alignment


class _Chain:
    """A take's states in order, with an optional pause before and after each word."""

    def __init__(self, take: Take, phones: PhoneSet) -> None:
        measured = take.measured()
        self.take, self.frames = take, _features(measured["mel"], measured["f0"])
        states, self.starts = [PAUSE], []
        for word in (word for phrase in take.phrases for word in phrase.words):
            for symbol in word.phones:
                self.starts.append(len(states))
                first = _STATES * phones.symbols[symbol][0]
                states += range(first, first + _STATES)
            states.append(PAUSE)
        self.states = np.array(states)

    def labels(self) -> np.ndarray:
        """Returns each frame's state by the take's present spans, cut in thirds."""
        assert self.take.spans is not None
        labels = np.full(len(self.frames), PAUSE)
        for start, span in zip(self.starts, self.take.spans / HOP_SECONDS, strict=True):
            first, stop = np.minimum(np.ceil(span).astype(int), len(labels))
            labels[first:stop] = self.states[start] + _STATES * np.arange(stop - first) // max(
                stop - first, 1
            )
        return labels

    def align(self, model: "_Model") -> np.ndarray:
        """Updates the take's spans, and returns each frame's state."""
        cells = len(self.frames) * len(self.states)
        if len(self.frames) < len(self.states) or cells > _MOST_CELLS:
            return self.labels()
        path = _best_path(model.costs(self.frames), self.states)
        starts = np.array(self.starts)
        edges = np.searchsorted(path, np.column_stack([starts, starts + _STATES]))
        spans = np.maximum(edges - 0.5, 0) * HOP_SECONDS
        # Nothing marks where a phone gives way to its twin, as inside a long vowel.
        twins = (np.diff(self.states[starts]) == 0) & (spans[:-1, 1] == spans[1:, 0])
        for at in np.flatnonzero(twins):
            spans[at, 1] = spans[at + 1, 0] = (spans[at, 0] + spans[at + 1, 1]) / 2
        self.take.spans = spans
        return self.states[path]


class _Model:
    """Diagonal Gaussians, in a space where the scatter within states is white."""

    def __init__(self, frames: np.ndarray, labels: np.ndarray, count: int) -> None:
        def state_means(values: np.ndarray, prior: np.ndarray | float, weight: float) -> np.ndarray:
            sums = np.column_stack([np.bincount(labels, column, count) for column in values.T])
            return (sums + weight * prior) / (np.bincount(labels, None, count)[:, None] + weight)

        means = state_means(frames, frames.mean(axis=0), 1e-3)
        scatter = frames - means[labels]
        spreads, axes = np.linalg.eigh(np.cov(scatter.T))
        self._whitening = axes / np.sqrt(spreads + 1e-6)
        self._means = means @ self._whitening
        self._variances = state_means((scatter @ self._whitening) ** 2, 1.0, _PRIOR_FRAMES)
        self._variances = np.maximum(self._variances, 0.2)

    def costs(self, frames: np.ndarray) -> np.ndarray:
        """Returns the negative ln likelihood of [frame, state]."""
        white, means, variances = frames @ self._whitening, self._means, self._variances
        constants = np.sum(means**2 / variances + np.log(variances), axis=1)
        return 0.5 * (white**2 @ (1 / variances).T - 2 * white @ (means / variances).T + constants)


def realign(takes: list[Take], phones: PhoneSet) -> None:
    """Replaces the spans of one speaker's takes."""
    chains = [_Chain(take, phones) for take in takes[:: len(takes) // _MOST_TRAINING_TAKES + 1]]
    frames, count = np.vstack([chain.frames for chain in chains]), _STATES * len(phones.names)
    model = _Model(frames, np.concatenate([chain.labels() for chain in chains]), count)
    for _ in range(_ROUNDS):
        model = _Model(frames, np.concatenate([chain.align(model) for chain in chains]), count)
    for take in progress(takes, "Aligning again"):
        _Chain(take, phones).align(model)


def _features(mel: np.ndarray, f0: np.ndarray) -> np.ndarray:
    count = min(len(mel), len(f0))
    statics = cepstra_and_level(mel[:count])
    slopes, curves = (ndimage.gaussian_filter1d(statics, _DELTA_FRAMES, 0, n) for n in (1, 2))
    voicing = ndimage.gaussian_filter1d((f0[:count] > 0).astype(np.float32), _DELTA_FRAMES)
    return np.column_stack([statics, slopes, curves, voicing]).astype(np.float32)


@cached_njit()
def _best_path(costs: np.ndarray, states: np.ndarray) -> np.ndarray:
    """Returns each frame's place in `states`. Only a pause may be skipped."""
    totals = np.full(len(states), np.inf)
    totals[:2] = 0
    steps = np.zeros((len(costs), len(states)), np.int8)
    for frame in range(len(costs)):
        for at in range(len(states) - 1, -1, -1):
            best = totals[at]
            if frame and at:
                price = _PAUSE_PRICE if states[at] == PAUSE and at < len(states) - 1 else 0.0
                if totals[at - 1] + price < best:
                    best, steps[frame, at] = totals[at - 1] + price, 1
                if at > 1 and states[at - 1] == PAUSE and totals[at - 2] < best:
                    best, steps[frame, at] = totals[at - 2], 2
            totals[at] = best + costs[frame, states[at]]
    path, at = np.empty(len(costs), np.int64), len(states) - 1 - (totals[-2] < totals[-1])
    for frame in range(len(costs) - 1, -1, -1):
        path[frame] = at
        at -= steps[frame, at]
    return path
