"""Describes each frame by its formants, so that selection's join cost is a formant distance."""

import numpy as np

from edgetts.kernels.codecs.shared.frames import FULL_SCALE_GAIN, GAIN_STEPS_PER_OCTAVE
from edgetts.pack.codecs.formant import TILT
from edgetts.pack.codecs.shared.source_filter import SOURCE_COLUMNS
from edgetts.pack.tables import EDGE_LEVEL
from edgetts_tools.analysis.spectrum import CEPSTRAL_STEPS_PER_DB
from edgetts_tools.encoders.shared.cycles import smoothed_in_runs

# The lowest formants' frequencies count, as the change of the spectrum that a shift of 1 Bark
# would make, and from a neutral value that keeps them within a byte.
_DB_PER_BARK = np.array([1.8, 1.8, 1.8, 1.2, 0.8])
_NEUTRAL_BARKS = np.array([4.5, 10.0, 14.0, 16.0, 17.5])
_PEAKS = EDGE_LEVEL - len(_DB_PER_BARK)
_PEAK_WEIGHTS = np.linspace(0.34, 0.2, _PEAKS)
# Below this gain all formants count as alike, so that a join inside a closure is cheap.
_SILENT_GAIN = FULL_SCALE_GAIN - 10 * GAIN_STEPS_PER_OCTAVE
_PULSE_CORNER_HZ = 250.0


def formant_edges(rows: np.ndarray, gains: np.ndarray, voiced: np.ndarray, rate: int) -> np.ndarray:
    """Returns [frame, EDGE_LEVEL] edge steps: formants' frequencies, then their peaks' levels."""
    angles, intensities = np.split(rows[:, SOURCE_COLUMNS:], 2, axis=1)
    hertz = angles[:, :_PEAKS] * (rate / (2 * np.pi))
    barks = 26.81 * hertz / (1960 + hertz) - 0.53
    frequencies = (barks[:, : len(_DB_PER_BARK)] - _NEUTRAL_BARKS) * _DB_PER_BARK

    delays, poles = np.exp(-1j * angles[:, :_PEAKS]), -np.expm1(-intensities) * np.exp(1j * angles)
    poles = np.hstack([poles, poles.conj(), np.tanh(rows[:, TILT, None])])
    peaks = -20 * np.log10(np.abs(1 - poles[:, None] * delays[..., None]).prod(axis=2))
    peaks -= voiced[:, None] * 10 * np.log10(1 + (hertz / _PULSE_CORNER_HZ) ** 2)
    peaks = (peaks - peaks.mean(axis=1, keepdims=True)) * _PEAK_WEIGHTS

    audible = 1 / (1 + np.exp2((_SILENT_GAIN - gains[:, None]) / GAIN_STEPS_PER_OCTAVE))
    edges = np.hstack([frequencies, peaks]) * audible * CEPSTRAL_STEPS_PER_DB
    return smoothed_in_runs(edges, np.zeros_like(voiced), 1)
