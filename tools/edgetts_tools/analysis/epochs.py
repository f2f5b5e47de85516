"""Finds glottal closures as the chain of residual peaks that best follows the pitch track."""

import numpy as np
from scipy import fft, linalg, ndimage, signal

from edgetts_tools.analysis.lpc import whitened
from edgetts_tools.analysis.pitch import (
    HOP_SECONDS,
    continuous_log_pitch,
    refined_peak,
    similarity,
)
from edgetts_tools.jit import cached_njit

_PULSE_BAND_HZ = 2000
_PERIOD_COST = 4.0
_SIMILARITY_WEIGHT = 1.5
_SHORTEST_STEP, _LONGEST_STEP = 0.55, 1.6  # of the tracked period
_RUN_MARGIN_SECONDS = 0.009
_FEWEST_EPOCHS = 3
# How firmly an epoch is held to its residual peak, against keeping in step with its neighbours.
_PEAK_ANCHOR = 0.02


def _pulse_envelope(audio: np.ndarray, rate: int) -> np.ndarray:
    """Returns the LPC residual's envelope, which peaks at closures whatever the polarity."""
    emphasised = signal.lfilter([1, -0.97], 1, audio)
    residual = whitened(emphasised, rate // 1000 + 2, round(HOP_SECONDS * rate))
    band = signal.sosfiltfilt(signal.butter(2, _PULSE_BAND_HZ, fs=rate, output="sos"), residual)
    return np.abs(signal.hilbert(band, fft.next_fast_len(len(band))))[: len(band)]


def find_epochs(audio: np.ndarray, f0: np.ndarray, rate: int) -> list[np.ndarray]:
    """Returns the epochs of each voiced stretch, in fractional samples."""
    pulses = _pulse_envelope(audio, rate)
    hop = HOP_SECONDS * rate
    frame_times = np.arange(len(f0)) * hop
    periods = rate / np.exp(np.interp(np.arange(len(audio)), frame_times, continuous_log_pitch(f0)))
    span = round(1.5 * np.median(periods))
    heights = pulses / (ndimage.maximum_filter1d(pulses, span) + 1e-12)
    peaks = signal.find_peaks(heights, distance=max(rate // 3000, 1))[0]

    padding = round(2 * periods.max())
    waveform = np.pad(audio.astype(np.float64), padding)
    margin = _RUN_MARGIN_SECONDS * rate
    changes = np.flatnonzero(np.diff(f0 > 0, prepend=False, append=False)).reshape(-1, 2)
    runs: list[np.ndarray] = []
    for first, stop in changes:
        earliest = first * hop - margin
        if runs:
            earliest = max(earliest, runs[-1][-1] + periods[int(runs[-1][-1])] * _SHORTEST_STEP)
        inside = peaks[slice(*np.searchsorted(peaks, (earliest, (stop - 1) * hop + margin)))]
        chain = _best_chain(waveform, inside + padding, heights[inside], periods[inside])
        if len(chain) >= _FEWEST_EPOCHS:
            runs.append(np.clip(_in_step(waveform, chain) - padding, 0, len(audio) - 1))
    return runs


@cached_njit(nogil=True)
def _cycle_similarity(waveform: np.ndarray, first: int, second: int, period: int) -> float:
    lead = period // 3
    return similarity(waveform[first - lead :][:period], waveform[second - lead :][:period])


@cached_njit(nogil=True)
def _best_chain(
    waveform: np.ndarray, peaks: np.ndarray, heights: np.ndarray, periods: np.ndarray
) -> np.ndarray:
    if not len(peaks):
        return peaks
    totals = np.empty(len(peaks))
    came_from = np.full(len(peaks), -1)
    for index, peak in enumerate(peaks):
        period = periods[index]
        # Starting late is allowed, at a price above that of any cycle left out.
        best = 3.0 * max((peak - peaks[0]) / period - 1, 0.0)
        for earlier in range(index - 1, -1, -1):
            step = (peak - peaks[earlier]) / period
            if step > _LONGEST_STEP:
                break
            if step >= _SHORTEST_STEP:
                alike = _cycle_similarity(waveform, peaks[earlier], peak, int(period))
                cost = _PERIOD_COST * abs(np.log(step)) + _SIMILARITY_WEIGHT * (1 - alike)
                if totals[earlier] + cost < best:
                    best, came_from[index] = totals[earlier] + cost, earlier
        totals[index] = best + 1 - heights[index]
    last = np.argmin(totals + 3.0 * np.maximum((peaks[-1] - peaks) / periods - 1, 0.0))
    chain = []
    while last >= 0:
        chain.append(peaks[last])
        last = came_from[last]
    return np.array(chain[::-1])


@cached_njit(nogil=True)
def _best_lags(waveform: np.ndarray, chain: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    lags, confidence = np.diff(chain).astype(np.float64), np.zeros(len(chain) - 1)
    for index in range(len(lags)):
        period = chain[index + 1] - chain[index]
        reach = max(period // 10, 2)
        curve = np.empty(2 * reach + 1)
        for shift in range(len(curve)):
            later = chain[index + 1] + shift - reach
            curve[shift] = _cycle_similarity(waveform, chain[index], later, period)
        best = int(np.argmax(curve))
        if 0 < best < 2 * reach:
            lags[index] += refined_peak(curve, best) - reach
            confidence[index] = max(curve[best], 0.0) ** 2
    return lags, confidence


def _in_step(waveform: np.ndarray, chain: np.ndarray) -> np.ndarray:
    """Moves peaks by least squares until successive cycles line up, which delta coding needs."""
    lags, confidence = _best_lags(waveform, chain)
    pull = confidence * (lags - np.diff(chain))
    before, after = np.append(0, confidence), np.append(confidence, 0)
    system = np.stack([-before, _PEAK_ANCHOR + before + after])
    return chain + linalg.solveh_banded(system, np.append(0, pull) - np.append(pull, 0))
