"""Sets the prices that selection pays, and how far the runtime bends what it selects."""

from typing import Any

import numpy as np

from edgetts.pack import tables
from edgetts.pack.phones import OBSTRUENT, PAUSE_KIND, SONORANT, VOWEL, PhoneSet
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.analysis.spectrum import CEPSTRAL_STEPS_PER_DB, VOICED_STEPS
from edgetts_tools.building.units.cycle_shapes import SHAPE_COLUMNS, STEPS_PER_AMPLITUDE
from edgetts_tools.building.weights import Weights
from edgetts_tools.errors import BuildError
from edgetts_tools.training.segments import Segments

PENALTY_STEPS = 24  # a stored penalty of this value is a misfit of 1
OTHER_SPEAKER_COST, OTHER_STYLE_COST = 2.0, 0.5
_RECORDINGS_TO_TRUST, _OTHER_TONE_SHARE = 10, 0.3


def cost_tables(
    segments: Segments,
    phones: PhoneSet,
    target: Speaker,
    weights: Weights,
    feature_distances: np.ndarray | None = None,
) -> dict[str, Any]:
    semitones_per_step = target.pitch_deviation * 12 / np.log(2) / tables.PITCH_STEPS_PER_DEVIATION
    units_per_step = np.array(
        [
            *[1 / CEPSTRAL_STEPS_PER_DB] * tables.EDGE_LEVEL,
            *(1 / tables.LEVEL_STEPS_PER_DB, 0.5 / VOICED_STEPS, semitones_per_step),
        ]
    )
    w = weights
    join = [*[1.0] * tables.EDGE_LEVEL, w.join_level, w.join_voicing, w.join_pitch]
    fit = [
        *[w.target_spectrum] * tables.EDGE_LEVEL,
        w.target_level,
        w.target_voicing,
        w.target_pitch,
    ]
    target_weights, join_weights = units_per_step**2 * fit, units_per_step * join
    if w.join_shape:
        target_weights[SHAPE_COLUMNS] = 0
        join_weights[SHAPE_COLUMNS] = w.join_shape / STEPS_PER_AMPLITUDE
    inside = {
        PAUSE_KIND: 0.0,
        VOWEL: w.join_in_vowel,
        SONORANT: w.join_in_sonorant,
        OBSTRUENT: w.join_in_obstruent,
    }
    contexts = _context_costs(segments, len(phones.names), w, feature_distances)
    return {
        "costs.duration": w.duration,
        "costs.penalty": w.misfit / PENALTY_STEPS,
        "costs.far_context": w.far_context,
        "costs.other_word": w.other_word,
        "costs.word_promise": w.word_promise,
        "costs.target_weights": target_weights,
        "costs.join_weights": join_weights,
        "costs.join_prices": w.join
        + np.array([(w.join_at_boundary, inside[kind]) for kind in phones.kinds]),
        "costs.contexts": contexts,
        "costs.back_off": np.argsort(contexts, kind="stable"),
        "costs.settings": _setting_costs(w),
        "prosody.duration_tolerance": w.duration_tolerance,
        "prosody.pitch_pull": w.pitch_pull,
        "prosody.centre_stretch": w.centre_stretch,
        "morae.context_weights": np.outer(
            (w.far_mora, w.near_mora, w.near_mora, w.far_mora),
            (w.consonant_share, 1 - w.consonant_share),
        ),
        "morae.four_gram": w.four_gram,
        "prosody.pitch_tolerance": w.pitch_tolerance / semitones_per_step,
        "prosody.smoothing": w.smoothing * np.isin(phones.kinds, (VOWEL, SONORANT)),
    }


def _context_costs(
    segments: Segments, count: int, weights: Weights, features: np.ndarray | None
) -> np.ndarray:
    """Two neighbours are alike if, on average, they sound alike where they touch the phone.

    A rare phone's average is mostly chance, so it leans on the distances between IPA features.
    """
    phone = segments.column("phone")
    costs = []
    for near_points in (slice(3, 5), slice(0, 2)):  # a left neighbour's end, a right one's start
        means = np.zeros((count, 2, tables.EDGE_PITCH))
        for number in np.unique(phone):
            means[number] = segments.points[phone == number, near_points, :-1].mean(axis=0)
        means[:, :, tables.EDGE_LEVEL :] *= 0.6
        squares = np.sum((means[:, None] - means[None]) ** 2, axis=-1).mean(axis=-1)
        distance_db = np.sqrt(squares) / CEPSTRAL_STEPS_PER_DB
        differs = 1 - np.eye(count)
        if features is not None:
            heard = np.bincount(phone, minlength=count)
            trust = np.minimum.outer(*[heard / (heard + _RECORDINGS_TO_TRUST)] * 2)
            expected_db = features * distance_db.mean() / features.mean()
            distance_db = trust * distance_db + (1 - trust) * expected_db
            differs *= np.where(features > 0, 1, _OTHER_TONE_SHARE)
        costs.append(differs * (weights.other_neighbour + weights.neighbour_distance * distance_db))
    return np.array(costs, np.float32)


def _setting_costs(weights: Weights) -> np.ndarray:
    difference = np.arange(tables.SETTINGS)
    # By exclusive or: none against primary stress, none against secondary, primary against it.
    costs = weights.stress * np.array([0, 1, 0.7, 0.4])[difference & 3]
    for flag, weight in (
        (tables.WORD_INITIAL, weights.word_edge),
        (tables.WORD_FINAL, weights.word_edge),
        (tables.FUNCTION_WORD, weights.function_word),
        (tables.PHRASE_FINAL, weights.phrase_final),
    ):
        costs += weight * (difference & flag > 0)
    return costs


def substitution_costs(
    names: list[str], given: dict[str, dict[str, float]], default: float, key: str
) -> np.ndarray:
    """Returns Eide's [wanted, found] matrix for speakers or styles."""
    matrix = default * (1 - np.eye(len(names)))
    for wanted, row in given.items():
        for found, cost in row.items():
            if unknown := [name for name in (wanted, found) if name not in names]:
                raise BuildError(f"{key} names {unknown[0]!r}: use {', '.join(names)}")
            matrix[names.index(wanted), names.index(found)] = cost
    return matrix


def attribute_costs(speakers: np.ndarray, styles: np.ndarray) -> np.ndarray:
    count = len(speakers) * len(styles)
    return (speakers[:, None, :, None] + styles[None, :, None, :]).reshape(count, count)
