"""Analyses a clip into source and formant parameters (Mori et al. 2002, section 3.2).

ARX analysis gives a first estimate. Its poles need not be formants, nor the same ones from frame to
frame, so Gauss-Newton steps then fit the decoder's own model to the harmonics.
"""

from functools import cache

import numpy as np
from scipy import fft

from edgetts.kernels.codecs.formant import decoder as limits
from edgetts.pack.codecs.formant import OPEN_QUOTIENT, TILT
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.cache import Arrays
from edgetts_tools.encoders.formant.arx import QUOTIENTS, fit_arx, rk_flow
from edgetts_tools.encoders.shared import envelopes
from edgetts_tools.encoders.shared.cycles import smoothed_in_runs
from edgetts_tools.encoders.shared.envelopes import GRID

_PASSES = 5
_FITTED_POINTS = 64
_EVEN_BELOW_HZ = 1200.0  # the fitted points are evenly spaced below this, and thin out above
_PEAK_WEIGHTING = 0.22  # the exponent of power
_FIRST_BANDWIDTH_HZ = 150.0
_NARROWEST_HZ = 42.0
# For the open quotient, tilt, frequencies and intensities: the price of squared differences
# from the neighbouring frames, and the longest step.
_STIFFNESSES = (80.0, 12.0, 300.0, 4.0)
_LONGEST_STEPS = (0.1, 0.4, 0.07, 0.6)
_TABLE_POINTS, _TABLE_HARMONICS = 2048, 256


