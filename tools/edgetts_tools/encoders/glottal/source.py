"""Fits the LF pulse and the aspiration to each voiced cycle (Sorin et al. 2017, section 3)."""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import fft, signal

from edgetts.kernels.codecs.glottal.decoder import ASPIRATION_HZ
from edgetts.kernels.dsp.lf_pulse import LEAST_RD, MOST_RD, pulse_shape, write_flow
from edgetts_tools.encoders.shared.cycles import hann
from edgetts_tools.encoders.shared.envelopes import (
    GRID,
    POINTS,
    WINDOW_CYCLES,
    CycleSpectra,
    all_pole_fit,
    along_rows,
    between_harmonics,
    log_losses,
)
from edgetts_tools.jit import cached_njit

# Each search is over a grid, which a matrix product covers faster than a simplex could.
LOG_RDS = np.linspace(np.log(LEAST_RD), np.log(MOST_RD), 16)
LOG_RETURN_TIMES = np.linspace(np.log(0.002), np.log(0.2), 20)
_CYCLE_POINTS = 128
_OFFSETS = np.arange(-20, 21, 2)  # of the closure from the epoch, in cycle points
_TABLE_POINTS, _TABLE_HARMONICS = 2048, 256
_FITTED_HARMONICS = np.unique(np.geomspace(1, 24, 16).round())
_TILT_POLES, _GLOTTAL_ORDER = 2, 3
_OUTLIER_PASSES, _OUTLIER_DEVIATIONS = 3, 2.5
_LOG_ASPIRATIONS = (-8.0, 2.0)


class Fit(NamedTuple):
    shapes: np.ndarray  # places in LOG_RDS
    offsets: np.ndarray  # places in _OFFSETS
    gains: np.ndarray
    polarity: int


@cached_njit()
def lf_pulse(rd: float, return_time: float, points: int) -> tuple[np.ndarray, int]:
    """Returns one period of the decoder's flow derivative, and where it closes."""
    shape, flow = pulse_shape(rd, return_time, 0.0), np.empty(points + 1, np.float32)
    epoch = round(shape[1] * points)
    write_flow(flow, shape, float(epoch), float(points))
    return flow[1:] - flow[:-1], epoch


@cache
def _templates() -> tuple[np.ndarray, np.ndarray]:
    """Returns [Rd, offset, point] pulses in two periods around the epoch, and their spans."""
    pulses, spans = np.zeros((2, len(LOG_RDS), len(_OFFSETS), 2 * _CYCLE_POINTS), np.float32)
    for shape, rd in enumerate(np.exp(LOG_RDS)):
        pulse, epoch = lf_pulse(rd, (4.8 * rd - 1) / 100, _CYCLE_POINTS)
        for place, start in enumerate(_CYCLE_POINTS + _OFFSETS - epoch):
            pulses[shape, place, start : start + _CYCLE_POINTS] = pulse
            spans[shape, place, start : start + _CYCLE_POINTS] = 1
    return pulses, spans


@cache
def _pulse_table() -> np.ndarray:
    """Returns [Rd, return time, harmonic] ln powers of the Fourier coefficients."""
    pulses = [
        [lf_pulse(rd, time, _TABLE_POINTS)[0] for time in np.exp(LOG_RETURN_TIMES)]
        for rd in np.exp(LOG_RDS)
    ]
    return 2 * np.log(np.abs(fft.rfft(pulses)[..., 1 : _TABLE_HARMONICS + 1]) / _TABLE_POINTS)


