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
from edgetts_tools.training.accent_melody import melody, squared_errors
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
# A vector seen clearly this often is half its own average and half the textbook melody.
_BACK_OFF_PHRASES = 10.0
_CLEAR_ERROR = 0.25  # deviations
_LEAST_DOWNSTEPS = (0.5, 0.2, 0.1, 0.0)  # deviations, after the first accent and each next
_MORAE_PER_LEAF = 60
_FEWEST_FOR_A_LINE = 12
_pitch_terms: Any = pitch_terms.py_func  # type: ignore[attr-defined]  # quicker than compiling


def _stepping_down(heights: np.ndarray, seen: np.ndarray) -> np.ndarray:
    """A teacher that only guesses accents blurs their downsteps. The mean over `seen` is kept."""
    firm = -np.cumsum([0, *np.maximum(-np.diff(heights), _LEAST_DOWNSTEPS)])
    return firm + np.mean((heights - firm)[seen])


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
        falls, clarity = self._accent_types(np.where(self._voiced, heights, np.nan))
        terms = np.array(list(map(_pitch_terms, features, falls)))
        starts = np.cumsum([0, *_TABLE_SIZES.values()])
        design = sparse.csr_matrix(
            (np.ones(terms.size), (terms + starts[:-1]).ravel(), range(0, terms.size + 1, 4)),
            (len(terms), starts[-1]),
        )
        textbook = np.zeros(_VECTOR_SHAPE)
        for last, fall in np.ndindex(_VECTOR_SHAPE[:2]):
            textbook[last, fall, : last + 1] = melody(last + 1, fall)
        departures = heights - textbook.flat[terms[:, 0]]
        model = Ridge(_BACK_OFF_PHRASES, solver="lsqr", tol=1e-8)
        model.fit(design[learns], departures[learns], clarity[learns])
        tables = np.split(model.coef_.copy(), starts[1:-1])
        tables[0] += textbook.ravel() + model.intercept_
        # Few unaccented phrases are clear before a pause, and chance must not make them ask.
        from_inside = tables[2].reshape(2, BOUNDARIES, EDGE_PLACES)[0, NO_PHRASE:, ::-1]
        from_inside[:] = np.minimum.accumulate(from_inside, axis=1)
        tables[3] = _stepping_down(tables[3], terms[learns, 3])
        self.tables |= {f"morae.{name}": t for name, t in zip(_TABLE_SIZES, tables, strict=True)}
        return PITCH_STEPS_PER_DEVIATION * (design @ np.concatenate(tables))

    def _accent_types(self, heights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns each mora's accent type, and from 0 to 1 how clearly its phrase has that type.

        Many phrases lie between two types. An average that counted them in full would be neither.
        """
        opens = np.flatnonzero(
            self._segments.column("morae_before_in_accent_phrase")[self.nuclei] == 0
        )
        is_accented = self._segments.column("height")[self.nuclei] == ACCENTED
        falls, clarity = np.zeros(len(heights), int), np.zeros(len(heights))
        for morae in np.split(np.arange(len(heights)), opens[1:]):
            falls[morae] = fall = is_accented[morae].any() * (is_accented[morae].argmax() + 1)
            errors = squared_errors(heights[morae], fall)
            clarity[morae] = np.exp(-errors.sum() / max(len(errors) - 1, 1) / _CLEAR_ERROR**2)
        return falls, clarity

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
