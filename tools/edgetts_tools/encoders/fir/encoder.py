"""Encodes the `fir` codec (Acero 1998, section 4). docs/codecs/fir.md lists the departures."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from edgetts.engine.playhead import OpenUnit
from edgetts.kernels.base import record_type
from edgetts.kernels.codecs.fir.stream import CODE_COUNT
from edgetts.pack.codecs.fir import Spectrum
from edgetts.pack.codecs.shared.memory import Transform
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders import base
from edgetts_tools.encoders.fir.allocation import Allocation
from edgetts_tools.encoders.fir.quantise import (
    Residual,
    residual_spectra,
    unit_tokens,
)
from edgetts_tools.encoders.shared.double_filter import FirSettings, LpcCoder, mel_edges, train_lpc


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

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None:
        super().__init__(tables, rate)
        self._lpc = LpcCoder(tables, "fir", rate)
        self._edges = np.array(tables["fir.band_edges"], np.int32)

    @classmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: FirSettings
    ) -> "Encoder":
        tables = train_lpc("fir", clips, rate, settings)
        tables["fir.band_edges"] = mel_edges(settings.bands, rate)
        return cls(tables, rate)

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        """Returns the tokens of the units between `cuts`, leaving out those of NaN quality."""
        entries, taps, residual = self._lpc.analyse(audio, frames, cuts, self.allocation.knot_price)
        work, unit, decoded = (
            np.zeros(1, record_type(kind))[0] for kind in (Transform, OpenUnit, Spectrum)
        )
        spectra = residual_spectra(work, residual, frames.bounds)
        responses = self._lpc.responses(taps, self._edges)
        lengths = np.diff(frames.bounds)
        return [
            unit_tokens(
                unit,
                decoded,
                lengths[part],
                frames.voiced[part],
                Residual(entries[part], spectra[part], responses[part]),
                self._edges,
                self._lpc.entry_bits,
                self.rate,
                self.allocation._replace(snr_db=float(quality)),
            )
            for part, quality in zip(map(slice, cuts[:-1], cuts[1:]), qualities, strict=True)
            if not np.isnan(quality)
        ]
