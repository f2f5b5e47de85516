"""Encodes the `fir-vq` codec: Acero's quantiser (1998, section 4.1)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from edgetts.kernels.codecs.fir_vq.stream import CODE_COUNT, STAGE_CODES
from edgetts.pack.codecs.fir_vq import BOOK_SETS, ENTRIES, FFT_SIZES, MAX_STAGES, SPECTRUM_ONE
from edgetts.pack.tables import BAND_EDGE_ONE
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders import base
from edgetts_tools.encoders.fir_vq.analysis import fir_spectra
from edgetts_tools.encoders.fir_vq.quantise import quantise, unpacked
from edgetts_tools.encoders.fir_vq.training import train_books
from edgetts_tools.encoders.shared import cycles
from edgetts_tools.encoders.shared.double_filter import FirSettings, LpcCoder, mel_edges, train_lpc
from edgetts_tools.encoders.shared.lsps import put_pairs
from edgetts_tools.encoders.shared.range_encoder import PLAIN_BYTE
from edgetts_tools.errors import BuildError

_TRAINING_FRAMES = 30_000
_KNOT_PRICE = 0.4
# An error is heard against its band's own speech, and less the quieter and higher that is.
_LOUDNESS_POWER = 0.35
_DB_PER_KHZ, _DB_PER_OCTAVE = 1.0, 2.3


@dataclass(frozen=True)
class FirVqSettings(FirSettings):
    """The paper's has an FFT of 512 and one stage besides, and stores every frame's LSPs."""

    fft_size: int = 0  # 0 picks one for the sample rate
    stages: int = 4
    interpolate_lsps: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.fft_size not in (0, *FFT_SIZES):
            raise BuildError(f"fft_size is {self.fft_size}: give 256 or 512")
        if not 1 <= self.stages <= MAX_STAGES:
            raise BuildError(f"stages is {self.stages}: give 1 to {MAX_STAGES}")


class Encoder(base.Encoder):
    Settings = FirVqSettings
    code_count = CODE_COUNT
    quality_range = (4.0, 40.0)
    qualities_per_doubling = 16.0
    default_bytes = 8 * 10**6
    bit_rates = ((1, 16), (7, 20), (15, 24))
    highest_bit_rate = 28.0

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None:
        super().__init__(tables, rate)
        self._lpc = LpcCoder(tables, "fir-vq", rate)
        self._knot_price = _KNOT_PRICE if tables["fir-vq.interpolate_lsps"] else -1.0
        self._size, self._stages = int(tables["fir-vq.fft_size"]), int(tables["fir-vq.stages"])
        self._starts = np.array(tables["fir-vq.band_starts"], np.int64)
        self._books = unpacked(
            np.reshape(tables["fir-vq.steps"], (len(BOOK_SETS), self._stages, -1)),
            np.reshape(tables["fir-vq.codewords"], (len(BOOK_SETS), self._stages, ENTRIES, -1)),
            self._starts,
        )

    @classmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: FirVqSettings
    ) -> "Encoder":
        clips = list(clips)
        tables = train_lpc("fir-vq", clips, rate, settings)
        lpc = LpcCoder(tables, "fir-vq", rate)
        size = settings.fft_size or (256 if rate <= 16000 else 512)
        every = sum(frames.voiced.sum() for _, frames in clips) // _TRAINING_FRAMES + 1
        before, after = [], []
        for audio, frames in clips:
            cuts = np.arange(len(frames.bounds))
            spectra = fir_spectra(lpc.analyse(audio, frames, cuts, 0.0)[2], frames, size)[0]
            firsts = np.flatnonzero(frames.voiced[:-1] & frames.voiced[1:])[::every]
            before.append(spectra[firsts])
            after.append(spectra[firsts + 1])
        starts = np.round(mel_edges(settings.bands, rate) * size / 2 / BAND_EDGE_ONE)
        starts = np.unique(starts).astype(np.int32)  # a band has at least one bin
        steps, codewords = train_books(np.vstack(before), np.vstack(after), starts, settings.stages)
        tables |= {
            "fir-vq.interpolate_lsps": int(settings.interpolate_lsps),
            "fir-vq.fft_size": size,
            "fir-vq.stages": settings.stages,
            "fir-vq.band_starts": starts,
            "fir-vq.steps": steps,
            "fir-vq.codewords": codewords,
        }
        return cls(tables, rate)

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        pairs, taps, residual = self._lpc.analyse(audio, frames, cuts, self._knot_price)
        spectra, gains = fir_spectra(residual, frames, self._size)
        weights = self._error_weights(spectra, gains, taps)
        units = []
        for part, quality in zip(map(slice, cuts[:-1], cuts[1:]), qualities, strict=True):
            if np.isnan(quality):
                continue
            header = np.zeros((pairs[part].size + len(pairs[part]) + 1, 2), np.int32)
            put_pairs(header, pairs[part], self._lpc.entry_bits)
            prices = weights[part] * 10 ** (quality / 10)
            tokens = [
                cycles.frame_tokens(frames, gains, part.start, part.stop),
                header[1 : header[0, 0] + 1],
                *self._band_tokens(spectra[part], frames.voiced[part], prices),
            ]
            units.append(np.concatenate(tokens, dtype=np.int32))
        return units

    def _error_weights(
        self, spectra: np.ndarray, gains: np.ndarray, taps: np.ndarray
    ) -> np.ndarray:
        """Returns how audible a squared error is in each [frame, band]."""
        edges = self._starts * 2 * BAND_EDGE_ONE // self._size
        powers = np.add.reduceat(spectra**2, 2 * self._starts[:-1], axis=1) / np.diff(self._starts)
        powers += 1
        speech = powers / SPECTRUM_ONE**2 * self._lpc.responses(taps, edges).mean(axis=2)
        speech *= cycles.gain_levels(gains)[:, None] ** 2
        kilohertz = (edges[:-1] + edges[1:]) * (self.rate / 4000 / BAND_EDGE_ONE)
        tilt_db = _DB_PER_KHZ * kilohertz + _DB_PER_OCTAVE * np.log2(np.maximum(2 * kilohertz, 1))
        return speech**_LOUDNESS_POWER / powers * 10 ** (-tilt_db / 10)

    def _band_tokens(
        self, spectra: np.ndarray, voiced: np.ndarray, prices: np.ndarray
    ) -> list[np.ndarray]:
        if not voiced.any():
            return []
        counts, entries = quantise(spectra, voiced, prices, self._books)
        chosen = entries[entries >= 0]
        codewords = np.column_stack([np.full(len(chosen), PLAIN_BYTE), chosen])
        if self._stages == 1:
            return [codewords]
        return [np.column_stack([STAGE_CODES + np.arange(len(counts)), counts - 1]), codewords]
