"""Lays another voice's melody over Kokoro's prosody, phone by phone."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from edgetts_tools.teachers.kokoro.model import FRAME_SECONDS, Prosody

STEP_SECONDS = FRAME_SECONDS / 2
# A phone's sound starts before its token. These are medians over 45 aligned Japanese sentences.
_LEAD, _LEAD_AFTER_SILENCE, _LEAD_OF_A_SPACE = 0.06, 0.09, 0.4
_LAST_PHONE_SECONDS = 0.09  # of its token, which also holds the silence that follows
_SMOOTHING_STEPS = 2.0
_LOWEST_HERTZ, _LOUD_ENERGY, _VOWEL_ENERGY = 60, 4.0, 6.0
_ENERGY_PER_LOG_F0 = 2.0


class Register(NamedTuple):
    """A voice's mean and deviation of ln F0."""

    mean: float
    deviation: float

    @staticmethod
    def of(log_f0: np.ndarray) -> "Register":
        return Register(float(np.nanmean(log_f0)), float(np.nanstd(log_f0)))

    def moved_to(self, other: "Register", log_f0: np.ndarray) -> np.ndarray:
        return other.mean + (log_f0 - self.mean) * other.deviation / self.deviation


def vowel_log_f0(prosody: Prosody) -> np.ndarray:
    return np.log(prosody.f0[(prosody.f0 > _LOWEST_HERTZ) & (prosody.energy > _VOWEL_ENERGY)])


def sound_edges(phrases: list[list[str]], frames: np.ndarray) -> np.ndarray:
    """Returns the seconds that bound every phone, and the silences around each phrase.

    A phrase is its phones' symbols. A punctuation mark and a space follow it in the tokens.
    """
    starts = FRAME_SECONDS * np.append(0, np.cumsum(frames))
    edges, token = [0.0], 1
    for phones in phrases:
        lead = _LEAD_AFTER_SILENCE
        for symbols in phones:
            edges.append(starts[token] - lead)
            token += len(symbols)
            space = symbols.endswith(" ") * FRAME_SECONDS * frames[token - 1]
            lead = _LEAD + _LEAD_OF_A_SPACE * space
        edges.append(min(starts[token - 1] + _LAST_PHONE_SECONDS, starts[token]))
        token += 2
    return np.maximum.accumulate([*edges, starts[-1]])


def with_melody(prosody: Prosody, log_f0: np.ndarray) -> Prosody:
    """Swaps the slow movement of pitch for that of `log_f0`, which has a value for each step.

    Kokoro keeps its voicing and the quick movements at consonants. Energy moves with the pitch,
    as it does in Kokoro's own speech.
    """
    pitched = np.flatnonzero((prosody.f0 > _LOWEST_HERTZ) & (prosody.energy > _LOUD_ENERGY))
    if not len(pitched):
        return prosody
    own = np.interp(np.arange(len(log_f0)), pitched, np.log(prosody.f0[pitched]))
    move = gaussian_filter1d(log_f0 - own, _SMOOTHING_STEPS)
    loudness = np.clip(prosody.energy / _VOWEL_ENERGY, 0, 1)
    energy = prosody.energy + _ENERGY_PER_LOG_F0 * loudness * move
    return Prosody(prosody.frames, prosody.f0 * np.exp(move), energy)
