"""What the `fir` and `fir-vq` encoders share: the LPC filter, its residual, and mel bands."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import signal

from edgetts.pack.tables import BAND_EDGE_ONE, MAX_BANDS, MAX_ORDER
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.lpc import inverse_filter
from edgetts_tools.encoders.shared.lsps import frame_pairs, quantise_envelopes, train_codebooks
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


def train_lpc(
    codec: str, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: FirSettings
) -> dict[str, Any]:
    """Returns the LSP quantiser's tables, under their names in a pack of this codec."""
    order = settings.order or min(2 * round(rate / 2000) + 2, MAX_ORDER)
    pairs = np.concatenate(
        [
            frame_pairs(_emphasised(audio, _EMPHASIS), frames.bounds, order, rate)
            for audio, frames in clips
        ]
    )
    splits = np.linspace(0, order, settings.lsp_codebooks + 1).astype(np.int32)
    sample = pairs[:: len(pairs) // _TRAINING_FRAMES + 1]
    return {
        f"{codec}.order": order,
        f"{codec}.entry_bits": settings.lsp_entries.bit_length() - 1,
        f"{codec}.emphasis": _EMPHASIS,
        f"{codec}.splits": splits,
        f"{codec}.codebooks": train_codebooks(sample, splits, settings.lsp_entries),
    }


class LpcCoder:
    """Quantises a clip's LPC filters with the tables from `train_lpc`."""

    def __init__(self, tables: Mapping[str, Any], codec: str, rate: int) -> None:
        self.entry_bits, self._rate = int(tables[f"{codec}.entry_bits"]), rate
        self._emphasis = float(tables[f"{codec}.emphasis"])
        self._order = int(tables[f"{codec}.order"])
        self._splits = np.array(tables[f"{codec}.splits"], np.int32)
        self._books = np.array(tables[f"{codec}.codebooks"], np.float32).reshape(-1, self._order)

    def analyse(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, knot_price: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns each frame's entries (-1 between knots) and decoded taps, and the residual."""
        emphasised = _emphasised(audio, self._emphasis)
        pairs = frame_pairs(emphasised, frames.bounds, self._order, self._rate)
        entries, taps = quantise_envelopes(pairs, cuts, self._books, self._splits, knot_price)
        predictors = np.hstack([np.ones((len(taps), 1)), -taps[:, ::-1]])
        residual = inverse_filter(emphasised, frames.bounds, predictors)
        return entries, taps, residual.astype(np.float32)

    def responses(self, taps: np.ndarray, edges: np.ndarray) -> np.ndarray:
        """Returns the power gain from residual to speech, at three points of each [frame, band]."""
        places = edges[:-1, None] + np.diff(edges)[:, None] * np.array([1, 3, 5]) / 6
        delay = np.exp(-1j * np.pi * places / BAND_EDGE_ONE)[..., None]
        probes = (1 - self._emphasis * delay) * delay ** np.arange(MAX_ORDER, -1, -1)
        values = probes[..., MAX_ORDER] - np.einsum("ft,bpt->fbp", taps, probes[..., :MAX_ORDER])
        return np.ascontiguousarray(1 / (values.real**2 + values.imag**2 + 1e-9))


def mel_edges(bands: int, rate: int) -> np.ndarray:
    """Returns the bands' edges, on a scale where BAND_EDGE_ONE is the Nyquist frequency."""
    hertz = 700 * np.expm1(np.linspace(0, np.log1p(rate / 1400), bands + 1))
    return np.round(hertz / (rate / 2) * BAND_EDGE_ONE).astype(np.int32)


def _emphasised(audio: np.ndarray, emphasis: float) -> np.ndarray:
    return signal.lfilter([1, -emphasis], 1, audio.astype(np.float64))
