"""The residual blocks of Kokoro's vocoder, where ONNX Runtime would spend most of its time."""

from collections.abc import Mapping

import numpy as np
import onnx
from numba import njit

from edgetts_tools.teachers.kokoro.block_convolution import BlockConvolution

_DILATIONS = (1, 3, 5)
_EPSILON = 1e-5
# sin(pi t) / t as a polynomial in t squared, good to 1e-7 for |t| <= 1/2.
_SINE = tuple(map(np.float32, (3.1415926, -5.1677069, 2.5500311, -0.59804365, 0.077217307)))


class _Layer:
    """Instance normalisation steered by the style, the snake activation, then a convolution."""

    def __init__(
        self, block: str, part: str, dilation: int, operands: Mapping[str, list[np.ndarray]]
    ) -> None:
        self._style_weights, self._style_bias = operands[f"{block}/adain{part}/fc/Gemm"]
        self._alpha = operands[f"{block}/alpha{part}"][0].ravel()
        weights, self.bias = operands[f"{block}/convs{part}/Conv"]
        self.convolution = BlockConvolution(weights, dilation)

    def __call__(
        self, signal: np.ndarray, style: np.ndarray, padded: np.ndarray, result: np.ndarray
    ) -> np.ndarray:
        """Returns the output less its bias, as a view of `result`. `padded` is scratch."""
        gain, offset = np.split(self._style_weights @ style + self._style_bias, 2)
        mean, variance = _moments(signal)
        scale = (1 + gain) / np.sqrt(variance + _EPSILON)
        margin, length = self.convolution.margin, len(signal)
        padded = padded[: self.convolution.padded_length(length)]
        padded[:margin] = padded[margin + length :] = 0
        shift = offset - mean * scale
        _snake(signal, scale.astype("f"), shift.astype("f"), self._alpha, padded[margin:])
        self.convolution(padded, result)
        return result[:length]


class ResidualBlock:
    """StyleTTS 2's AdaINResBlock1. Raises KeyError if the graph does not name it as expected."""

    def __init__(self, name: str, operands: Mapping[str, list[np.ndarray]]) -> None:
        self._pairs = [
            (_Layer(name, f"1.{n}", dilation, operands), _Layer(name, f"2.{n}", 1, operands))
            for n, dilation in enumerate(_DILATIONS)
        ]

    def __call__(self, signal: np.ndarray, style: np.ndarray) -> np.ndarray:
        """Takes and returns [time, channel]."""
        rows = max(first.convolution.padded_length(len(signal)) for first, _ in self._pairs)
        padded, result = np.empty((2, rows, signal.shape[1]), "f")
        signal = signal.copy()
        for first, second in self._pairs:
            # The first layer's bias would only be taken out again by the second's normalisation.
            inner = second(first(signal, style, padded, result), style, padded, result)
            _add(signal, inner, second.bias)
        return signal


def block_operands(graph: onnx.GraphProto, scope: str) -> dict[str, list[np.ndarray]]:
    """Returns the constant inputs of the nodes in `scope`, by their names within it."""
    constants = {constant.name: constant for constant in graph.initializer}
    operands = {}
    for node in graph.node:
        if node.name.startswith(scope):
            name, own = node.name.removeprefix(scope), [n for n in node.input if n in constants]
            if own and ".alpha" in own[0]:
                name = f"{name.partition('/')[0]}/alpha{own[0].partition('.alpha')[2]}"
            operands[name] = [onnx.numpy_helper.to_array(constants[each]) for each in own]
    return operands


@njit(nogil=True, fastmath=True)
def _moments(signal: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    sums, squares = np.zeros(signal.shape[1]), np.zeros(signal.shape[1])
    for row in range(len(signal)):
        for channel in range(len(sums)):
            value = np.float64(signal[row, channel])
            sums[channel] += value
            squares[channel] += value * value
    mean = sums / len(signal)
    return mean, squares / len(signal) - mean * mean


@njit(nogil=True, fastmath=True, error_model="numpy")
def _snake(
    signal: np.ndarray, scale: np.ndarray, shift: np.ndarray, alpha: np.ndarray, result: np.ndarray
) -> None:
    """x + sin(alpha x)^2 / alpha, with a polynomial because a call of sin would not vectorise."""
    turns, inverse = alpha * np.float32(1 / np.pi), np.float32(1) / alpha
    for row in range(len(signal)):
        for channel in range(len(alpha)):
            x = signal[row, channel] * scale[channel] + shift[channel]
            t = x * turns[channel]
            t -= np.rint(t)
            s = t * t
            sine = _SINE[2] + s * (_SINE[3] + s * _SINE[4])
            sine = t * (_SINE[0] + s * (_SINE[1] + s * sine))
            result[row, channel] = x + sine * sine * inverse[channel]


@njit(nogil=True, fastmath=True)
def _add(total: np.ndarray, more: np.ndarray, bias: np.ndarray) -> None:
    for row in range(len(total)):
        for channel in range(len(bias)):
            total[row, channel] += more[row, channel] + bias[channel]
