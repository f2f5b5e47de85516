"""The mel spectrum, and the edge vectors that selection compares."""

import numpy as np
from scipy import fft

from edgetts.pack.tables import EDGE_LEVEL, LEVEL_STEPS_PER_DB
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.audio import SPEECH_RMS

BANDS = 32
BAND_HZ = 700 * np.expm1(np.linspace(np.log1p(40 / 700), np.log1p(8000 / 700), BANDS + 2))
CENTRE_HZ = BAND_HZ[1:-1]

# Edge values are bytes. Cepstra are scaled so that their distance is the RMS spectral difference.
CEPSTRAL_STEPS_PER_DB = 8.0
VOICED_STEPS = 32.0
_LEVEL_CENTRE_DB = -20.0
_WINDOW_SECONDS = 0.02
# Below this, all spectra count as alike, so that a join inside a closure is cheap.
_FLOOR_DB = -58.0


def mel_spectrum(audio: np.ndarray, rate: int) -> np.ndarray:
    """Returns [frame, band] levels in dB relative to the speech level, every HOP_SECONDS."""
    size = round(_WINDOW_SECONDS * rate)
    starts = np.round(np.arange(0, len(audio) + 1, HOP_SECONDS * rate)).astype(int)
    padded = np.pad(audio / SPEECH_RMS, (size // 2, size)).astype(np.float32)
    window = np.hanning(size).astype(np.float32)
    windows = np.lib.stride_tricks.sliding_window_view(padded, size)[starts] * window
    points = 1 << size.bit_length()
    power = np.abs(fft.rfft(windows, points)) ** 2 * (2 / points / np.sum(window**2))
    hertz = fft.rfftfreq(points, 1 / rate)
    filters = np.array([np.interp(hertz, BAND_HZ[b : b + 3], (0, 1, 0)) for b in range(BANDS)])
    return (10 * np.log10(power @ filters.T + 1e-12)).astype(np.float16)


def warped(levels: np.ndarray, formant_scale: float) -> np.ndarray:
    """Returns mel levels as they would be with every frequency divided by `formant_scale`."""
    places = np.interp(CENTRE_HZ * formant_scale, CENTRE_HZ, np.arange(BANDS))
    below = np.minimum(places.astype(int), BANDS - 2)
    return levels[..., below] * (below + 1 - places) + levels[..., below + 1] * (places - below)


def cepstra_and_level(levels: np.ndarray) -> np.ndarray:
    """Returns the first EDGE_LEVEL + 1 values of an edge for each row of mel levels."""
    power = 10 ** (levels.astype(np.float32) / 10) + 10 ** (_FLOOR_DB / 10)
    cepstra = fft.dct(10 * np.log10(power), norm="ortho")[..., 1 : EDGE_LEVEL + 1]
    level = 10 * np.log10(power.sum(axis=-1, keepdims=True)) - _LEVEL_CENTRE_DB
    return np.concatenate(
        [cepstra * (CEPSTRAL_STEPS_PER_DB / BANDS**0.5), level * LEVEL_STEPS_PER_DB], axis=-1
    )
