"""The table of encoders, and what each provides."""

from collections.abc import Iterable, Mapping
from typing import Any, Protocol

import numpy as np

from edgetts_tools.analysis.framing import Frames
from edgetts_tools.codecs.fir import FirEncoder


class Encoder(Protocol):
    Settings: Any
    """A frozen dataclass whose fields a recipe may set."""
    code_count: int
    quality_range: tuple[float, float]
    qualities_per_doubling: float
    tables: Mapping[str, Any]
    """The trained quantisers, under their names in a pack."""

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None: ...

    @classmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: Any
    ) -> "Encoder": ...

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        """Returns the tokens of the units between `cuts`, leaving out those of NaN quality."""


ENCODERS: dict[str, type[Encoder]] = {"fir": FirEncoder}
