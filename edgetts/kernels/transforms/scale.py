"""Multiplies every formant by one factor, by playing the decoded sound faster or slower.

That keeps all the fine structure of the voice. The plan makes up for the change of pitch and pace,
and since larger speakers are lower too, the codec is usually left with less pitch to shift.
"""

import math

import numpy as np

from edgetts.engine.transformer import INTERPOLATION_TAPS
from edgetts.kernels.base import Record, clamp, copy, f32, fill, i32, kernel, steps_in, targets_in
from edgetts.kernels.plan.shape import step_speakers

_LEAST_SCALE, _MOST_SCALE = 0.5, 2.0
_FRACTION_BITS, _PHASE_BITS = 16, 7
# A filter serves scales up to 1.25 over its cutoff, so only the top quarter of the band aliases.
_CUTOFFS = (1.0, 0.8, 0.62)


def _windowed_sincs() -> np.ndarray:
    """Returns the taps by cutoff and phase."""
    half = INTERPOLATION_TAPS // 2
    phases = np.arange(1 << _PHASE_BITS)[:, None] / (1 << _PHASE_BITS)
    offsets = np.arange(INTERPOLATION_TAPS) - (half - 1) - phases
    window = np.i0(6 * np.sqrt(1 - (offsets / half) ** 2))
    taps = np.array([np.sinc(cutoff * offsets) * window for cutoff in _CUTOFFS])
    return (taps / taps.sum(axis=2, keepdims=True)).astype(np.float32)


_TAPS = _windowed_sincs()


@kernel
def step_scale(state: Record, index: int) -> float:
    """Returns the timbre's scale, times what moves a pooled unit to the wanted speaker."""
    target = targets_in(state.phrase.targets)[steps_in(state.phrase.steps)[index].target]
    scale = target.timbre_scale if target.timbre_scale else f32(1)
    if state.tables.prosody.speakers.count > 1:
        source, wanted = step_speakers(state, index)
        if source.formant_scale != wanted.formant_scale:
            scale *= wanted.formant_scale / source.formant_scale
    return clamp(scale, f32(_LEAST_SCALE), f32(_MOST_SCALE))


@kernel
def prepare_plan(state: Record) -> None:
    """Changes each step's pitch and length by as much as scaling will change them back."""
    scaler = state.transformer.scaler
    scaler.needed = scaler.phase = 0
    scaler.spare_time = 0
    fill(scaler.input[:INTERPOLATION_TAPS], f32(0))
    for index in range(state.phrase.step_count):
        scale, step = step_scale(state, index), steps_in(state.phrase.steps)[index]
        if scale != 1:
            scaler.needed = 1
            step.stretch *= scale
            for side in range(2):
                step.shift[side] -= math.log(scale)


@kernel
def scaled_length(scaler: Record, length: int, scale: float) -> int:
    """Returns how long `length` decoded samples will last, carrying the fraction over."""
    exact = f32(length) / scale + scaler.spare_time
    scaler.spare_time = exact - f32(i32(exact))
    return i32(exact)


@kernel
def scale_period(scaler: Record, period: np.ndarray, scale: float, output: np.ndarray) -> int:
    """Resamples `period` into `output`, and returns the new length."""
    filters = _TAPS[i32(scale > f32(1.25 / _CUTOFFS[0])) + i32(scale > f32(1.25 / _CUTOFFS[1]))]
    signal, stride = scaler.input, i32(scale * f32(1 << _FRACTION_BITS) + f32(0.5))
    copy(period, signal[INTERPOLATION_TAPS:], len(period))
    phase, end, count = scaler.phase, i32(len(period) << _FRACTION_BITS), 0
    while phase < end:
        row = np.uintp((phase >> (_FRACTION_BITS - _PHASE_BITS)) & ((1 << _PHASE_BITS) - 1))
        total = f32(0)
        for tap in range(INTERPOLATION_TAPS):
            total += filters[row, tap] * signal[np.uintp((phase >> _FRACTION_BITS) + tap)]
        output[np.uintp(count)] = total
        phase, count = i32(phase + stride), count + 1
    scaler.phase = phase - end
    copy(signal[len(period) :], signal, INTERPOLATION_TAPS)
    return count