def analyse(audio: np.ndarray, frames: Frames, rate: int, order: int) -> Arrays:
    """Returns `rows` of source parameters, frequencies and intensities, and `gains`."""
    cycles, voiced = envelopes.measure_cycles(audio, frames, rate), frames.voiced
    predictors, quotients = fit_arx(audio, frames, rate, order)
    # The roots of one LSP polynomial lie at the formants, and are always as many and in order.
    stable = envelopes.all_pole_fit(-envelopes.log_losses(predictors), order)
    frequencies = envelopes.pairs_of(stable)[:, ::2]
    intensities = np.full_like(frequencies, _intensity(_FIRST_BANDWIDTH_HZ, rate))
    source = np.stack([smoothed_in_runs(quotients, voiced, 6), np.full(len(voiced), 0.3)], axis=1)
    start = np.hstack([source, frequencies, intensities]).astype(np.float32)

    cut_offs = np.clip(smoothed_in_runs(cycles.cut_offs, voiced, 4), *limits.CUT_OFFS)
    fitted = _Fitter(cycles._replace(cut_offs=cut_offs), voiced, rate, order // 2).refine(start)
    fitted[~voiced, OPEN_QUOTIENT] = 0
    rows = np.insert(fitted, TILT + 1, np.log(cut_offs) * voiced, axis=1)
    return {"rows": rows, "gains": envelopes.frame_gains(audio, frames)}


def _intensity(bandwidth_hz: float, rate: int) -> float:
    return float(-np.log1p(-np.exp(-np.pi * bandwidth_hz / rate)))


@cache
def _pulse_table() -> np.ndarray:
    """Returns [open quotient, harmonic] powers of the RK pulse, for a period of 1."""
    times = np.linspace(0, 1, _TABLE_POINTS + 1) / QUOTIENTS[:, None]
    pulses = np.diff(rk_flow(times)) * QUOTIENTS[:, None]
    return np.abs(fft.rfft(pulses.astype(np.float32))[:, 1 : _TABLE_HARMONICS + 1]) ** 2


class _Fitter:
    """Fits rows of open quotient, tilt, frequencies and intensities to ln power spectra."""

    def __init__(
        self, cycles: envelopes.CycleSpectra, voiced: np.ndarray, rate: int, formants: int
    ) -> None:
        knee = 2 * np.pi * _EVEN_BELOW_HZ / rate
        spaced = np.linspace(0, np.log1p(0.98 * np.pi / knee), _FITTED_POINTS + 1)[1:]
        points = np.round(knee * np.expm1(spaced) / GRID[1]).astype(int)
        self._angles, self._voiced, self._formants = GRID[points], voiced, formants
        self._wanted = cycles.envelopes[:, points]
        smooth = smoothed_in_runs(self._wanted, voiced, 1)
        self._wanted[~voiced] = smooth[~voiced]
        self._sources = self._source_spectra(cycles) * voiced[:, None]

        harmonics = self._angles * (cycles.periods[:, None] / (2 * np.pi)).astype(np.float32)
        weights = np.exp(_PEAK_WEIGHTING * self._wanted) * np.clip(harmonics**4, 0.05, 1)
        self._weights = weights / weights.mean(axis=1, keepdims=True)
        counts = (1, 1, formants, formants)
        self._stiffness, self._longest = (
            np.repeat(each, counts).astype(np.float32) for each in (_STIFFNESSES, _LONGEST_STEPS)
        )
        intensities = (
            limits.INTENSITIES[0],
            min(limits.INTENSITIES[1], _intensity(_NARROWEST_HZ, rate)),
        )
        ranges = [limits.OPEN_QUOTIENTS, limits.TILTS, limits.FREQUENCIES, intensities]
        self._low, self._high = np.repeat(ranges, counts, axis=0).astype(np.float32).T

    def _source_spectra(self, cycles: envelopes.CycleSpectra) -> np.ndarray:
        """Returns [open quotient, frame, point] ln powers of the decoder's excitation."""
        periods, cosines = cycles.periods[:, None].astype(np.float32), np.cos(self._angles)
        places = np.clip(self._angles * periods / (2 * np.pi) - 1, 0, _TABLE_HARMONICS - 1.001)
        pulses = _pulse_table()[:, places.astype(int)]
        pulses *= (_pulse_table()[:, places.astype(int) + 1] / pulses) ** (places % 1)
        pulses *= (periods * np.sinc(self._angles / (2 * np.pi))) ** 2
        below = np.tan(cycles.cut_offs[:, None] / 2).astype(np.float32) ** 2 * (1 + cosines)
        above = 1 - cosines
        return np.log((below**2 * pulses + above / 2) / (below**2 + above**2))

    def refine(self, rows: np.ndarray) -> np.ndarray:
        frequencies = slice(2, 2 + self._formants)
        intensities = slice(2 + self._formants, None)
        for _ in range(_PASSES):
            rows = np.clip(rows + self._step(rows), self._low, self._high)
            order = np.argsort(rows[:, frequencies], axis=1)
            for columns in (frequencies, intensities):
                rows[:, columns] = np.take_along_axis(rows[:, columns], order, axis=1)
        return rows

    def _step(self, rows: np.ndarray) -> np.ndarray:
        model, slopes = self._model(rows)
        # The gain is free, so errors and slopes count from their weighted means.
        errors, shares = self._wanted - model, self._weights / _FITTED_POINTS
        errors -= np.sum(errors * shares, axis=1, keepdims=True)
        slopes -= slopes @ shares[..., None]
        weighted = slopes * self._weights[:, None]
        pull = 2 * (smoothed_in_runs(rows, self._voiced, 1) - rows)
        damping = np.diag(self._stiffness + 1 / self._longest**2)
        gradient = weighted @ errors[..., None] + (self._stiffness * pull)[..., None]
        step = np.linalg.solve(weighted @ slopes.transpose(0, 2, 1) + damping, gradient)[..., 0]
        return np.clip(step, -self._longest, self._longest)

    def _model(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns [frame, point] ln powers, and their [frame, column, point] derivatives."""
        spacing, frame = float(QUOTIENTS[1] - QUOTIENTS[0]), np.arange(len(rows))
        place = (rows[:, OPEN_QUOTIENT] - float(QUOTIENTS[0])) / spacing
        place = np.clip(place, 0, len(QUOTIENTS) - 1.001)
        source = self._sources[place.astype(int), frame]
        rise = self._sources[place.astype(int) + 1, frame] - source

        cosines, sines_squared = np.cos(self._angles), np.sin(self._angles) ** 2
        pole = np.tanh(rows[:, TILT, None])
        tilt_loss = 1 + pole * (pole - 2 * cosines)

        angles, intensities = np.split(rows[:, 2:, None], 2, axis=1)
        radii = 1 - np.exp(-intensities)
        real = (1 + radii**2) * cosines - 2 * radii * np.cos(angles)
        losses = real**2 + (1 - radii**2) ** 2 * sines_squared
        by_radius = radii * (1 - radii**2) * sines_squared - real * (
            radii * cosines - np.cos(angles)
        )
        slopes = [
            rise[:, None] / spacing,
            (2 * (cosines - pole) * (1 - pole**2) / tilt_loss)[:, None],
            -4 * radii * np.sin(angles) * real / losses,
            4 * (1 - radii) * by_radius / losses,
        ]
        model = source + rise * (place % 1)[:, None] - np.log(tilt_loss * losses.prod(axis=1))
        return model, np.concatenate(slopes, axis=1)
