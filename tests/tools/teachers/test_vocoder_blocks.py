"""The quick forms of Kokoro's layers, against the plain ones."""

import numpy as np
import pytest

from edgetts_tools.teachers.kokoro.block_convolution import BlockConvolution
from edgetts_tools.teachers.kokoro.model import Prosody
from edgetts_tools.teachers.kokoro.residual_blocks import ResidualBlock
from edgetts_tools.teachers.kokoro.word_timing import pauses_and_pitches


def convolved(signal, weights, dilation):
    taps = weights.shape[2]
    padded = np.pad(signal, ((dilation * (taps // 2),) * 2, (0, 0)))
    return sum(padded[tap * dilation :][: len(signal)] @ weights[..., tap].T for tap in range(taps))


@pytest.mark.parametrize("length", [1, 22, 3001])
@pytest.mark.parametrize(("taps", "dilation"), [(3, 1), (7, 3), (11, 1), (11, 5)])
def test_blocks_give_the_direct_convolution(taps, dilation, length):
    random = np.random.default_rng(0)
    signal, weights = random.normal(size=(length, 5)), random.normal(size=(4, 5, taps))
    convolution = BlockConvolution(weights, dilation)
    padded = np.zeros((convolution.padded_length(length), 5), "f")
    padded[convolution.margin :][:length] = signal
    result = np.zeros((len(padded), 4), "f")
    convolution(padded, result)
    assert result[:length] == pytest.approx(convolved(signal, weights, dilation), abs=1e-4)


def test_a_residual_block_follows_its_definition():
    def normal(*shape):
        return random.normal(0, 0.4, shape).astype("f")

    random, operands = np.random.default_rng(0), {}
    signal, style = normal(300, 6), normal(8)
    wanted = signal
    for number, dilation in enumerate((1, 3, 5)):
        inner = wanted
        for part, spacing in ((f"1.{number}", dilation), (f"2.{number}", 1)):
            steering = operands[f"b/adain{part}/fc/Gemm"] = [normal(12, 8), normal(12)]
            (alpha,) = operands[f"b/alpha{part}"] = [1 + normal(6) ** 2]
            weights, bias = operands[f"b/convs{part}/Conv"] = [normal(6, 6, 7), normal(6)]
            gain, offset = np.split(steering[0] @ style + steering[1], 2)
            inner = (1 + gain) * (inner - inner.mean(0)) / np.sqrt(inner.var(0) + 1e-5) + offset
            inner = convolved(inner + np.sin(alpha * inner) ** 2 / alpha, weights, spacing) + bias
        wanted = wanted + inner
    assert ResidualBlock("b", operands)(signal, style) == pytest.approx(wanted, abs=2e-3)


def test_a_silence_goes_to_the_word_before_it():
    frames = np.array([10, 5, 5, 2, 5, 5, 12, 5, 5, 10])
    energy, f0 = np.full(128, 7.0), np.repeat([100.0, 200, 0], [39, 37, 52])
    energy[:14] = energy[60:80] = energy[104:] = -9
    pauses, pitches = pauses_and_pitches("ab cd ef", Prosody(frames, f0, energy))
    assert pauses[:2] == pytest.approx([0, 0.2375])
    assert np.exp(pitches) == pytest.approx([100, 200, np.nan], nan_ok=True)
