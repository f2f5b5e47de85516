"""Mixes each cycle with the one before, which keeps what repeats and thins the rest.

Over the whole band, that takes away breath. After a change of pitch it is kept to the low
harmonics, which respacing and repeating cycles has made uneven, and the noise above them stays.
"""

import math

import numpy as np

from edgetts.engine.transformer import PAST
from edgetts.kernels.base import Record, copy, f32, fill, i32, kernel, real, steps_in, targets_in
from edgetts.kernels.dsp.dot import dot

_MOST_THINNING = 0.6
_MOST_STEADYING, _STEADIED_HERTZ = 0.33, 2000.0
_FULL_SHIFT = 0.04  # of ln F0: a smaller one needs less
_LAG_SEARCH = 3
_MOST_GROWTH = 1.5


@kernel
def _shares(state: Record, index: int, is_respaced: bool) -> tuple[float, float]:
    """Returns how much of the cycle before to mix in: to steady the pitch, and to thin breath."""
    step = steps_in(state.phrase.steps)[index]
    target = targets_in(state.phrase.targets)[step.target]
    steadying = f32(0)
    is_scaled = target.timbre_scale != 0 and target.timbre_scale != 1
    if is_respaced and (target.pitch != 0 or target.pitch_range != 1 or is_scaled):
        shift = max(abs(step.shift[0] - step.bend[0]), abs(step.shift[1] - step.bend[1]))
        steadying = f32(_MOST_STEADYING) * min(shift / f32(_FULL_SHIFT), f32(1))
    return steadying, f32(_MOST_THINNING) * max(f32(1) - target.breathiness, f32(0))


@kernel
def prepare_blender(state: Record, is_respaced: bool) -> None:
    work = state.transformer.blender
    work.needed = work.voiced_length = work.lag = 0
    work.share = work.level = work.lows = 0
    for index in range(state.phrase.step_count):
        work.needed |= max(_shares(state, index, is_respaced)) > 0
    if work.needed:
        fill(work.history[:PAST], f32(0))


@kernel
def blend(state: Record, period: np.ndarray, step: int, voiced: bool, is_respaced: bool) -> None:
    """Changes `period` in place."""
    work, length = state.transformer.blender, i32(len(period))
    steadying, thinning = _shares(state, step, is_respaced)
    if not (voiced or work.voiced_length):
        return
    copy(period, work.history[PAST:], length)
    lag, share, level = work.lag, f32(0), f32(1)
    between_epochs = work.voiced_length - (work.voiced_length >> 1) + (length >> 1)
    is_alike = voiced and 4 * abs(length - work.voiced_length) < length
    if is_alike and _LAG_SEARCH < between_epochs <= PAST - _LAG_SEARCH:
        lag, share = i32(between_epochs), max(steadying, thinning)
        if thinning:
            lag, level = _best_match(work.history[:], length, lag, state.transformer.samples[:])
    if share or work.share:
        corner = f32(2 * math.pi * _STEADIED_HERTZ) / f32(state.tables.sample_rate)
        _mix(work, period, lag, share, level, f32(0) if thinning else math.exp(-corner))
    else:
        work.lows = 0
    work.lag, work.share, work.level = lag, share, level
    work.voiced_length = length if voiced else 0
    kept = min(length + (length >> 2) + _LAG_SEARCH + 1, PAST)
    copy(work.history[PAST + length - kept :], work.history[PAST - kept :], kept)


@kernel
def _best_match(
    history: np.ndarray, length: int, usual: int, sharpened: np.ndarray
) -> tuple[int, float]:
    """Returns the lag at which the high harmonics agree best, and the growth since then."""
    signal, inner = history[PAST:], max(length - 2, 0)
    for n in range(inner):
        sharpened[n] = signal[n + 1] + signal[n + 1] - signal[n] - signal[n + 2]
    lag, best = i32(usual), f32(0)
    for candidate in range(i32(usual - _LAG_SEARCH), i32(usual + _LAG_SEARCH + 1)):
        likeness = dot(sharpened, history[PAST + 1 - candidate :], inner)
        if likeness > best:
            lag, best = candidate, likeness
    earlier = history[PAST - lag :]
    growth = dot(signal, signal, length) / (dot(earlier, earlier, length) + f32(1e-12))
    return lag, min(math.sqrt(growth), f32(_MOST_GROWTH))


@kernel
def _mix(
    work: Record, period: np.ndarray, lag: int, share: float, level: float, pole: float
) -> None:
    """Fades from the last period's mixture to this one's by the middle, where the epoch is."""
    signal, old, new = (
        work.history[PAST:],
        work.history[PAST - work.lag :],
        work.history[PAST - lag :],
    )
    middle, lows, old_level = i32(len(period) >> 1), work.lows, work.level
    old_share, share = (f32(1) - pole) * work.share, (f32(1) - pole) * share
    fade, step = f32(0), f32(1) / real(max(middle, 1))
    for index in range(middle):
        n = np.uintp(index)
        before, after = (
            old_share * (old_level * old[n] - signal[n]),
            share * (level * new[n] - signal[n]),
        )
        lows = pole * lows + before + fade * (after - before)
        period[n] = signal[n] = signal[n] + lows
        fade += step
    for index in range(middle, i32(len(period))):
        n = np.uintp(index)
        lows = pole * lows + share * (level * new[n] - signal[n])
        period[n] = signal[n] = signal[n] + lows
    work.lows = lows
