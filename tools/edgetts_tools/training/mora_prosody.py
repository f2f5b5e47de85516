"""Fits Mori's models of pitch, amplitude and duration (Mori et al. 2002, sections 4.2 and 4.3)."""

from typing import Any

import numpy as np
from scipy import sparse
from sklearn.linear_model import Ridge

from edgetts.kernels.plan.mora_prosody import pitch_terms
from edgetts.pack.morae import (
    ACCENTED,
    BOUNDARIES,
    DOWNSTEPS,
    EDGE_PLACES,
    MAX_VECTOR_MORAE,
    NO_PHRASE,
)
from edgetts.pack.tables import (
    EDGE_LEVEL,
    EDGE_PITCH,
    EDGE_VOICING,
    NUCLEUS,
    ONSET,
    PAUSE,
    PITCH_STEPS_PER_DEVIATION,
)
from edgetts_tools.training.accent_melody import AccentListener, place_effects
from edgetts_tools.training.segments import POINTS, Segments
from edgetts_tools.training.trees import grow_tree, run_tree

_CENTRE = POINTS // 2
_VECTOR_SHAPE = (MAX_VECTOR_MORAE, MAX_VECTOR_MORAE + 1, MAX_VECTOR_MORAE)
_TABLE_SIZES = {
    "vectors": int(np.prod(_VECTOR_SHAPE)),
    "coarticulation": (NO_PHRASE + 1) * EDGE_PLACES,
    "boundary_tones": 2 * BOUNDARIES * EDGE_PLACES,
    "downsteps": DOWNSTEPS,
}
# A vector seen this often is half its own average and half what all the vectors share.
_BACK_OFF_PHRASES = 10.0
_SHARED_SCALE = 5.0  # of what is shared, which the ridge then hardly shrinks
_OUTLIER, _REFITS = 0.6, 2  # a mora further off than so many deviations counts for less
_MISSPOKEN_WEIGHT = 0.05
# A sum of terms cannot fit every mora, and those on each side of a fall tell words apart. With
# equal weights, the low start of most phrases after a pause would also lower an accented one.
_WEIGHT_AT_A_FALL = 16.0
_MORAE_PER_LEAF = 60
_FEWEST_FOR_A_LINE = 12
_pitch_terms: Any = pitch_terms.py_func  # type: ignore[attr-defined]  # quicker than compiling


def _tables_from_effects() -> sparse.csr_matrix:
    """Returns [table entry, effect]. Each entry has an effect of its own, and some share others."""
    shared = np.zeros((*_VECTOR_SHAPE, place_effects(1, 0).shape[1]))
    for last, fall in np.ndindex(_VECTOR_SHAPE[:2]):
        shared[last, fall, : last + 1] = place_effects(last + 1, fall)
    vectors = shared.reshape(_TABLE_SIZES["vectors"], -1)
    return sparse.block_diag(
        [
            sparse.hstack([sparse.eye(len(vectors)), _SHARED_SCALE * vectors]),
            sparse.eye(_TABLE_SIZES["coarticulation"] + _TABLE_SIZES["boundary_tones"]),
            # Each accent adds a step, so one that was never heard stays level with the last.
            _SHARED_SCALE * np.tri(DOWNSTEPS, k=-1),
        ],
        format="csr",
    )


