"""Passes a period through A(z), the inverse of its own envelope, and then through the wanted one.

It works on the pre-emphasised signal, where a step from one period to the next makes no click.
"""

import math

import numpy as np

from edgetts.engine.transformer import PAST
from edgetts.kernels.base import Record, clamp, copy, f32, fill, i32, kernel
from edgetts.kernels.dsp.all_pole import run_filter
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.kernels.transforms.envelope import (
    analyse,
    copy_taps,
    dot,
    fit_power,
    restart_envelope,
    warp_power,
)
from edgetts.kernels.transforms.source import (
    ASPIRATION_HERTZ,
    add_breath,
    apply_tension,
    breath_mix,
    remove_breath,
)
from edgetts.pack.tables import MAX_ORDER

_EMPHASIS_HERTZ = 120.0
_LEAST_REACH_SECONDS = 0.004
_LOWEST_PITCH, _HIGHEST_PITCH = 60.0, 400.0
# Creak and voice bars are often stored as unvoiced, but are darker than this.
_VOICE_BRIGHTNESS = 0.4
_ENERGY_MEMORY = 0.6
_MOST_GAIN = 4.0


@kernel
def restart(work: Record, sample_rate: int) -> None:
    fill(work.emphasised[:PAST], f32(0))
    fill(work.filter.memory[:MAX_ORDER], f32(0))
    fill(work.noise_memory, f32(0))
    restart_envelope(work.envelope, sample_rate)
    work.last_input = work.filter.emphasis_memory = work.wanted_energy = work.found_energy = 0
    work.previous_length = work.previous_voiced = work.comb_lag = 0
    work.comb_share = work.comb_level = 0
    work.gain, work.warp_target = 1, -1


@kernel
def reshape(
    state: Record,
    period: np.ndarray,
    voiced: bool,
    tension: float,
    breathiness: float,
    keeps_running: bool,
) -> None:
    """Changes `period` in place, fading in if it was not running and out if it is to stop."""
    work, scratch = state.transformer.reshaper, state.transformer.samples
    length, rate = len(period), f32(state.tables.sample_rate)
    angle_per_hertz = f32(2 * math.pi) / rate
    emphasis = f32(1) - f32(_EMPHASIS_HERTZ) * angle_per_hertz
    energy = dot(period, period, length)
    change = _emphasise(work, period, emphasis)
    # Roughly, the share of the energy that lies above the corner of the aspiration noise.
    corner = f32(ASPIRATION_HERTZ) * angle_per_hertz
    brightness = change / (change + corner * corner * energy + f32(1e-12))
    has_voice = voiced or brightness < f32(_VOICE_BRIGHTNESS)

    repeats = voiced and work.previous_voiced != 0
    if (repeats and breathiness < 1) or work.comb_share:
        remove_breath(work, length, breathiness if repeats else f32(1))

    least_reach = i32(f32(_LEAST_REACH_SECONDS) * rate)
    reach = clamp(work.previous_length, least_reach, PAST)
    # Sound that is to stay as it is can pass through any envelope, so it keeps the last one.
    if has_voice or work.envelope.is_warped:
        analyse(work.envelope, work.emphasised[PAST - reach :], reach, length, scratch)
    pitch = clamp(rate / f32(length), f32(_LOWEST_PITCH), f32(_HIGHEST_PITCH))
    gain = _set_filter(work, tension if has_voice else f32(0), pitch * angle_per_hertz)

    residual, changed = scratch[:length], scratch[length:]
    _inverse_filter(work, gain, residual)
    if has_voice and breathiness > 1:
        add_breath(work, residual, fresh_noise(state.playhead), breathiness, angle_per_hertz)
        voice, noise = breath_mix(breathiness)
        energy *= min(voice * voice + noise * noise * brightness, f32(1))
    run_filter(work.filter, emphasis, residual, changed)
    _replace(work, period, changed, energy, keeps_running)

    kept = clamp(length + length // 4, least_reach, PAST)
    copy(work.emphasised[PAST + length - kept :], work.emphasised[PAST - kept :], kept)
    work.previous_length, work.previous_voiced = length, voiced


@kernel
def _set_filter(work: Record, tension: float, pitch_angle: float) -> float:
    """Gives the filter the wanted envelope, and returns its gain."""
    if not (tension or work.envelope.is_warped):
        copy_taps(work.envelope.found, work.filter.taps)
        return f32(1)
    warp_power(work.envelope)
    if tension:
        apply_tension(work.envelope.power, tension, pitch_angle)
    return fit_power(work.envelope, work.filter.taps)


@kernel
def _emphasise(work: Record, period: np.ndarray, emphasis: float) -> float:
    """Returns the energy of the result."""
    emphasised, later = work.emphasised[PAST:], period[1:]
    emphasised[0] = period[0] - emphasis * work.last_input
    for n in range(len(later)):
        emphasised[n + 1] = later[n] - emphasis * period[n]
    work.last_input = period[len(later)]
    return dot(emphasised, emphasised, len(period))


@kernel
def _inverse_filter(work: Record, gain: float, residual: np.ndarray) -> None:
    a, current = work.envelope.found, work.emphasised[PAST:]
    for n in range(len(residual)):
        residual[n] = gain * current[n]
    for top in range(MAX_ORDER, 0, -4):
        a3, a2, a1, a0 = gain * a[top], gain * a[top - 1], gain * a[top - 2], gain * a[top - 3]
        past = work.emphasised[PAST - top :]
        for n in range(len(residual)):
            residual[n] += a3 * past[n] + a2 * past[n + 1] + a1 * past[n + 2] + a0 * past[n + 3]


@kernel
def _replace(
    work: Record, period: np.ndarray, changed: np.ndarray, energy: float, keeps_running: bool
) -> None:
    """Gives `changed` the wanted energy, and puts it in the period's place."""
    length = len(period)
    work.wanted_energy = f32(_ENERGY_MEMORY) * work.wanted_energy + energy
    work.found_energy = f32(_ENERGY_MEMORY) * work.found_energy + dot(changed, changed, length)
    gain = math.sqrt(work.wanted_energy / (work.found_energy + f32(1e-12)))
    gain = clamp(gain, f32(0), f32(_MOST_GAIN))
    first_gain, first_share = work.gain, f32(work.running)
    share_change = f32(keeps_running) - first_share
    for n in range(length):
        progress = f32(i32(n + 1)) / f32(length)
        # The gain arrives by the middle, where the epoch is.
        level = first_gain + min(f32(2) * progress, f32(1)) * (gain - first_gain)
        period[n] += (first_share + progress * share_change) * (level * changed[n] - period[n])
    work.gain, work.running = gain, keeps_running
