"""What the `glottal` and `formant` encoders share: from analysed rows to each unit's tokens."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ClassVar, Self

import numpy as np

from edgetts.engine.playhead import OpenUnit
from edgetts.kernels.base import Record, record_type
from edgetts.kernels.codecs.shared import knots
from edgetts.pack.codecs.shared.source_filter import COLUMNS, Track
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.cache import Arrays, cached_arrays, digest
from edgetts_tools.encoders import base
from edgetts_tools.encoders.shared import envelopes
from edgetts_tools.encoders.shared.knots import Quantiser, put_track
from edgetts_tools.encoders.shared.range_encoder import put_frames
from edgetts_tools.sources import code_digest

_TOKENS_PER_FRAME = 2 * COLUMNS + 8
_QUALITIES_PER_STEP = 3.0
_MIDDLE_QUALITY = 50.0

Analyser = Callable[[np.ndarray, Frames, int, int], Arrays]


def cached_analysis(
    analyse: Analyser, codec: str, audio: np.ndarray, frames: Frames, rate: int, order: int
) -> Arrays:
    """A build meets each clip several times."""
    method, audio = code_digest(analyse), audio.astype(np.float32)
    key = digest(method, audio.tobytes(), *(part.tobytes() for part in frames), rate, order)
    return cached_arrays(codec, key, lambda: analyse(audio, frames, rate, order))


class Encoder(base.Encoder):
    """Codes the `rows` and `gains` that a subclass finds."""

    name: ClassVar[str]
    quality_range = (20.0, 80.0)

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None:
        super().__init__(tables, rate)
        self._quantiser = Quantiser.from_tables(tables, self.name)

    @classmethod
    @abstractmethod
    def analyse(cls, audio: np.ndarray, frames: Frames, rate: int, width: int) -> Arrays:
        """Returns `rows` of `width` parameters, and `gains`, for each frame."""

    @classmethod
    @abstractmethod
    def width(cls, rate: int, settings: Any) -> int: ...

    @classmethod
    @abstractmethod
    def steps(cls, mean: np.ndarray, rate: int) -> np.ndarray:
        """Returns [voicing, column] errors that are about equally audible near the row `mean`."""

    @classmethod
    def train(cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: Any) -> Self:
        width = cls.width(rate, settings)
        found = [
            (cls.analyse(a, frames, rate, width)["rows"], frames.voiced) for a, frames in clips
        ]
        rows, voiced = (np.concatenate(part) for part in zip(*found, strict=True))
        quantiser = Quantiser.train(rows.astype(float), voiced, cls.steps(rows.mean(axis=0), rate))
        return cls(quantiser.tables(cls.name), rate)

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        analysis = self.analyse(audio, frames, self.rate, self._quantiser.means.shape[1])
        distances = self._quantiser.distances(analysis["rows"], frames.voiced)
        lengths = np.round(envelopes.steady_periods(frames))
        unit, track = (np.zeros(1, record_type(kind))[0] for kind in (OpenUnit, Track))
        units = []
        for first, stop, quality in zip(cuts[:-1], cuts[1:], qualities, strict=True):
            if np.isnan(quality):
                continue
            count = unit["count"] = stop - first
            unit["lengths"][:count] = lengths[first:stop]
            unit["voiced"][:count] = frames.voiced[first:stop]
            unit["gains"][:count] = analysis["gains"][first:stop]
            track["coarseness"] = _coarseness(quality, first)
            header, body = np.zeros((2, _TOKENS_PER_FRAME * (count + 1), 2), np.int32)
            put_track(body, track, unit, distances[first:stop], self._quantiser)
            rest = self.waveform(unit, track, audio, frames.bounds[first:stop], analysis)
            put_frames(header, unit)
            parts = (part[1 : part[0, 0] + 1] for part in (header, body, rest))
            units.append(np.concatenate(list(parts)))
        return units

    def waveform(
        self, unit: Record, track: Record, audio: np.ndarray, starts: np.ndarray, analysis: Arrays
    ) -> np.ndarray:
        """Returns a list of the tokens that follow the track. It may change the unit's gains."""
        return np.zeros((1, 2), np.int32)


def _coarseness(quality: float, place: int) -> int:
    # Rounding some units up and some down makes the bit rate continuous in the quality.
    dither = place * (np.sqrt(5) - 1) / 2 % 1
    steps = np.floor((_MIDDLE_QUALITY - quality) / _QUALITIES_PER_STEP + dither)
    return int(min(max(steps, -knots.MOST_COARSENESS), knots.MOST_COARSENESS))
