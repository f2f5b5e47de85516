"""Trains the prosody models, measures them on held-out speech, and keeps the better of each."""

import sys
from dataclasses import dataclass
from typing import Any

import numpy as np

from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import (
    CODA,
    EDGE_LEVEL,
    EDGE_PITCH,
    EDGE_SIZE,
    EDGE_VOICING,
    NUCLEUS,
    ONSET,
    PAUSE,
    PITCH_STEPS_PER_DEVIATION,
)
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.cache import Arrays, cached_arrays, digest
from edgetts_tools.sources import code_digest
from edgetts_tools.training.mora_prosody import MoraModel
from edgetts_tools.training.network import network_tables, run_network, train_network
from edgetts_tools.training.segments import POINTS, Segments
from edgetts_tools.training.trees import grow_tree, run_tree

# The error, in edge steps, that counts as one deviation. A smaller one makes training care more.
_EDGE_DEVIATIONS = np.full(EDGE_SIZE, 14.0)
_EDGE_DEVIATIONS[[EDGE_LEVEL, EDGE_VOICING, EDGE_PITCH]] = 14, 32, 14
_LOG_DURATION_DEVIATION = 0.1
_PHONES_PER_LEAF, _SYLLABLES_PER_LEAF = 50, 60
_DURATION_TREE = "prosody.duration_tree"
_EMPTY_TREE = np.zeros(0)


@dataclass
class Models:
    tables: dict[str, Any]
    misfit: np.ndarray  # [row, half]: how unlike its prediction each half-phone is; typically 1
    errors: dict[str, float]  # RMS on the held-out phones
    durations: dict[str, np.ndarray]  # by model: those phones' [predicted, recorded] seconds

    def errors_as_used(self, log_factor: float) -> dict[str, float]:
        """Returns the errors of the models that `lengthened` gives."""
        return self.errors | {
            f"duration_ms_{model}": 1000 * _rms(np.exp(log_factor) * predicted - recorded)
            for model, (predicted, recorded) in self.durations.items()
        }

    def lengthened(self, log_factor: float) -> dict[str, Any]:
        """Returns the tables, with the network and the phone tree asking for longer phones."""
        biases, tree = (self.tables[name].copy() for name in ("network.biases", _DURATION_TREE))
        biases[-1] += log_factor
        if len(tree):
            tree["values"][:, 0] += log_factor
        return self.tables | {"network.biases": biases, _DURATION_TREE: tree}


