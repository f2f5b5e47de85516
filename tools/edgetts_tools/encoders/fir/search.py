"""Chooses the `fir` codec's steps, leaks and deltas for the least error plus a price for each bit.

Errors are squared and counted in the steps that `allocation` wants, so one price serves all.
"""

import numpy as np

from edgetts.kernels.base import Record
from edgetts.kernels.codecs.fir.stream import (
    LEAK_COUNT,
    LEAKS,
    PRECISIONS,
    band_start,
    step_gain,
)
from edgetts.kernels.codecs.shared.frames import amplitude, is_predicted
from edgetts_tools.jit import cached_njit

_LARGEST_DELTA = 8000
_PATHS = 3
_PATH = np.dtype([("bits", "f8"), ("value", "f8"), ("delta", "i4"), ("parent", "i4")])
_BAND_BIT_PRICE = 0.12  # a fine quantiser's slope: each bit quarters an error of 1/12
_DELTA_BIT_PRICE = 0.09  # lower, because a delta that is left out also dulls the speech
_CHANGE_BITS = 1.5  # for each step that a precision or leak is from the band below
_ROUNDING = 0.41  # stands in for `choose_deltas` when a band is only being tried
_UNREACHED = 1e30
# The codes are trained after the deltas are chosen, so a geometric law stands in for them. These
# are the bits for each step of a delta, by the weighted sum of its six neighbours' sizes.
_BITS_PER_STEP = np.log2(1 + 7 / (np.arange(64) + 0.5))


@cached_njit()
def choose_bands(unit: Record, spectra: np.ndarray, edges: np.ndarray, wanted: np.ndarray) -> None:
    """Sets each band's precision and leak. `wanted` holds fractional precisions, or 0 for noise."""
    precisions, leaks = unit.fir.precisions, unit.fir.leaks
    scratch = np.zeros(spectra.shape[1], np.float32)
    for band in range(len(wanted)):
        precisions[band] = leaks[band] = 0
        if not wanted[band]:
            continue
        nearest, fitted = round(wanted[band]), _fitted_leak(unit, spectra, edges, band)
        # The leak is settled at the nearest precision, and then kept for those on either side.
        least, best, best_leak = np.inf, nearest, fitted
        for finer, leakier in ((0, 0), (0, 1), (0, -1), (1, 0), (-1, 0)):
            precision, leak = nearest + finer, best_leak if finer else fitted + leakier
            if not (0 < precision < PRECISIONS and 0 <= leak < LEAK_COUNT):
                continue
            error, bits = _try_band(unit, spectra, edges, band, precision, leak, scratch)
            if band:
                bits += _CHANGE_BITS * abs(precision - precisions[band - 1])
                bits += _CHANGE_BITS * abs(leak - leaks[band - 1])
            cost = error * 2 ** (wanted[band] - precision) + _BAND_BIT_PRICE * bits
            if cost < least:
                least, best, best_leak = cost, precision, leak
        precisions[band], leaks[band] = best, best_leak


@cached_njit(fastmath=True)
def _fitted_leak(unit: Record, spectra: np.ndarray, edges: np.ndarray, band: int) -> int:
    cross, energy = 0.0, 1e-20
    for frame in range(unit.count):
        if is_predicted(unit, frame):
            start = band_start(edges, band, unit.lengths[frame])
            for k in range(start, band_start(edges, band + 1, unit.lengths[frame])):
                cross += spectra[frame, k] * spectra[frame - 1, k]
                energy += spectra[frame - 1, k] ** 2
    return int(np.argmin(np.abs(LEAKS - cross / energy)))


