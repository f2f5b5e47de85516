"""Encodes the `sinusoidal` codec (Macon and Clements 1999). See docs/codecs/sinusoidal.md."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import pairwise

import numpy as np

from edgetts.kernels.codecs.sinusoidal.stream import CODE_COUNT
from edgetts.pack.tables import BAND_EDGE_ONE, MAX_BANDS
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders import base
from edgetts_tools.encoders.shared.cycles import frame_tokens
from edgetts_tools.encoders.sinusoidal.analysis import analyse
from edgetts_tools.encoders.sinusoidal.quantise import allocate, group_tokens, step_tokens
from edgetts_tools.errors import BuildError

_BAND_KNEE_HZ = 2500  # bands widen above this; low ones still hold a harmonic or two
_ROLL_OFF = 0.94  # of the Nyquist frequency; recordings fade above it, so a band starts there


@dataclass(frozen=True)
class SinusoidalSettings:
    bands: int = 16
    gain_envelope: bool = True
    onset_correction: bool = True
    join_alignment: bool = True
    phase_randomisation: bool = True
    modulation_compensation: bool = True

    def __post_init__(self) -> None:
        if not 2 <= self.bands <= MAX_BANDS:
            raise BuildError(f"bands is {self.bands}: give 2 to {MAX_BANDS}")


class Encoder(base.Encoder):
    """Quality is the signal-to-noise ratio, in dB, of a vowel's strongest band."""

    Settings = SinusoidalSettings
    code_count = CODE_COUNT
    quality_range = (15.0, 60.0)
    qualities_per_doubling = 12.0
    default_bytes = 16 * 10**6
    bit_rates = ((1, 18), (7, 30), (15, 40))
    highest_bit_rate = 48.0

    @classmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: SinusoidalSettings
    ) -> "Encoder":
        """Needs no clips: the steps adapt to each unit, and only the range codes are trained."""
        switches = asdict(settings)
        heights = np.linspace(0, np.log1p(rate / 2 / _BAND_KNEE_HZ), switches.pop("bands"))
        edges = np.append(_ROLL_OFF * np.expm1(heights) / np.expm1(heights[-1]), 1) * BAND_EDGE_ONE
        tables = {f"sinusoidal.{name}": int(value) for name, value in switches.items()}
        return cls({**tables, "sinusoidal.band_edges": edges.round().astype(np.int32)}, rate)

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        wanted = np.isfinite(qualities)
        units = [ends for ends, keep in zip(pairwise(cuts), wanted, strict=True) if keep]
        if not units:
            return []
        edges = np.array(self.tables["sinusoidal.band_edges"], int)
        gain_envelope = bool(self.tables["sinusoidal.gain_envelope"])
        groups, gains, models = analyse(audio, frames, units, edges, self.rate, gain_envelope)
        bands = allocate(groups, models.amplitudes, gains, edges, self.rate, qualities[wanted])
        tokens = [
            [frame_tokens(frames, gains, *ends), steps]
            for ends, steps in zip(units, step_tokens(bands.unit_steps), strict=True)
        ]
        for unit, group in zip(groups.unit, group_tokens(groups, models, bands), strict=True):
            tokens[unit].append(group)
        return [np.concatenate(unit) for unit in tokens]
