"""Measures a window's spectral envelope at the harmonics, warps it, and spreads gains over bins."""

import math

import numpy as np

from edgetts.engine.transformer import MAX_HARMONICS
from edgetts.kernels.base import Record, clamp, f32, i32, indices, kernel, real
from edgetts.kernels.dsp.dot import dot
from edgetts.kernels.dsp.warp import find_sources
from edgetts.kernels.dsp.window_fft import bin_order

NUMBERS = np.arange(1, MAX_HARMONICS + 1, dtype=np.float32)
_LEAST_BINS, _HIGHEST_PITCH = 2.0, 600.0  # between harmonics
_SILENCE = 1e-9
# A formant's peak mostly lies between harmonics, and each harmonic leaks into its neighbours. So
# the measured envelope is too blunt: it is sharpened, and its change is overdone to match.
_SHARPENING, _OVERSHOOT = 0.18, 1.3
_MOST_CHANGE = 4 * math.log(10)  # 40 dB


@kernel
def measure(envelope: Record, powers: np.ndarray, pitch: float, bin_hertz: float) -> None:
    """Sums the shuffled `powers` around each harmonic, and sets every gain to 1."""
    bins, order = i32(len(powers)), bin_order(len(powers))
    width = max(min(pitch, f32(_HIGHEST_PITCH)) / bin_hertz, f32(_LEAST_BINS))
    edge, total, count = f32(0.5) * width, f32(0), i32(-1)
    last = i32(edge)
    for index in range(bins):
        power = powers[order[np.uintp(index)]]
        total += power
        if index == last:
            beyond = power * (real(index + 1) - edge)
            if count >= 0:
                envelope.energies[np.uintp(count)] = abs(total - beyond) + f32(_SILENCE)
                envelope.gains[np.uintp(count)] = 1
            total, edge, count = beyond, edge + width, i32(count + 1)
            last = i32(edge)
    envelope.count, envelope.spacing = count, width * bin_hertz


@kernel
def warp(envelope: Record, nodes: np.ndarray, sample_rate: int) -> None:
    """Sets each gain to the envelope at the frequency that moves there, over the envelope there."""
    count, gains = i32(envelope.count), envelope.gains
    levels = envelope.scratch  # by harmonic number, with the ends repeated
    for index in range(count):
        levels[np.uintp(index + 1)] = math.log(envelope.energies[np.uintp(index)])
    _sharpen(levels[:], count)
    find_sources(gains[:count], NUMBERS, envelope.spacing, nodes, sample_rate)
    for index in range(count):
        moved = _interpolated(levels[:], clamp(gains[np.uintp(index)], f32(1), real(count)))
        change = f32(_OVERSHOOT) * (moved - levels[np.uintp(index + 1)])
        gains[np.uintp(index)] = math.exp(min(change, f32(_MOST_CHANGE)))
    keep_energy(envelope)


@kernel
def _sharpen(levels: np.ndarray, count: int) -> None:
    before, levels[count + 1] = levels[1], levels[count]
    for number in range(i32(1), i32(count + 1)):
        own, after = levels[np.uintp(number)], levels[np.uintp(number + 1)]
        levels[np.uintp(number)] = own + f32(_SHARPENING) * (own + own - before - after)
        before = own
    levels[0] = levels[1]
    levels[count + 1] = levels[count + 2] = levels[count]


@kernel
def _interpolated(values: np.ndarray, place: float) -> float:
    """Catmull and Rom's cubic. A straight line would cut off the peaks."""
    whole = i32(place)
    t, a, b = place - f32(whole), values[np.uintp(whole - 1)], values[np.uintp(whole)]
    c, d = values[np.uintp(whole + 1)], values[np.uintp(whole + 2)]
    cubic = f32(3) * (b - c) + d - a
    return b + f32(0.5) * t * (c - a + t * (a + c - b - b - cubic + t * cubic))


@kernel
def keep_energy(envelope: Record) -> None:
    total = f32(0)
    for index in indices(envelope.count):
        total += envelope.energies[np.uintp(index)]
    factor = total / (dot(envelope.energies[:], envelope.gains[:], envelope.count) + f32(1e-20))
    for index in indices(envelope.count):
        envelope.gains[np.uintp(index)] *= factor


@kernel
def spread(envelope: Record, gains: np.ndarray, amplitudes: np.ndarray, bin_hertz: float) -> None:
    """Turns the harmonics' gains of power into the shuffled bins' gains of amplitude."""
    # Lines between fourth roots are nearly as smooth as lines in decibels, and much cheaper.
    count, roots, order = i32(envelope.count), envelope.scratch, bin_order(len(amplitudes))
    for index in range(count):
        roots[np.uintp(index)] = math.sqrt(math.sqrt(gains[np.uintp(index)]))
    roots[count] = roots[count + 1] = roots[count + 2] = roots[count - 1]
    width = envelope.spacing / bin_hertz
    value, slope, harmonic, centre = roots[0], f32(0), i32(0), width - f32(0.5)
    last, per_bin = i32(centre), f32(1) / width
    for index in indices(len(amplitudes)):
        amplitudes[order[np.uintp(index)]] = value * value
        if index == last:
            slope = (roots[np.uintp(harmonic + 1)] - roots[np.uintp(harmonic)]) * per_bin
            value = roots[np.uintp(harmonic)] + slope * (real(index) - centre)
            harmonic, centre = i32(harmonic + 1), centre + width
            last = i32(centre)
        value += slope
