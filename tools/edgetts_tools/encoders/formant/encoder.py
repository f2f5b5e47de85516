"""Encodes the `formant` codec (Mori et al. 2002). docs/codecs/formant.md has the departures."""

from dataclasses import dataclass

import numpy as np

from edgetts.kernels.codecs.formant import decoder as formant
from edgetts.pack.codecs.formant import MAX_FORMANTS
from edgetts.pack.codecs.shared.source_filter import SOURCE_COLUMNS
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.cache import Arrays
from edgetts_tools.encoders.formant import frames as formant_frames
from edgetts_tools.encoders.formant.join_formants import formant_edges
from edgetts_tools.encoders.shared import source_filter
from edgetts_tools.errors import BuildError

_SOURCE_STEPS = (0.06, 0.12, 0.2)
_FREQUENCY_STEP_HZ, _FREQUENCY_STEP_DOUBLES_HZ = 18.0, 900.0
_INTENSITY_STEP, _INTENSITY_STEP_DOUBLES_HZ = 0.22, 4000.0
_UNVOICED_COARSER = 1.6


@dataclass(frozen=True)
class FormantSettings:
    formants: int = 0  # 0 picks a number for the sample rate

    def __post_init__(self) -> None:
        if self.formants not in (0, *range(4, MAX_FORMANTS + 1)):
            raise BuildError(f"formants is {self.formants}: give 4 to {MAX_FORMANTS}")


class Encoder(source_filter.Encoder):
    name = "formant"
    Settings = FormantSettings
    code_count = formant.CODE_COUNT
    qualities_per_doubling = 18.0
    default_bytes = 3 * 10**6
    bit_rates = ((0.5, 4.5), (2.5, 6))
    highest_bit_rate = 9.0

    @classmethod
    def width(cls, rate: int, settings: FormantSettings) -> int:
        return SOURCE_COLUMNS + 2 * (settings.formants or min(rate // 2000 + 1, MAX_FORMANTS))

    @classmethod
    def analyse(cls, audio: np.ndarray, frames: Frames, rate: int, width: int) -> Arrays:
        return source_filter.cached_analysis(
            formant_frames.analyse, cls.name, audio, frames, rate, width - SOURCE_COLUMNS
        )

    @classmethod
    def join_spectra(cls, audio: np.ndarray, frames: Frames, rate: int) -> np.ndarray:
        analysis = cls.analyse(audio, frames, rate, cls.width(rate, FormantSettings()))
        return formant_edges(analysis["rows"], analysis["gains"], frames.voiced, rate)

    @classmethod
    def steps(cls, mean: np.ndarray, rate: int) -> np.ndarray:
        radians = 2 * np.pi / rate
        hertz = np.split(mean[SOURCE_COLUMNS:], 2)[0] / radians
        frequencies = _FREQUENCY_STEP_HZ * radians * (1 + hertz / _FREQUENCY_STEP_DOUBLES_HZ)
        intensities = _INTENSITY_STEP * (1 + hertz / _INTENSITY_STEP_DOUBLES_HZ)
        steps = np.concatenate([_SOURCE_STEPS, frequencies, intensities])
        return np.outer((_UNVOICED_COARSER, 1), steps)
