"""Encodes the `glottal` codec (Sorin et al. 2017). docs/codecs/glottal.md has the departures."""

from dataclasses import dataclass

import numpy as np

from edgetts.kernels.base import Record
from edgetts.kernels.codecs.glottal import decoder as glottal
from edgetts.kernels.codecs.shared.frames import (
    FULL_SCALE_GAIN,
    GAIN_STEPS_PER_OCTAVE,
    MAX_GAIN,
    amplitude,
)
from edgetts.kernels.dsp.all_pole import separate, set_taps
from edgetts.pack.codecs.shared.source_filter import MAX_TRACT_ORDER, SOURCE_COLUMNS
from edgetts.pack.tables import MAX_FRAME_SAMPLES
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.cache import Arrays
from edgetts_tools.encoders.glottal import frames as glottal_frames
from edgetts_tools.encoders.shared import source_filter
from edgetts_tools.encoders.shared.range_encoder import put_difference
from edgetts_tools.errors import BuildError
from edgetts_tools.jit import cached_njit

_ORDER_PER_HZ = MAX_TRACT_ORDER / 22050
_SOURCE_STEPS = (0.06, 0.12, 0.12)
_PAIR_STEP_HZ, _PAIR_STEP_DOUBLES_HZ = 12.0, 1500.0
_UNVOICED_COARSER = 3.0  # its residual corrects an unvoiced frame's filter
_ROUNDING = 0.42  # under a half, because smaller values cost fewer bits


@dataclass(frozen=True)
class GlottalSettings:
    order: int = 0  # 0 keeps to the paper's 40 at 22 kHz

    def __post_init__(self) -> None:
        if self.order not in (0, *range(10, MAX_TRACT_ORDER + 1, 2)):
            raise BuildError(
                f"order is {self.order}: give an even number from 10 to {MAX_TRACT_ORDER}"
            )


class Encoder(source_filter.Encoder):
    name = "glottal"
    Settings = GlottalSettings
    code_count = glottal.CODE_COUNT
    qualities_per_doubling = 22.0
    default_bytes = 10 * 10**6
    bit_rates = ((1, 12), (3, 16), (9, 21))
    highest_bit_rate = 28.0

    @classmethod
    def width(cls, rate: int, settings: GlottalSettings) -> int:
        order = settings.order or min(2 * round(_ORDER_PER_HZ * rate / 2), MAX_TRACT_ORDER)
        return SOURCE_COLUMNS + order

    @classmethod
    def analyse(cls, audio: np.ndarray, frames: Frames, rate: int, width: int) -> Arrays:
        return source_filter.cached_analysis(
            glottal_frames.analyse, cls.name, audio, frames, rate, width - SOURCE_COLUMNS
        )

    @classmethod
    def steps(cls, mean: np.ndarray, rate: int) -> np.ndarray:
        radians = 2 * np.pi / rate
        pairs = _PAIR_STEP_HZ * (radians + mean[SOURCE_COLUMNS:] / _PAIR_STEP_DOUBLES_HZ)
        return np.outer((_UNVOICED_COARSER, 1), np.concatenate([_SOURCE_STEPS, pairs]))

    def waveform(
        self, unit: Record, track: Record, audio: np.ndarray, starts: np.ndarray, analysis: Arrays
    ) -> np.ndarray:
        tokens = np.zeros((len(starts) * MAX_FRAME_SAMPLES + 1, 2), np.int32)
        width, polarity = analysis["rows"].shape[1], int(analysis["polarity"])
        _put_residuals(tokens, unit, track, audio, starts, width, polarity)
        return tokens


@cached_njit(nogil=True, fastmath=True)
def _put_residuals(
    tokens: np.ndarray,
    unit: Record,
    track: Record,
    audio: np.ndarray,
    starts: np.ndarray,
    width: int,
    polarity: int,
) -> None:
    """Codes each unvoiced frame against the decoder's filter, turned to the pulses' polarity."""
    order = width - SOURCE_COLUMNS
    taps, scratch = np.empty(order, np.float32), np.empty(2 * order, np.float32)
    residual = np.empty(MAX_FRAME_SAMPLES)
    for frame, start in enumerate(starts):
        if unit.voiced[frame]:
            continue
        pairs, length, energy = track.rows[frame, SOURCE_COLUMNS:width], unit.lengths[frame], 1e-20
        separate(pairs)
        set_taps(taps, pairs, scratch)
        for n in range(length):
            error = audio[start + n]
            for lag in range(1, min(order, start + n) + 1):
                error -= taps[order - lag] * audio[start + n - lag]
            residual[n], energy = polarity * error, energy + error * error
        gain = round(FULL_SCALE_GAIN + GAIN_STEPS_PER_OCTAVE * np.log2(energy / length) / 2)
        gain = unit.gains[frame] = min(max(gain, 0), MAX_GAIN)
        step = glottal.residual_step(gain, track.coarseness)
        for value in residual[:length]:
            index = int(abs(value) / amplitude(gain + step) + _ROUNDING)
            put_difference(tokens, glottal.RESIDUAL_CODES + step, -index if value < 0 else index)
