"""The recorded words that the units make up, and which of those words to trust."""

import numpy as np

from edgetts.pack.phones import VOWEL, PhoneSet
from edgetts.pack.tables import EDGE_LEVEL, LEVEL_STEPS_PER_DB, PAUSE
from edgetts.pack.words import NEXT_WORD_BITS
from edgetts_tools.training.segments import Segments

_SILENT_DB = 20.0  # a word's loudest vowel, under the usual level of vowels
_WORST_MEAN_MISFIT = 3.0
_MISHEARD_SHARE = 0.02


class RecordedWords:
    """Arrays are indexed by word, but for `of_unit` and `tags`.

    A phrase's opening and closing pause go with the word that they touch.
    """

    def __init__(self, segments: Segments) -> None:
        self._rows = rows = np.flatnonzero(segments.word_keys)
        self.keys, self.first_units = segments.word_keys[rows], 2 * rows
        is_pause = segments.column("phone") == PAUSE
        self._of_row = np.cumsum(segments.word_keys > 0) - 1
        self._of_row[np.flatnonzero(is_pause)[::2]] += 1
        self.of_unit = np.repeat(self._of_row, 2)
        self.is_spoken = np.repeat(~is_pause, 2)
        self.tags = (self.keys[self.of_unit] >> NEXT_WORD_BITS) * self.is_spoken & 255

    def mean(self, values: np.ndarray) -> np.ndarray:
        """Averages a value of each unit over each word's phones."""
        count = np.bincount(self.of_unit, self.is_spoken)
        return np.bincount(self.of_unit, values * self.is_spoken) / count

    def whole(self, kept: np.ndarray) -> np.ndarray:
        return self.mean(kept) == 1

    def faults(
        self, segments: Segments, misfit: np.ndarray, phones: PhoneSet
    ) -> dict[str, np.ndarray]:
        """Marks the words that are silent, misaligned, or heard as other sounds."""
        is_vowel = (np.array(phones.kinds) == VOWEL)[segments.column("phone")]
        levels = segments.points[:, 1:4, EDGE_LEVEL].max(axis=1) / LEVEL_STEPS_PER_DB
        loudest = np.full(len(self.keys), -np.inf)
        np.maximum.at(loudest, self._of_row[is_vowel], levels[is_vowel])
        doubt = self.mean(np.repeat(segments.doubt, 2))
        return {
            "silent": np.isfinite(loudest) & (loudest < np.median(levels[is_vowel]) - _SILENT_DB),
            "misaligned": self.mean(misfit) > _WORST_MEAN_MISFIT,
            "misheard": doubt > np.quantile(doubt, 1 - _MISHEARD_SHARE),
        }