def train_models(
    segments: Segments,
    trains: np.ndarray,
    tests: np.ndarray,
    target: Speaker,
    choice: str,
    width: int,
    phones: PhoneSet,
) -> Models:
    """`trains` and `tests` mark rows. `choice` is "best", "network" or "tree".

    For a mora-timed language, "best" is Mori's model.
    """
    features = segments.features
    deviations = np.append(np.tile(_EDGE_DEVIATIONS, POINTS), _LOG_DURATION_DEVIATION)
    wanted = np.column_stack(
        [segments.points.reshape(len(features), -1), segments.log_duration.astype(np.float16)]
    )
    speech = segments.column("phone") != PAUSE
    nuclei, pitch_points = _syllable_pitch(segments, segments.points[:, :, EDGE_PITCH])

    def train() -> Arrays:
        spoken, syllables = trains & speech, trains[nuclei]
        return {
            **train_network(features[trains], wanted[trains], deviations.astype("f"), width),
            "duration_tree": grow_tree(
                features[spoken],
                segments.log_duration[spoken, None],
                _leaves(spoken.sum() // _PHONES_PER_LEAF),
            ),
            "pitch_tree": grow_tree(
                features[nuclei[syllables]],
                pitch_points[syllables],
                _leaves(syllables.sum() // _SYLLABLES_PER_LEAF),
            ),
        }

    method = code_digest(sys.modules[__name__])
    key = digest(features[trains].tobytes(), wanted[trains].tobytes(), width, method)
    trained = cached_arrays("models", key, train)

    predicted = run_network(trained, features)
    points = predicted[:, :-1].reshape(-1, POINTS, EDGE_SIZE)
    durations = {
        "network": predicted[:, -1],
        "tree": run_tree(trained["duration_tree"], features)[:, 0],
    }
    pitches = {
        "network": _syllable_pitch(segments, points[:, :, EDGE_PITCH])[1],
        "tree": run_tree(trained["pitch_tree"], features[nuclei]),
    }
    errors, held_out = {}, {}
    semitones = target.pitch_deviation * 12 / np.log(2)
    for model in ("network", "tree"):
        held_out[model] = np.exp([durations[model], segments.log_duration])[:, tests & speech]
        errors[f"duration_ms_{model}"] = 1000 * _rms(np.subtract(*held_out[model]))
        wrong = (pitches[model] - pitch_points)[tests[nuclei]]
        errors[f"pitch_semitones_{model}"] = semitones * _rms(wrong)

    stored = np.append(np.arange(POINTS * EDGE_SIZE).reshape(POINTS, -1)[::2], POINTS * EDGE_SIZE)
    tables = network_tables(trained, stored)
    for tree, figure in (("duration_tree", "duration_ms"), ("pitch_tree", "pitch_semitones")):
        is_better = errors[f"{figure}_tree"] < errors[f"{figure}_network"]
        is_used = choice == "tree" or (choice == "best" and is_better and not phones.nuclei)
        tables[f"prosody.{tree}"] = trained[tree] if is_used else _EMPTY_TREE
    if phones.nuclei:
        mori = MoraModel(segments, trains, len(phones.names))
        centres = np.column_stack([predicted[:, -1], points[:, POINTS // 2, EDGE_PITCH]])
        for name, wrong in mori.errors(tests, centres).items():
            errors[name] = (1000 if "_ms_" in name else semitones) * _rms(wrong)
        tables |= mori.tables if choice == "best" else mori.tables | {"morae.vectors": ()}
    return Models(tables, misfit_of(segments, points, predicted[:, -1]), errors, held_out)


def _leaves(wanted: int) -> int:
    return int(np.clip(wanted, 2, 1300))


def _rms(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(np.square(values, dtype=float)))) if values.size else np.nan


def _syllable_pitch(segments: Segments, pitch: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns each nucleus's row, and the normalised pitch at the start, middle and end of its
    syllable's sonorant region (Eide 2006, section 2.1). `pitch` is [row, point]."""
    place, sonorant = segments.column("place_in_syllable"), segments.column("carries_pitch") > 0
    nuclei = np.flatnonzero(place == NUCLEUS)
    first, last = nuclei.copy(), nuclei.copy()
    while (grows := sonorant[first - 1] & (place[first - 1] == ONSET)).any():
        first -= grows
    while (grows := sonorant[last + 1] & (place[last + 1] == CODA)).any():
        last += grows
    seconds = np.exp(segments.log_duration.astype(float))
    starts = np.cumsum(seconds) - seconds
    times = starts[:, None] + seconds[:, None] * np.linspace(0, 0.999, POINTS)
    middle = np.interp((times[first, 0] + times[last, -1]) / 2, times.ravel(), pitch.ravel())
    points = np.column_stack([pitch[first, 0], middle, pitch[last, -1]])
    return nuclei, points / PITCH_STEPS_PER_DEVIATION


def misfit_of(segments: Segments, points: np.ndarray, log_duration: np.ndarray) -> np.ndarray:
    """A misaligned or mispronounced phone sounds unlike anything that its context predicts."""
    squared = np.stack(
        [
            np.mean(((segments.points[:, p] - points[:, p]) / _EDGE_DEVIATIONS) ** 2, axis=1)
            for p in range(POINTS)
        ],
        axis=1,
    )
    halves = squared @ np.array([[1, 2, 1, 0, 0], [0, 0, 1, 2, 1]]).T
    halves /= np.median(halves)
    speech = segments.column("phone") != PAUSE
    return halves + (speech * (segments.log_duration - log_duration) ** 2)[:, None]
