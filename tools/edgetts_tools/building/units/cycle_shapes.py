"""Describes the waveform at unit boundaries, for a codec that keeps it.

Two cycles with one spectrum can still differ in phase, and then their join thumps.
"""

import numpy as np

from edgetts.pack.tables import EDGE_LEVEL
from edgetts_tools.analysis.framing import Frames

HARMONICS = 2
# In an edge, they take the place of the last cepstra, which say least.
SHAPE_COLUMNS = slice(EDGE_LEVEL - 2 * HARMONICS, EDGE_LEVEL)
STEPS_PER_AMPLITUDE = 100


def cycle_shapes(audio: np.ndarray, frames: Frames, cuts: np.ndarray) -> np.ndarray:
    """Returns the first harmonics' real and imaginary parts where each frame in `cuts` starts.

    They are relative to the whole waveform's amplitude, and zero where it is not voiced.
    """
    shapes = np.zeros((len(cuts), HARMONICS), np.complex64)
    voiced = np.concatenate([[False], frames.voiced, [False]])
    for index in np.flatnonzero(voiced[cuts] & voiced[cuts + 1]):
        before, middle, after = frames.bounds[cuts[index] - 1 :][:3]
        period = min((after - before) // 2, middle, len(audio) - middle)
        turns = np.arange(-period, period) / period
        cycles = audio[middle - period : middle + period]
        windowed = cycles * (0.5 + 0.5 * np.cos(np.pi * turns))
        harmonics = np.exp(-2j * np.pi * np.outer(range(1, HARMONICS + 1), turns)) @ windowed
        shapes[index] = harmonics * np.sqrt(2 / period / (windowed @ cycles + 1e-9))
    return np.round(STEPS_PER_AMPLITUDE * shapes.view(np.float32)).clip(-127, 127).astype(np.int8)
