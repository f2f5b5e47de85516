"""Linear prediction. A predictor holds the coefficients of A(z), starting with 1."""

import numpy as np

from edgetts_tools.jit import cached_njit

_ROOT_GRID = 1024
_BISECTIONS = 14


@cached_njit(nogil=True, fastmath=True)
def autocorrelation(windowed: np.ndarray, order: int) -> np.ndarray:
    lags = np.zeros(order + 1)
    for lag in range(order + 1):
        later = windowed[lag:]
        total = 0.0
        for n in range(len(later)):
            total += later[n] * windowed[n]
        lags[lag] = total
    return lags


@cached_njit(nogil=True)
def levinson(lags: np.ndarray) -> np.ndarray:
    """Returns the predictor for an autocorrelation, by the Levinson-Durbin recursion."""
    predictor = np.zeros(len(lags))
    predictor[0] = 1.0
    # A floor 50 dB down keeps silence and band-limited audio well conditioned.
    error = lags[0] * (1 + 1e-5) + 1e-14
    for order in range(1, len(lags)):
        reflection = -np.sum(predictor[:order] * lags[order:0:-1]) / error
        predictor[1 : order + 1] += reflection * predictor[:order][::-1].copy()
        error *= 1 - reflection * reflection
    return predictor


@cached_njit(nogil=True, fastmath=True)
def _chebyshev(series: np.ndarray, x: float) -> float:
    newer = older = 0.0
    for coefficient in series[:-1]:
        newer, older = coefficient + 2 * x * newer - older, newer
    return float(x * newer - older + 0.5 * series[-1])


_GRID = np.cos(np.linspace(0, np.pi, _ROOT_GRID + 1))


@cached_njit(nogil=True)
def line_spectral_pairs(predictor: np.ndarray) -> np.ndarray:
    """Returns the LSPs of an even-order predictor, in radians and ascending."""
    order = len(predictor) - 1
    series = np.ones((2, order // 2 + 1))
    for i in range(1, order // 2 + 1):
        series[0, i] = predictor[i] + predictor[order + 1 - i] - series[0, i - 1]
        series[1, i] = predictor[i] - predictor[order + 1 - i] + series[1, i - 1]

    # Evenly spaced pairs, a flat spectrum, stand in for any root that the grid misses.
    pairs = np.arange(1, order + 1) * np.pi / (order + 1)
    upper, point = 1.0, 1
    for root in range(order):
        polynomial = series[root % 2]  # the roots of the two polynomials alternate
        positive = _chebyshev(polynomial, upper) > 0
        while point <= _ROOT_GRID and (_chebyshev(polynomial, _GRID[point]) > 0) == positive:
            upper, point = _GRID[point], point + 1
        if point > _ROOT_GRID:
            return np.sort(pairs)
        lower = _GRID[point]
        for _ in range(_BISECTIONS):
            middle = 0.5 * (upper + lower)
            if (_chebyshev(polynomial, middle) > 0) == positive:
                upper = middle
            else:
                lower = middle
        pairs[root] = np.arccos(upper)
    return pairs


@cached_njit(nogil=True, fastmath=True)
def inverse_filter(signal: np.ndarray, bounds: np.ndarray, predictors: np.ndarray) -> np.ndarray:
    """Returns the residual, using `predictors[i]` from `bounds[i]` up to `bounds[i + 1]`."""
    residual = np.zeros(len(signal))
    for frame, predictor in enumerate(predictors):
        for n in range(bounds[frame], bounds[frame + 1]):
            for lag in range(min(len(predictor), n + 1)):
                residual[n] += predictor[lag] * signal[n - lag]
    return residual


@cached_njit(nogil=True)
def whitened(signal: np.ndarray, order: int, hop: int) -> np.ndarray:
    """Returns the residual of a fixed-rate analysis, whose windows span five hops."""
    window = np.hanning(5 * hop)
    padded = np.concatenate((np.zeros(2 * hop), signal, np.zeros(3 * hop)))
    bounds = np.minimum(np.arange(0, len(signal) + hop, hop), len(signal))
    predictors = np.empty((len(bounds) - 1, order + 1))
    for frame, start in enumerate(bounds[:-1]):
        predictors[frame] = levinson(
            autocorrelation(padded[start : start + 5 * hop] * window, order)
        )
    return inverse_filter(signal, bounds, predictors)
