"""Tracks F0 and voicing: peaks of the normalised cross-correlation, joined by Viterbi search."""

import numpy as np
import soxr
from scipy import signal

from edgetts_tools.jit import cached_njit

HOP_SECONDS = 0.005
LOWEST_HZ, HIGHEST_HZ = 55, 600

_RATE = 8000
_HOP = round(HOP_SECONDS * _RATE)
_WINDOW = 120
_CANDIDATES = 8
_VOICING_THRESHOLD = 0.28
_VOICING_CHANGE_COST = 0.7
_JUMP_COST_PER_OCTAVE = 2.2
_SHORTER_LAG_BONUS_PER_OCTAVE = 0.03  # a true period also correlates at its multiples
_OUTLIER_COST_PER_OCTAVE = 0.5
_USUAL_RANGE_OCTAVES = 0.55
_QUIET_DB, _SILENT_DB = -32, -48


def track_pitch(audio: np.ndarray, rate: int) -> np.ndarray:
    """Returns F0 in Hz every HOP_SECONDS from time zero, with 0 where speech is unvoiced."""
    band = signal.butter(2, (LOWEST_HZ, 1200), "bandpass", fs=_RATE, output="sos")
    low = signal.sosfiltfilt(band, soxr.resample(audio.astype(np.float64), rate, _RATE))
    lags, strengths, power = _candidates(low, len(low) // _HOP + 1)

    level_db = 10 * np.log10(power / (np.percentile(power, 95) + 1e-12) + 1e-12)
    quietness = np.clip((level_db - _QUIET_DB) / (_SILENT_DB - _QUIET_DB), 0, 1)
    unvoiced_costs = 1 - _VOICING_THRESHOLD - 0.6 * quietness
    octaves = np.log2(lags)
    costs = 1 - strengths + _SHORTER_LAG_BONUS_PER_OCTAVE * (octaves - np.log2(_RATE / 200))
    periods = _cheapest_path(lags, costs, unvoiced_costs)
    if periods.any():
        # A second search, now knowing the speaker's range, removes most octave errors.
        distance = np.abs(octaves - np.log2(np.median(periods[periods > 0])))
        costs += _OUTLIER_COST_PER_OCTAVE * np.maximum(distance - _USUAL_RANGE_OCTAVES, 0)
        periods = _cheapest_path(lags, costs, unvoiced_costs)
    return np.divide(_RATE, periods, out=np.zeros_like(periods), where=periods > 0)


def continuous_log_pitch(f0: np.ndarray) -> np.ndarray:
    """Returns ln F0 with unvoiced stretches bridged by straight lines."""
    voiced = np.flatnonzero(f0)
    if not len(voiced):
        return np.full(len(f0), np.log(150.0))
    return np.interp(np.arange(len(f0)), voiced, np.log(f0[voiced]))


@cached_njit(nogil=True, fastmath=True)
def similarity(first: np.ndarray, second: np.ndarray) -> float:
    """Returns the normalised correlation of two stretches of equal length."""
    cross = first_energy = second_energy = 0.0
    for n in range(len(first)):
        cross += first[n] * second[n]
        first_energy += first[n] * first[n]
        second_energy += second[n] * second[n]
    return float(cross / np.sqrt(first_energy * second_energy + 1e-20))


@cached_njit(nogil=True)
def refined_peak(values: np.ndarray, index: int) -> float:
    """Returns where the parabola through a local maximum and its neighbours peaks."""
    before, peak, after = values[index - 1], values[index], values[index + 1]
    return float(index + 0.5 * (before - after) / (before - 2 * peak + after - 1e-12))


@cached_njit(nogil=True)
def _candidates(low: np.ndarray, frames: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    shortest, longest = _RATE // HIGHEST_HZ, _RATE // LOWEST_HZ
    margin = _WINDOW + longest
    padded = np.concatenate((np.zeros(margin), low, np.zeros(margin)))
    lags = np.full((frames, _CANDIDATES), float(longest))
    strengths = np.full((frames, _CANDIDATES), -10.0)
    power = np.zeros(frames)
    curve = np.zeros(longest + 2)
    for frame in range(frames):
        start = margin + frame * _HOP - _WINDOW // 2
        power[frame] = np.mean(padded[start : start + _WINDOW] ** 2)
        for lag in range(shortest - 1, longest + 2):
            early = padded[start - lag // 2 :]
            curve[lag] = similarity(early[:_WINDOW], early[lag : lag + _WINDOW])
        for lag in range(shortest, longest + 1):
            if curve[lag - 1] < curve[lag] >= curve[lag + 1]:
                weakest = np.argmin(strengths[frame])
                if curve[lag] > strengths[frame, weakest] + 0.01:
                    strengths[frame, weakest] = curve[lag]
                    lags[frame, weakest] = refined_peak(curve, lag)
    return lags, strengths, power


@cached_njit(nogil=True)
def _cheapest_path(lags: np.ndarray, costs: np.ndarray, unvoiced_costs: np.ndarray) -> np.ndarray:
    unvoiced = _CANDIDATES
    octaves = np.log2(lags)
    totals = np.zeros(_CANDIDATES + 1)
    came_from = np.zeros((len(lags), _CANDIDATES + 1), np.int64)
    step = np.empty(_CANDIDATES + 1)
    for frame in range(len(lags)):
        previous = totals.copy()
        for state in range(_CANDIDATES + 1):
            for origin in range(_CANDIDATES + 1):
                step[origin] = previous[origin]
                if (state == unvoiced) != (origin == unvoiced):
                    step[origin] += _VOICING_CHANGE_COST
                elif state != unvoiced and frame:
                    jump = abs(octaves[frame, state] - octaves[frame - 1, origin])
                    step[origin] += _JUMP_COST_PER_OCTAVE * jump
            came_from[frame, state] = np.argmin(step)
            own = unvoiced_costs[frame] if state == unvoiced else costs[frame, state]
            totals[state] = step.min() + own
    periods = np.zeros(len(lags))
    chosen = np.argmin(totals)
    for frame in range(len(lags) - 1, -1, -1):
        if chosen != unvoiced:
            periods[frame] = lags[frame, chosen]
        chosen = came_from[frame, chosen]
    return periods
