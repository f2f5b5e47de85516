"""Tension and breathiness for codecs that have no explicit glottal pulse."""

import math

import numpy as np

from edgetts.engine.transformer import GRID_POINTS, PAST
from edgetts.kernels.base import Record, f32, i32, kernel
from edgetts.kernels.transforms.envelope import GRID_ANGLES, GRID_WIDTHS, dot
from edgetts.settings.controls import LIMITS

# An LF pulse's rise time and return time, as shares of the period. Sorin et al. print the lax
# return time as 0.99, which would not fit in the period.
_MODAL, _LAX, _TENSE = (0.42, 0.02), (0.5, 0.099), (0.1, 0.00001)

_WHISPER = LIMITS["breathiness"][1]
_USUAL_ASPIRATION = 0.15  # of the residual's amplitude
ASPIRATION_HERTZ = 1000.0
_RUMBLE_HERTZ = 300.0
_MOST_AVERAGING = 0.6
_MOST_GROWTH = 1.5
_LAG_SEARCH = 3


@kernel
def apply_tension(power: np.ndarray, tension: float, pitch_angle: float) -> None:
    """Multiplies `power` by the spectrum of equation 6's mixed pulse over a modal pulse's."""
    pole, share = _TENSE if tension > 0 else _LAX, abs(tension)
    rise = f32(_MODAL[0]) + share * f32(pole[0] - _MODAL[0])
    closure = f32(_MODAL[1]) + share * f32(pole[1] - _MODAL[1])
    before = after = f32(0)
    for point in range(GRID_POINTS):
        harmonic = GRID_ANGLES[point] / pitch_angle
        squared = max(harmonic * harmonic, f32(1))
        modal = _roll_off(squared, f32(_MODAL[0]), f32(_MODAL[1]))
        weight = GRID_WIDTHS[point] / squared  # undoes the pre-emphasis
        before += weight * power[point]
        power[point] *= modal / _roll_off(squared, rise, closure)
        after += weight * power[point]
    for point in range(GRID_POINTS):
        power[point] *= before / after


@kernel
def _roll_off(squared_harmonic: float, rise: float, closure: float) -> float:
    """The open phase acts as a second-order low-pass, and the return phase as a first-order one."""
    corner = f32(0.25) / (rise * rise)
    opening = squared_harmonic * squared_harmonic + corner * corner
    return opening * (f32(1) + f32(4 * math.pi**2) * closure * closure * squared_harmonic)


@kernel
def breath_mix(breathiness: float) -> tuple[float, float]:
    """Returns the amplitudes of the voice and of added noise, for a breathiness of 1 or more."""
    progress = (breathiness - f32(1)) / f32(_WHISPER - 1)
    noise = f32(_USUAL_ASPIRATION) * math.sqrt(breathiness * breathiness - f32(1))
    return max(f32(1) - progress * progress, f32(0)), noise


@kernel
def add_breath(
    work: Record,
    residual: np.ndarray,
    noise: np.ndarray,
    breathiness: float,
    angle_per_hertz: float,
) -> None:
    """Mixes high-passed noise into the residual. While there is voice, it pulses with it."""
    length = len(residual)
    voice, level = breath_mix(breathiness)
    level *= math.sqrt(dot(residual, residual, length) / f32(length))
    slow = f32(1) - math.exp(f32(-_RUMBLE_HERTZ) * angle_per_hertz)
    quick = f32(1) - math.exp(f32(-ASPIRATION_HERTZ) * angle_per_hertz)
    rumble, low = work.noise_memory[0], work.noise_memory[1]
    for n in range(length):
        phase = f32(i32(n)) / f32(length)
        swell = f32(1) + voice * (f32(4) * phase * (f32(1) - phase) - f32(2 / 3))
        value = noise[n] * level * swell - rumble
        rumble += slow * value
        value -= low
        low += quick * value
        residual[n] = voice * residual[n] + value * (f32(1) - f32(0.5) * (slow + quick))
    work.noise_memory[0], work.noise_memory[1] = rumble, low


@kernel
def remove_breath(work: Record, length: int, breathiness: float) -> None:
    """Averages a period with the one before, which keeps what repeats and thins the rest."""
    history, signal = work.emphasised, work.emphasised[PAST:]
    usual = (length + work.previous_length) // 2
    old_lag, old_share, old_level = work.comb_lag, work.comb_share, work.comb_level
    lag, share, level = old_lag, f32(0), f32(1)
    if breathiness < 1 and 8 * abs(length - usual) <= length and usual + _LAG_SEARCH <= PAST:
        energy, best = dot(signal, signal, length), f32(0)
        for candidate in range(usual - _LAG_SEARCH, usual + _LAG_SEARCH + 1):
            earlier = history[PAST - candidate :]
            ratio = math.sqrt(energy / (dot(earlier, earlier, length) + f32(1e-12)))
            likeness = ratio * dot(signal, earlier, length)
            if likeness > best:
                best, lag, level = likeness, candidate, min(ratio, f32(_MOST_GROWTH))
                share = f32(_MOST_AVERAGING) * (f32(1) - breathiness)
    old, new = history[PAST - old_lag :], history[PAST - lag :]
    for n in range(length):
        fade = min(f32(4) * f32(i32(n)) / f32(length), f32(1))
        before = old_share * (old_level * old[n] - signal[n])
        signal[n] += before + fade * (share * (level * new[n] - signal[n]) - before)
    work.comb_lag, work.comb_share, work.comb_level = lag, share, level
