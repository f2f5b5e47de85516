"""Spends the `fir` codec's bits by audibility. The decoder knows nothing of these rules."""

from typing import NamedTuple

import numpy as np

from edgetts.kernels.base import Record
from edgetts.kernels.codecs.fir.stream import PRECISIONS, band_start, step_gain
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.pack.tables import BAND_EDGE_ONE
from edgetts_tools.jit import cached_njit

_SPEECH_PEAK_DB = -5.0  # the spectral peak of a typical levelled vowel
_LOUD_FRAME_POWER = 0.3


class Allocation(NamedTuple):
    """A band's signal-to-noise ratio is `snr_db`, less the terms below."""

    snr_db: float = 32.0
    valley_slope: float = 0.35  # dB for each dB under the unit's strongest band
    quiet_slope: float = 0.35  # dB for each dB that the unit is under ordinary speech
    db_per_khz: float = 1.0
    db_per_octave: float = 2.3  # above 500 Hz
    unvoiced_db: float = 4.0
    least_snr_db: float = 0.0  # below this, a band is sent as noise
    refill: float = 0.35  # the share of a coded voiced band's lost energy that noise replaces
    knot_price: float = 0.4


@cached_njit(fastmath=True)
def error_weights(responses: np.ndarray) -> np.ndarray:
    """Returns how much an error counts at each [frame, band, point], against its band's mean.

    The filter makes errors louder under its peaks, but the speech there partly masks them.
    """
    frames, bands, points = responses.shape
    weights = np.empty_like(responses)
    for band in range(bands):
        overall = responses[:, band].mean()
        for frame in range(frames):
            own = responses[frame, band].mean()
            in_time = (own / overall) ** _LOUD_FRAME_POWER
            for point in range(points):
                weights[frame, band, point] = in_time * np.sqrt(responses[frame, band, point] / own)
    return weights


@cached_njit()
def wanted_precisions(
    unit: Record,
    spectra: np.ndarray,
    responses: np.ndarray,
    edges: np.ndarray,
    rate: int,
    rules: Allocation,
) -> np.ndarray:
    """Returns each band's precision before rounding, or 0 if it is to be noise."""
    bands = len(edges) - 1
    signal, noise = np.full(bands, 1e-15), np.full(bands, 1e-15)
    voiced_weight = total_weight = 1e-15
    for frame in range(unit.count):
        coarsest = amplitude(step_gain(unit, frame, 0)) ** 2 / 12
        for band in range(bands):
            start = band_start(edges, band, unit.lengths[frame])
            stop = band_start(edges, band + 1, unit.lengths[frame])
            if stop > start:
                response = responses[frame, band].mean()
                power = np.mean(spectra[frame, start:stop] ** 2) * response
                signal[band] += power
                noise[band] += coarsest * response
                total_weight += power
                voiced_weight += power * unit.voiced[frame]

    level_db = 10 * np.log10(signal / unit.count)
    kilohertz = (edges[:-1] + edges[1:]) * (rate / 4000 / BAND_EDGE_ONE)
    wanted_db = (
        rules.snr_db
        - rules.valley_slope * (level_db.max() - level_db)
        - rules.quiet_slope * (_SPEECH_PEAK_DB - level_db.max())
        - rules.db_per_khz * kilohertz
        - rules.db_per_octave * np.log2(np.maximum(2 * kilohertz, 1))
        - rules.unvoiced_db * (1 - voiced_weight / total_weight)
    )
    precisions = (wanted_db - 10 * np.log10(signal / noise)) / 3
    is_coded = (wanted_db >= rules.least_snr_db) & (signal > 1e-15)
    return np.clip(precisions, 1, PRECISIONS - 1) * is_coded
