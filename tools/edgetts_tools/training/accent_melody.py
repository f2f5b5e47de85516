"""What accent phrases of different lengths and types have in common, learnt from their pitch.

A mora's height is a sum of effects of where it stands. Nothing here says which places are high.
"""

from collections.abc import Iterable
from functools import cache

import numpy as np

_OPENING_MORAE, _OPENING_TYPES, _CLOSING_MORAE = 3, 4, 2
_BEFORE_THE_FALL, _AFTER_THE_FALL = 2, 4
_PLACES_A_UNIT = 4  # brings the two slopes to the scale of the other columns


@cache
def place_effects(count: int, fall: int) -> np.ndarray:
    """Returns [mora, effect] for an accent phrase of `count` morae and accent type `fall`."""
    places = np.arange(count)
    past_fall = (places + 1 - fall) if fall else np.full(count, -count - _BEFORE_THE_FALL)
    opening = places[:, None] == np.arange(_OPENING_MORAE)
    # Steps, so that a distance which was never heard is like the nearest that was.
    steps = past_fall[:, None] >= np.arange(-_BEFORE_THE_FALL, _AFTER_THE_FALL + 1)
    return np.column_stack(
        [
            opening,
            *(opening * (fall == early) for early in range(1, _OPENING_TYPES)),
            steps,
            places[::-1, None] == np.arange(_CLOSING_MORAE),
            np.full(count, fall > 0),
            np.minimum(places, (fall or count) - 1) / _PLACES_A_UNIT,
            np.maximum(past_fall - _AFTER_THE_FALL, 0) / _PLACES_A_UNIT,
        ]
    )


class AccentListener:
    """Learns the types' shapes from labelled phrases, and then tells a phrase's type by its pitch.

    A phrase is the pitch of each mora, or NaN, and its accent type. Its height plays no part.
    """

    def __init__(self, phrases: Iterable[tuple[np.ndarray, int]]) -> None:
        rows = [_centred(pitch, fall) for pitch, fall in phrases if _has_shape(pitch)]
        self._effects: np.ndarray | None = None
        if rows:
            effects, heights = (np.concatenate(part) for part in zip(*rows, strict=True))
            self._effects = np.linalg.lstsq(effects, heights, rcond=None)[0]

    def agreement(self, phrases: Iterable[tuple[np.ndarray, int]]) -> float | None:
        """Returns the share heard as they are labelled, of the phrases that have a shape."""
        if self._effects is None:
            return None
        right = [not self.hears_another(p, fall) for p, fall in phrases if _has_shape(p)]
        return float(np.mean(right)) if right else None

    def hears_another(self, pitch: np.ndarray, fall: int) -> bool:
        if self._effects is None or not _has_shape(pitch):
            return False
        # Inside a phrase, a fall after its last mora cannot be told from none.
        return self._heard(pitch) != fall % len(pitch)

    def _heard(self, pitch: np.ndarray) -> int:
        shapes = (_centred(pitch, fall) for fall in range(len(pitch)))
        return int(np.argmin([np.abs(rows @ self._effects - own).sum() for rows, own in shapes]))


def _has_shape(pitch: np.ndarray) -> bool:
    return int(np.isfinite(pitch).sum()) > 1


def _centred(pitch: np.ndarray, fall: int) -> tuple[np.ndarray, np.ndarray]:
    known = np.isfinite(pitch)
    effects = place_effects(len(pitch), fall % len(pitch))[known]
    return effects - effects.mean(axis=0), pitch[known] - pitch[known].mean()
