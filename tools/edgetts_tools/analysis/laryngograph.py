"""Finds glottal closures as the peaks of a laryngograph's derivative (Acero 1998, section 3.1)."""

import numpy as np
from scipy import ndimage, signal

from edgetts_tools.analysis.epochs import find_epochs
from edgetts_tools.analysis.pitch import HIGHEST_HZ, LOWEST_HZ, refined_peak, track_pitch

_BAND_HZ = 100, 4000
_EMPHASIS = 0.95
_SHARE_OF_STRONG_PEAKS = 0.12
_SHARE_OF_NEIGHBOURS = 0.3
_NOISE_MARGIN = 6
_SHORTEST_STEP = 0.45  # of the median period
_SILENT_DB = -42
_FEWEST_EPOCHS = 3
_LONGEST_DELAY_SECONDS = 0.004  # 1.4 m of air
_DELAY_SPREAD_SECONDS = 0.0002


def laryngograph_epochs(
    speech: np.ndarray, laryngograph: np.ndarray, rate: int
) -> list[np.ndarray]:
    """Returns the epochs of each voiced stretch as the microphone heard them, in samples."""
    closures = _closures(laryngograph, rate)
    epochs = closures + _delay(speech, closures, rate)
    epochs = epochs[(epochs >= 0) & (epochs <= len(speech) - 1)]
    # The larynx also moves in pauses, and in swallowing.
    power = ndimage.uniform_filter1d(speech**2, rate // 50)
    epochs = epochs[power[epochs.astype(int)] > np.percentile(power, 95) * 10 ** (_SILENT_DB / 10)]
    periods = np.diff(epochs)
    breaks = np.flatnonzero((periods > rate / LOWEST_HZ) | (periods < rate / HIGHEST_HZ))
    return [run for run in np.split(epochs, breaks + 1) if len(run) >= _FEWEST_EPOCHS]


def laryngograph_delay(speech: np.ndarray, laryngograph: np.ndarray, rate: int) -> float:
    """Returns the seconds from a closure to its pulse at the microphone, or 0 if there is none."""
    return _delay(speech, _closures(laryngograph, rate), rate) / rate


def _closures(laryngograph: np.ndarray, rate: int) -> np.ndarray:
    edges = _BAND_HZ[0], min(_BAND_HZ[1], 0.45 * rate)
    band = signal.sosfiltfilt(
        signal.butter(2, edges, "bandpass", fs=rate, output="sos"), laryngograph
    )
    slope = signal.lfilter([1, -_EMPHASIS], 1, band)
    # The folds close faster than they open, which gives the polarity.
    slope *= np.sign(np.sum(slope**3))
    noise = np.percentile(ndimage.uniform_filter1d(np.abs(slope), rate // 50), 5)
    floor = max(_SHARE_OF_STRONG_PEAKS * np.percentile(slope, 99.5), _NOISE_MARGIN * noise)
    nearby = ndimage.maximum_filter1d(slope, rate // LOWEST_HZ)
    threshold = np.maximum(floor, _SHARE_OF_NEIGHBOURS * nearby)
    peaks = signal.find_peaks(slope, threshold, distance=rate / HIGHEST_HZ)[0]
    if len(peaks) > 1:
        # A closure in two steps must count once.
        shortest = _SHORTEST_STEP * min(np.median(np.diff(peaks)), rate / LOWEST_HZ)
        peaks = signal.find_peaks(slope, threshold, distance=max(shortest, rate / HIGHEST_HZ))[0]
    return np.array([refined_peak(slope, peak) for peak in peaks])


def _delay(speech: np.ndarray, closures: np.ndarray, rate: int) -> float:
    """Returns the commonest lag from a closure to an acoustic epoch, in samples."""
    runs = find_epochs(speech, track_pitch(speech, rate), rate)
    if not runs:
        return 0.0
    lags = np.subtract.outer(np.concatenate(runs), closures).ravel()
    longest = _LONGEST_DELAY_SECONDS * rate
    # A recorder may put its channels slightly out of step either way.
    lags = np.sort(lags[(lags > -longest / 4) & (lags < longest)])
    if not len(lags):
        return 0.0
    spread = _DELAY_SPREAD_SECONDS * rate
    starts, stops = np.searchsorted(lags, (lags - spread, lags + spread), "right")
    densest = np.argmax(stops - starts)
    return float(np.median(lags[starts[densest] : stops[densest]]))
