"""Tension on a synthetic voice, against equation 6's own pulses."""

import numpy as np
import pytest

from edgetts.kernels.dsp.lf_pulse import pulse_shape, rd_shape, write_flow
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes
from edgetts_tools.encoders.sinusoidal.encoder import Encoder, SinusoidalSettings

PITCH_HZ, CYCLES, HARMONICS = 200, 24, slice(1, 7)


def pulse_levels(tension, samples=2000):
    shape, flow = pulse_shape(1.0, rd_shape(1.0)[2], tension), np.zeros(samples + 1, np.float32)
    write_flow(flow, shape, shape[1] * samples, float(samples))
    return 20 * np.log10(np.abs(np.fft.rfft(np.diff(flow)))[HARMONICS])


def played_levels(rate, **controls):
    period = rate // PITCH_HZ
    cycle = 2 * np.pi * np.arange(CYCLES * period) / period
    audio = sum(0.1 / number * np.cos(number * cycle) for number in range(1, 15))
    encoder = Encoder.train([], rate, SinusoidalSettings(phase_randomisation=False))
    frames = Frames(np.arange(CYCLES + 1) * period, np.full(CYCLES, True))
    tokens = encoder.tokens(audio, frames, np.array([0, CYCLES]), np.array([50.0]))
    codes = train_codes(count_symbols(np.concatenate(tokens), encoder.code_count))
    tables = {**encoder.tables, "sample_rate": rate, "units.codes": codes}
    played = decode("sinusoidal", tables, [range_encode(tokens[0], codes).tobytes()], **controls)
    middle = played[8 * period : 16 * period].reshape(8, period).mean(axis=0)
    return 20 * np.log10(np.abs(np.fft.rfft(middle))[HARMONICS])


@pytest.mark.parametrize("rate", [8000, 24000, 48000])  # each has its own size of window
@pytest.mark.parametrize("tension", [-0.3, 0.3])
def test_the_harmonics_change_as_the_mixed_pulses_do(rate, tension):
    found = played_levels(rate, tension=tension) - played_levels(rate)
    wanted = pulse_levels(tension) - pulse_levels(0.0)
    assert found - found[0] == pytest.approx(wanted - wanted[0], abs=1.5)
