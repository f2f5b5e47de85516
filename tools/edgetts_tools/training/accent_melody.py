"""Tokyo's textbook melody, at vowel centres, in a speaker's deviations from the high morae."""

from functools import cache

import numpy as np

_FIRST_MORA, _ACCENTED_MORA, _DECLINE = -1.1, 0.25, -0.06
_AFTER_THE_FALL = (-1.0, -1.7, -2.0)
_WORST_ERROR = 1.2  # beyond this, it is the pitch tracker's error


@cache
def melody(count: int, fall: int) -> np.ndarray:
    """Returns the heights of an accent phrase of `count` morae and accent type `fall`."""
    heights = _DECLINE * np.arange(count)
    heights[0] = _FIRST_MORA
    if 0 < fall <= count:
        heights[fall - 1] = _ACCENTED_MORA
        heights[fall:] += np.take(_AFTER_THE_FALL, np.arange(count - fall), mode="clip")
    return heights


def squared_errors(pitch: np.ndarray, fall: int) -> np.ndarray:
    """Compares shapes, whatever the phrase's height. Morae of NaN pitch are left out."""
    errors = (pitch - melody(len(pitch), fall))[np.isfinite(pitch)]
    return np.minimum(np.abs(errors - errors.sum() / max(len(errors), 1)), _WORST_ERROR) ** 2