@cached_njit(fastmath=True)
def _try_band(
    unit: Record,
    spectra: np.ndarray,
    edges: np.ndarray,
    band: int,
    precision: int,
    leak: int,
    decoded: np.ndarray,
) -> tuple[float, float]:
    """Returns the error, in its own steps, and the bits of a band under plain rounding."""
    error = bits = 0.0
    counts, sums = np.zeros(2), np.zeros(2)  # of direct and of predicted deltas
    decoded[:] = 0
    for frame in range(unit.count):
        weight = LEAKS[leak] if is_predicted(unit, frame) else 0.0
        step = amplitude(step_gain(unit, frame, precision))
        start = band_start(edges, band, unit.lengths[frame])
        stop = band_start(edges, band + 1, unit.lengths[frame])
        total = 0.0
        for k in range(start, stop):
            miss = (spectra[frame, k] - weight * decoded[k]) / step
            size = np.floor(abs(miss) + _ROUNDING)
            decoded[k] = weight * decoded[k] + np.copysign(size, miss) * step
            error += (abs(miss) - size) ** 2
            total += size
            bits += size > 0
        counts[int(weight > 0)] += stop - start
        sums[int(weight > 0)] += total
    for kind in range(2):
        if sums[kind]:
            mean = sums[kind] / counts[kind]
            bits += counts[kind] * ((1 + mean) * np.log2(1 + mean) - mean * np.log2(mean))
    return error, bits


@cached_njit(fastmath=True)
def choose_deltas(
    unit: Record, spectra: np.ndarray, weights: np.ndarray, edges: np.ndarray, wanted: np.ndarray
) -> np.ndarray:
    """Returns [frame, coefficient] deltas, in steps. `weights` is [frame, band, point]."""
    count, width, points = unit.count, unit.lengths[: unit.count].max(), weights.shape[2]
    steps, leaks, prices = np.zeros((3, width, count))
    top = 0
    for frame in range(count):
        length = unit.lengths[frame]
        for band in range(len(wanted)):
            precision = unit.fir.precisions[band]
            if not precision:
                continue
            start, stop = band_start(edges, band, length), band_start(edges, band + 1, length)
            step = amplitude(step_gain(unit, frame, precision))
            leak = LEAKS[unit.fir.leaks[band]] if is_predicted(unit, frame) else 0.0
            price = 2 ** (wanted[band] - precision) / step**2 / _DELTA_BIT_PRICE
            for k in range(start, stop):
                point = (2 * (k - start) + 1) * points // (2 * (stop - start))
                steps[k, frame], leaks[k, frame] = step, leak
                prices[k, frame] = price * weights[frame, band, point]
            top = max(top, stop)

    deltas = np.zeros((width + 2, count), np.int32)  # from row 2, so that each has two below
    paths = np.zeros((count + 1, _PATHS), _PATH)
    for k in range(top):
        _search_coefficient(deltas[k : k + 3], paths, spectra[:, k], steps[k], leaks[k], prices[k])
    return deltas[2:].T


@cached_njit(fastmath=True)
def _search_coefficient(
    deltas: np.ndarray,
    paths: np.ndarray,
    targets: np.ndarray,
    steps: np.ndarray,
    leaks: np.ndarray,
    prices: np.ndarray,
) -> None:
    """Fills the last of three rows of `deltas`. `prices` are the bits that a squared error costs.

    A delta lives on in the frames that are predicted from it, so the best few paths are followed.
    """
    for frame in range(len(steps)):
        for rank in range(_PATHS):
            paths[frame + 1, rank].bits = _UNREACHED
        step, below = steps[frame], 2 * abs(deltas[1, frame]) + abs(deltas[0, frame])
        for parent in range(_PATHS if leaks[frame] else 1):
            path = paths[frame, parent]
            if path.bits >= _UNREACHED:
                break
            guess = leaks[frame] * path.value
            miss = targets[frame] - guess
            around = below + (3 * abs(path.delta) if frame else below)
            slope = _BITS_PER_STEP[min(around, len(_BITS_PER_STEP) - 1)]
            under = min(int(abs(miss) / step), _LARGEST_DELTA) if step else 0
            for size in range(under, under + (2 if step else 1)):
                bits = path.bits + slope * size + (size > 0)
                bits += prices[frame] * (abs(miss) - size * step) ** 2
                rank = _PATHS
                while rank and bits < paths[frame + 1, rank - 1].bits:
                    rank -= 1
                    if rank + 1 < _PATHS:
                        paths[frame + 1, rank + 1] = paths[frame + 1, rank]
                if rank < _PATHS:
                    new, delta = paths[frame + 1, rank], size if miss > 0 else -size
                    new.bits, new.value = bits, guess + delta * step
                    new.delta, new.parent = delta, parent
    rank = 0
    for frame in range(len(steps), 0, -1):
        deltas[2, frame - 1], rank = paths[frame, rank].delta, paths[frame, rank].parent
