"""Encodes the `fir` codec (Acero 1998, section 4). docs/codecs/fir.md lists the departures."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from scipy import signal

from edgetts.engine.playhead import OpenUnit
from edgetts.kernels.base import record_type
from edgetts.kernels.codecs.fir.stream import CODE_COUNT
from edgetts.pack.codecs.fir import Spectrum
from edgetts.pack.codecs.shared.memory import Transform
from edgetts.pack.tables import BAND_EDGE_ONE, MAX_BANDS, MAX_ORDER
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders import base
from edgetts_tools.encoders.fir.allocation import Allocation, band_probes
from edgetts_tools.encoders.fir.envelope import frame_pairs, train_codebooks
from edgetts_tools.encoders.fir.quantise import (
    Residual,
    quantise_envelopes,
    residual_spectra,
    unit_tokens,
)
from edgetts_tools.errors import BuildError

_EMPHASIS = 0.85
_TRAINING_FRAMES = 30_000


@dataclass(frozen=True)
class FirSettings:
    """The paper's setting is order 20, 6 codebooks of 256 entries, and 13 bands."""

    order: int = 0  # 0 picks one for the sample rate
    lsp_codebooks: int = 6
    lsp_entries: int = 256
    bands: int = 13

    def __post_init__(self) -> None:
        if self.order not in (0, *range(8, MAX_ORDER + 1, 2)):
            raise BuildError(f"order is {self.order}: give an even number from 8 to {MAX_ORDER}")
        if self.lsp_entries not in [1 << bits for bits in range(2, 11)]:
            raise BuildError(f"lsp_entries is {self.lsp_entries}: give a power of two, 4 to 1024")
        if not 1 <= self.lsp_codebooks <= 8:
            raise BuildError(f"lsp_codebooks is {self.lsp_codebooks}: give 1 to 8")
        if not 1 <= self.bands <= MAX_BANDS:
            raise BuildError(f"bands is {self.bands}: give 1 to {MAX_BANDS}")


class Encoder(base.Encoder):
    """Holds the quantisers, under their names in a pack."""

    Settings = FirSettings
    code_count = CODE_COUNT
    allocation = Allocation()
    quality_range = (3.0, 54.0)
    qualities_per_doubling = 12.0
    default_bytes = 12 * 10**6
    bit_rates = ((1, 13), (2, 16), (7, 22), (15, 28))
    highest_bit_rate = 32.0
    weights: ClassVar[Mapping[str, float]] = {
        "join_shape": 8.0,
        "join_level": 0.64,
        "join_at_boundary": 1.2,
        "join_in_vowel": 1.1,
        "join_in_sonorant": 0.7,
        "target_pitch": 0.025,
        "lengthening": 0.3,
        "misfit": 0.15,
        "stress": 1.5,
        "word_edge": 0.9,
        "function_word": 0.5,
        "phrase_final": 1.75,
    }

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None:
        super().__init__(tables, rate)
        self._emphasis = float(tables["fir.emphasis"])
        self._order = int(tables["fir.order"])
        self._edges = np.array(tables["fir.band_edges"], np.int32)
        self._splits = np.array(tables["fir.splits"], np.int32)
        self._codebooks = np.array(tables["fir.codebooks"], np.float32).reshape(-1, self._order)

    @classmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: FirSettings
    ) -> "Encoder":
        order = settings.order or min(2 * round(rate / 2000) + 2, MAX_ORDER)
        pairs = np.concatenate(
            [
                frame_pairs(_emphasised(audio, _EMPHASIS), frames.bounds, order, rate)
                for audio, frames in clips
            ]
        )
        splits = np.linspace(0, order, settings.lsp_codebooks + 1).astype(np.int32)
        sample = pairs[:: len(pairs) // _TRAINING_FRAMES + 1]
        tables = {
            "fir.order": order,
            "fir.entry_bits": settings.lsp_entries.bit_length() - 1,
            "fir.emphasis": _EMPHASIS,
            "fir.splits": splits,
            "fir.codebooks": train_codebooks(sample, splits, settings.lsp_entries),
            "fir.band_edges": _mel_edges(settings.bands, rate),
        }
        return cls(tables, rate)

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        """Returns the tokens of the units between `cuts`, leaving out those of NaN quality."""
        emphasised = _emphasised(audio, self._emphasis)
        pairs = frame_pairs(emphasised, frames.bounds, self._order, self.rate)
        entries, taps = quantise_envelopes(
            pairs, cuts, self._codebooks, self._splits, self.allocation.knot_price
        )
        work, unit, decoded = (
            np.zeros(1, record_type(kind))[0] for kind in (Transform, OpenUnit, Spectrum)
        )
        probes = band_probes(self._edges, self._emphasis)
        spectra, responses = residual_spectra(work, emphasised, frames.bounds, taps, probes)
        lengths = np.diff(frames.bounds)
        return [
            unit_tokens(
                unit,
                decoded,
                lengths[part],
                frames.voiced[part],
                Residual(entries[part], spectra[part], responses[part]),
                self._edges,
                int(self.tables["fir.entry_bits"]),
                self.rate,
                self.allocation._replace(snr_db=float(quality)),
            )
            for part, quality in zip(map(slice, cuts[:-1], cuts[1:]), qualities, strict=True)
            if not np.isnan(quality)
        ]


def _emphasised(audio: np.ndarray, emphasis: float) -> np.ndarray:
    return signal.lfilter([1, -emphasis], 1, audio.astype(np.float64))


def _mel_edges(bands: int, rate: int) -> np.ndarray:
    hertz = 700 * np.expm1(np.linspace(0, np.log1p(rate / 1400), bands + 1))
    return np.round(hertz / (rate / 2) * BAND_EDGE_ONE).astype(np.int32)
