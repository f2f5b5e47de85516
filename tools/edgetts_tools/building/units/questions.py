"""Finds the yes/no questions that were recorded without a rise."""

import numpy as np

from edgetts.pack.tables import EDGE_PITCH, PITCH_STEPS_PER_DEVIATION, RISING
from edgetts_tools.training.segments import Segments

_LEAST_DEVIATIONS = 0.5  # above the speaker's mean pitch


def flat_question_ends(segments: Segments) -> np.ndarray:
    """Marks the units at which a question should have ended high, and did not."""
    rises = (segments.column("setting") & RISING > 0) & (segments.column("carries_pitch") > 0)
    rows = np.flatnonzero(rises)
    last = rows[np.diff(segments.take[rows], append=-1) != 0]
    heights = segments.points[last, 2:, EDGE_PITCH].mean(axis=1) / PITCH_STEPS_PER_DEVIATION
    is_flat = np.zeros(len(rises), bool)
    is_flat[last] = heights < _LEAST_DEVIATIONS
    return np.repeat(is_flat, 2)