def pulse_envelopes(source: np.ndarray, periods: np.ndarray) -> np.ndarray:
    """Returns the ln power density on GRID of pulses with these rows of ln Rd and ln ta."""
    table, corners = _pulse_table()[..., : int(periods.max()) // 2 + 1], []
    for values, grid in zip(source.T, (LOG_RDS, LOG_RETURN_TIMES), strict=False):
        place = np.interp(values, grid, np.arange(len(grid))).clip(max=len(grid) - 1.001)
        share = (place % 1).astype(np.float32)[:, None]
        corners.append([(place.astype(int), 1 - share), (place.astype(int) + 1, share)])
    powers = sum(table[i, j] * a * b for i, a in corners[0] for j, b in corners[1])
    lengths = np.log(periods, dtype=np.float32)[:, None]
    # The decoder averages over each sample.
    averaging = 2 * np.log(np.sinc(GRID / (2 * np.pi)))
    return between_harmonics(np.asarray(powers), periods) + lengths + averaging


def noise_envelopes(log_levels: np.ndarray, periods: np.ndarray, rate: int) -> np.ndarray:
    """Returns the ln power density on GRID of the aspiration."""
    pole = _aspiration_pole(rate)
    passed = pole**2 * (2 - 2 * np.cos(GRID)) / (1 + pole**2 - 2 * pole * np.cos(GRID))
    levels = 2 * log_levels - np.log(periods)
    return (levels[:, None] + np.log(passed + 1e-9)).astype(np.float32)


def fit_source(cycles: CycleSpectra, rate: int) -> tuple[np.ndarray, int]:
    """Returns rows of ln Rd, ln ta and ln aspiration for voiced cycles, and their polarity."""
    tracts = _iaif(cycles.envelopes, 2 * round(rate / 2000) + 4)
    glottal = fft.irfft(cycles.spectra * fft.rfft(tracts.astype(np.float32), POINTS))
    glottal = fft.fftshift(glottal, axes=1)
    fit = _fit_rd(glottal, cycles.periods)
    aspiration = _aspiration(glottal, cycles.periods, fit, rate)
    raw = cycles.envelopes + log_losses(tracts) - 2 * np.log(fit.gains)[:, None]
    return_times = _fit_return_times(raw, fit, aspiration, cycles.periods, rate)
    source = np.stack([LOG_RDS[fit.shapes], return_times, aspiration], axis=1)

    # What the pulse fails to fit is not all noise. Below the cut-off, the pulse must be stronger.
    places = cycles.cut_offs[:, None] * ((len(GRID) - 1) / np.pi)
    crossing = along_rows(pulse_envelopes(source, cycles.periods), places)[:, 0]
    aspiration = np.minimum(aspiration, (crossing + np.log(cycles.periods)) / 2)
    source[:, 2] = np.clip(aspiration, *_LOG_ASPIRATIONS)
    return source, fit.polarity


def _aspiration_pole(rate: int) -> float:
    return float(np.exp(-2 * np.pi * ASPIRATION_HZ / rate))


def _iaif(envelopes: np.ndarray, order: int) -> np.ndarray:
    """Returns the tract's predictors by iterative adaptive inverse filtering."""
    # Removing one pole, as IAIF does, would leave the return phase's tilt in the tract.
    level = envelopes
    for _ in range(_TILT_POLES):
        level = level + log_losses(all_pole_fit(level, 1))
    pulse = all_pole_fit(envelopes + log_losses(all_pole_fit(level, order)), _GLOTTAL_ORDER)
    return all_pole_fit(envelopes + log_losses(pulse), order)


def _unwindowed(glottal: np.ndarray, offsets: np.ndarray, periods: np.ndarray) -> np.ndarray:
    window = hann(offsets, np.minimum(WINDOW_CYCLES * periods, POINTS)[:, None] / 2)
    return along_rows(glottal, offsets + POINTS // 2) / np.maximum(window, 0.1)


def _fit_rd(glottal: np.ndarray, periods: np.ndarray) -> Fit:
    """Maximises the correlation over Rd and the offset (equation 2)."""
    pulses, spans = (table.reshape(-1, 2 * _CYCLE_POINTS) for table in _templates())
    phases = np.arange(-_CYCLE_POINTS, _CYCLE_POINTS) / _CYCLE_POINTS
    cycles = _unwindowed(glottal, np.outer(periods, phases).astype(np.float32), periods)
    products, energies = cycles @ pulses.T, np.sum(pulses**2, axis=1)
    correlations = products / np.sqrt((cycles**2 @ spans.T + 1e-20) * energies)
    polarity = 1 if correlations.max(axis=1).sum() >= -correlations.min(axis=1).sum() else -1
    best = np.argmax(polarity * correlations, axis=1)
    # Equation 3 divides by the norm of the signal, which would leave a gain that ignores its
    # level. The least-squares gain divides by the pulse's energy.
    gains = polarity * products[np.arange(len(best)), best] / energies[best]
    shapes, offsets = np.divmod(best, len(_OFFSETS))
    return Fit(shapes, offsets, np.maximum(gains, 1e-7), polarity)


def _aspiration(glottal: np.ndarray, periods: np.ndarray, fit: Fit, rate: int) -> np.ndarray:
    """Returns ln of the high-passed noise's root energy in a cycle, for a pulse of gain 1."""
    offsets = np.arange(-int(periods.max()), int(periods.max()), dtype=np.float32)[None]
    points = (offsets / periods[:, None].astype(np.float32) + 1) * _CYCLE_POINTS
    pulses, spans = (along_rows(table[fit.shapes, fit.offsets], points) for table in _templates())
    cycles = _unwindowed(glottal, np.broadcast_to(offsets, points.shape), periods)
    pole = _aspiration_pole(rate)
    noise = fit.polarity * cycles / fit.gains[:, None] - pulses
    squares, kept = signal.lfilter([pole, -pole], [1, -pole], noise) ** 2, spans > 0.5
    for _ in range(_OUTLIER_PASSES + 1):
        variances = np.sum(squares * kept, axis=1) / np.maximum(kept.sum(axis=1), 1)
        kept &= squares <= _OUTLIER_DEVIATIONS**2 * variances[:, None]
    return np.log(variances * periods + 1e-20) / 2


def _fit_return_times(
    raw: np.ndarray, fit: Fit, aspiration: np.ndarray, periods: np.ndarray, rate: int
) -> np.ndarray:
    """Minimises the log-spectral distance of equation 4 at the harmonics."""
    places = _FITTED_HARMONICS * (2 * (len(GRID) - 1)) / periods[:, None]
    noise = np.exp(along_rows(noise_envelopes(aspiration, periods, rate), places))
    pulses = np.exp(_pulse_table()[..., _FITTED_HARMONICS.astype(int) - 1])[fit.shapes]
    model = np.log(pulses * periods[:, None, None].astype(np.float32) + noise[:, None])
    errors = np.sum((along_rows(raw, places)[:, None] - model) ** 2, axis=2)
    return LOG_RETURN_TIMES[np.argmin(errors, axis=1)]
