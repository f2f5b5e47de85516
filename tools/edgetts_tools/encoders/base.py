"""What every encoder provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ClassVar

import numpy as np

from edgetts_tools.analysis.framing import Frames

_MOST_SEARCH_STEPS = 10
_CLOSE_ENOUGH = 0.005


class Encoder(ABC):
    """Holds a codec's trained quantisers in `tables`, under their names in a pack."""

    Settings: ClassVar[Any]  # a frozen dataclass whose fields a recipe may set
    code_count: ClassVar[int]
    quality_range: ClassVar[tuple[float, float]]
    qualities_per_doubling: ClassVar[float]  # of the bit rate, roughly
    default_bytes: ClassVar[int]
    bit_rates: ClassVar[tuple[tuple[float, float], ...]]  # (megabytes of room, the best kbit/s)
    highest_bit_rate: ClassVar[float]
    # A function (audio, frames, rate) to [frame, EDGE_LEVEL] values in edge steps, if selection is
    # to compare those in place of cepstra.
    join_spectra: ClassVar[Any] = None

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None:
        self.tables, self.rate = tables, rate

    @classmethod
    @abstractmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: Any
    ) -> "Encoder": ...

    @abstractmethod
    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        """Returns the tokens of the units between `cuts`, leaving out those of NaN quality."""

    def quality_for(self, kilobits: float, rate_at: Callable[[float], float]) -> float:
        """Returns the quality at which `rate_at` gives `kilobits`, or the nearest in range."""
        low, high = self.quality_range
        quality = (low + high) / 2
        for _ in range(_MOST_SEARCH_STEPS):
            doublings = np.log2(kilobits / rate_at(quality))
            better = float(np.clip(quality + self.qualities_per_doubling * doublings, low, high))
            if abs(doublings) < _CLOSE_ENOUGH or better == quality:
                break
            quality = better
        return round(quality, 2)