class MoraModel:
    """`trains` marks the rows to learn from. `nuclei` holds a row for each mora."""

    def __init__(self, segments: Segments, trains: np.ndarray, phone_count: int) -> None:
        self._segments = segments
        place, phone = segments.column("place_in_mora"), segments.column("phone")
        self.nuclei = nuclei = np.flatnonzero(place == NUCLEUS)
        self._has_onset = (place[nuclei - 1] == ONSET) & (phone[nuclei - 1] != PAUSE)
        centres = segments.points[nuclei, _CENTRE].astype(float)
        self._voiced = (segments.column("carries_pitch")[nuclei] > 0) & (
            centres[:, EDGE_VOICING] > 0
        )
        self.tables: dict[str, Any] = {}
        learns = trains[nuclei]
        self._pitch = self._fit_pitch(centres[:, EDGE_PITCH], learns & self._voiced)
        self._fit_level(centres[learns & self._voiced], phone[nuclei][learns & self._voiced])
        self._seconds = self._fit_durations(learns, phone_count)

    def errors(self, tests: np.ndarray, network: np.ndarray) -> dict[str, np.ndarray]:
        """Returns errors on the rows marked, in seconds and deviations, beside the network's.

        `network` is [row, 2]: ln duration, and pitch steps at the centre.
        """
        segments, tested = self._segments, tests[self.nuclei]
        seconds = self._of_morae(segments.log_duration)
        pitch = segments.points[self.nuclei, _CENTRE, EDGE_PITCH]
        pitches = {"vector": self._pitch, "network": network[self.nuclei, 1]}
        durations = {"tree": self._seconds, "network": self._of_morae(network[:, 0])}
        return {
            **{f"mora_ms_{name}": (own - seconds)[tested] for name, own in durations.items()},
            **{
                f"mora_semitones_{name}": (own - pitch)[tested & self._voiced]
                / PITCH_STEPS_PER_DEVIATION
                for name, own in pitches.items()
            },
        }

    def _of_morae(self, log_durations: np.ndarray) -> np.ndarray:
        seconds = np.exp(log_durations.astype(float))
        return seconds[self.nuclei] + self._has_onset * seconds[self.nuclei - 1]

    def _fit_pitch(self, steps: np.ndarray, learns: np.ndarray) -> np.ndarray:
        """Fits all of equation 9 at once. Ridge regression makes a rare vector back off."""
        heights, features = steps / PITCH_STEPS_PER_DEVIATION, self._segments.features[self.nuclei]
        falls, trust = self._accent_types(np.where(learns, heights, np.nan))
        terms = np.array(list(map(_pitch_terms, features, falls)))
        starts = np.cumsum([0, *_TABLE_SIZES.values()])
        design = sparse.csr_matrix(
            (np.ones(terms.size), (terms + starts[:-1]).ravel(), range(0, terms.size + 1, 4)),
            (len(terms), starts[-1]),
        )
        from_effects = _tables_from_effects()
        rows, heard = design[learns] @ from_effects, heights[learns]
        past_fall = self._segments.column("morae_before_in_accent_phrase")[self.nuclei] - falls
        trust[(falls > 0) & np.isin(past_fall, (-1, 0))] *= _WEIGHT_AT_A_FALL
        model, weights = Ridge(_BACK_OFF_PHRASES, solver="lsqr", tol=1e-8), trust[learns]
        for _ in range(1 + _REFITS):
            errors = model.fit(rows, heard, weights).predict(rows) - heard
            weights = trust[learns] * _OUTLIER / np.maximum(np.abs(errors), _OUTLIER)
        tables = np.split(from_effects @ model.coef_, starts[1:-1])
        tables[0] += model.intercept_
        self.tables |= {f"morae.{name}": t for name, t in zip(_TABLE_SIZES, tables, strict=True)}
        return PITCH_STEPS_PER_DEVIATION * (design @ np.concatenate(tables))

    def _accent_types(self, heights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the written accent type of each mora's phrase, and how much the phrase counts.

        One that was spoken more like another type would blur its own type's vector.
        """
        opens = np.flatnonzero(
            self._segments.column("morae_before_in_accent_phrase")[self.nuclei] == 0
        )
        is_accented = self._segments.column("height")[self.nuclei] == ACCENTED
        falls = [
            int(own.argmax()) + 1 if own.any() else 0 for own in np.split(is_accented, opens[1:])
        ]
        phrases = list(zip(np.split(heights, opens[1:]), falls, strict=True))
        listener = AccentListener(phrases)
        trust = [_MISSPOKEN_WEIGHT if listener.hears_another(*each) else 1.0 for each in phrases]
        counts = [len(pitch) for pitch, _ in phrases]
        return np.repeat(falls, counts), np.repeat(trust, counts)

    def _fit_level(self, centres: np.ndarray, phones: np.ndarray) -> None:
        """Amplitude rises with F0 along one line, from a level of each vowel's own."""
        design = np.column_stack([centres[:, EDGE_PITCH], phones[:, None] == np.unique(phones)])
        slope = np.linalg.lstsq(design, centres[:, EDGE_LEVEL], rcond=None)[0][0]
        self.tables["morae.level_slope"] = max(float(slope), 0.0)

    def _fit_durations(self, learns: np.ndarray, phone_count: int) -> np.ndarray:
        segments = self._segments
        features, whole = segments.features[self.nuclei], self._of_morae(segments.log_duration)
        leaves = max(int(learns.sum()) // _MORAE_PER_LEAF, 2)
        tree = grow_tree(features[learns], whole[learns, None], leaves)
        tree["values"][:, 0] = np.log(tree["values"][:, 0])

        vowel = np.exp(segments.log_duration[self.nuclei])
        consonant, pairs = segments.column("left")[self.nuclei], learns & self._has_onset
        lines = []
        for phone in range(phone_count):
            own = pairs & (consonant == phone)
            rows = own if own.sum() >= _FEWEST_FOR_A_LINE else pairs
            design = np.column_stack([np.ones(rows.sum()), whole[rows]])
            lines.append(np.linalg.lstsq(design, vowel[rows], rcond=None)[0])
        self.tables |= {"morae.duration_tree": tree, "morae.vowel_lines": lines}
        return np.exp(run_tree(tree, features)[:, 0])
