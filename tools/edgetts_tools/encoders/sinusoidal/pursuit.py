"""Analysis by synthesis: fits one sinusoid near each harmonic, the strongest first."""

import math

import numpy as np

from edgetts_tools.jit import cached_njit

_SWEEPS = 2  # the second refits each component with its neighbours taken away
_LEAKAGE_SLOTS = 4  # how far to either side a component is subtracted


@cached_njit(fastmath=True, nogil=True)
def pursue(
    error: np.ndarray, shape: np.ndarray, spacing: float, slots: int, straying: float
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each slot's phasor, and its frequency in bins, that minimise the weighted error.

    For a window w, gain envelope g and signal s, `error` starts as the spectrum of w g s, and
    `shape` is that of w g g: what a component of the model leaves in it. Harmonics are `spacing`
    bins apart. A component at the edge of its slot has to explain `straying` more to be chosen.
    """
    phasors, bins = np.zeros(slots, np.complex64), np.zeros(slots, np.int64)
    peaks = np.zeros(slots)
    for slot in range(1, slots):
        bins[slot] = _best_bin(error, slot, spacing, straying)
        peaks[slot] = abs(error[bins[slot]])
    reach = int(_LEAKAGE_SLOTS * spacing)
    for sweep in range(_SWEEPS):
        peaks_left = peaks.copy()
        for _ in range(1, slots):
            slot = 1 + int(peaks_left[1:].argmax())
            peaks_left[slot] = -1
            if sweep:
                _add(error, shape, bins[slot], phasors[slot], reach)
            bins[slot] = _best_bin(error, slot, spacing, straying)
            phasors[slot] = error[bins[slot]] * (2 / shape[0].real)
            _add(error, shape, bins[slot], -phasors[slot], reach)
    return phasors, bins


@cached_njit(fastmath=True)
def _best_bin(error: np.ndarray, slot: int, spacing: float, straying: float) -> int:
    best, chosen = -1.0, 0
    stop = min(math.ceil((slot + 0.5) * spacing), len(error))
    for k in range(math.ceil((slot - 0.5) * spacing), stop):
        distance = 2 * (k / spacing - slot)
        score = (error[k].real ** 2 + error[k].imag ** 2) * (1 - straying * distance * distance)
        if score > best:
            best, chosen = score, k
    return chosen


@cached_njit(fastmath=True)
def _add(error: np.ndarray, shape: np.ndarray, at: int, phasor: complex, reach: int) -> None:
    half = np.complex64(0.5 * phasor)
    above = error[at : at + reach]
    for k in range(len(above)):
        above[k] += half * shape[k]
    for k in range(1, min(reach, at + 1)):
        error[np.uintp(at - k)] += half * np.conj(shape[np.uintp(k)])
    # The component's image at the negative frequency reaches the lowest bins.
    for k in range(reach - at):
        error[k] += np.conj(half) * shape[at + k]
