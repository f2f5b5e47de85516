"""Least-squares ARX analysis with a Rosenberg-Klatt input (Mori et al. 2002, equations 1 to 7)."""

import numpy as np
from scipy import ndimage, signal

from edgetts.kernels.codecs.formant.decoder import OPEN_QUOTIENTS
from edgetts_tools.analysis.framing import Frames

QUOTIENTS = np.linspace(*OPEN_QUOTIENTS, 8)
_WINDOW = (0.3, 0.8, 1.0, 0.8, 0.3)  # in frames, about 35 ms
_TILT_DB, _TILT_HZ = 15.0, 3000.0
# Filtering input and output alike keeps equation 1, and whitens its error.
_PREFILTER = (1.0, -0.95)


def rk_flow(opened: np.ndarray) -> np.ndarray:
    """Returns the integral of equation 6, for times as shares of the open phase."""
    opened = np.clip(opened, 0, 1)
    return opened * opened * (1 - opened)


def fit_arx(
    audio: np.ndarray, frames: Frames, rate: int, order: int
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each frame's A(z) and open quotient. An unvoiced frame has no input, so is AR."""
    grams = _grams(signal.lfilter(_PREFILTER, 1, audio), _inputs(frames, rate), frames, order)
    past, inputs = slice(1, order + 1), slice(order + 1, None)
    ridge = (1e-5 * grams[:, :1, :1] + 1e-12) * np.eye(order)
    # What the past explains of the output and of each input; the rest decides between the inputs.
    solved = np.linalg.solve(grams[:, past, past] + ridge, grams[:, past])
    unexplained = grams - grams[:, :, past] @ solved
    crosses = unexplained[:, 0, inputs]
    gains = crosses / (np.diagonal(unexplained, axis1=1, axis2=2)[:, inputs] + 1e-9)
    savings = gains * np.abs(crosses)  # in squared error, signed by the recording's polarity
    polarity = 1 if savings.max(axis=1).sum() >= -savings.min(axis=1).sum() else -1
    best, frame = np.argmax(polarity * savings, axis=1), np.arange(len(grams))
    gain = gains[frame, best] * frames.voiced
    predictors = gain[:, None] * solved[frame, :, order + 1 + best] - solved[:, :, 0]
    return np.insert(predictors, 0, 1, axis=1), QUOTIENTS[best]


def _inputs(frames: Frames, rate: int) -> np.ndarray:
    """Returns [sample, open quotient] pulse trains that close in the middle of voiced frames."""
    count = len(frames.voiced)
    cycles = np.interp(np.arange(frames.bounds[-1] + 1), frames.bounds, np.arange(count + 1)) - 0.5
    closing = np.ceil(cycles)
    voiced = np.append(frames.voiced, False)[closing.astype(int)]
    flows = rk_flow(1 - ((closing - cycles) * voiced) / QUOTIENTS[:, None])
    # The pole that is _TILT_DB down at _TILT_HZ.
    loss = 10 ** (_TILT_DB / 10)
    middle = (loss - np.cos(2 * np.pi * _TILT_HZ / rate)) / (loss - 1)
    pole = middle - np.sqrt(middle**2 - 1)
    return signal.lfilter(_PREFILTER, (1, -pole), np.diff(flows)).T


def _grams(output: np.ndarray, inputs: np.ndarray, frames: Frames, order: int) -> np.ndarray:
    """Returns the products of s(n), s(n - 1)... and the inputs, summed around each frame."""
    lagged = np.lib.stride_tricks.sliding_window_view(np.pad(output, (order, 0)), order + 1)
    columns = np.hstack([lagged[: len(inputs), ::-1], inputs])
    grams = np.array([part.T @ part for part in np.split(columns, frames.bounds[1:-1])])
    # Levelling each frame's speech stands in for a_v, which changes within a window.
    scales = np.ones(grams.shape[:2])
    scales[:, : order + 1] = 1 / np.sqrt(grams[:, :1, 0] + 1e-12)
    return ndimage.convolve1d(grams * scales[:, None] * scales[..., None], _WINDOW, axis=0)
