"""Where a change of length goes, heard through the compiled decoder."""

import numpy as np
import pytest

from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes
from edgetts_tools.encoders.sinusoidal.encoder import Encoder, SinusoidalSettings

RATE, PERIOD, HALF = 16000, 128, 8  # HALF is the frames in a unit
ENCODER = Encoder.train([], RATE, SinusoidalSettings(phase_randomisation=False))


def played(phone, voiced, stretch, centre_stretch=0.0):
    """Returns the periods of a phone of two units, which comes after half of a silence."""
    audio = np.concatenate([np.zeros(HALF * PERIOD), phone.ravel(), *[phone[-1]] * HALF])
    frames = Frames(np.arange(4 * HALF + 1) * PERIOD, np.full(4 * HALF, voiced))
    tokens = ENCODER.tokens(audio, frames, np.arange(5) * HALF, np.array([50, 50, 50, np.nan]))
    codes = train_codes(count_symbols(np.concatenate(tokens), ENCODER.code_count))
    tables = {**ENCODER.tables, "sample_rate": RATE, "units.codes": codes}
    tables["prosody.centre_stretch"] = centre_stretch
    units = [range_encode(unit, codes).tobytes() for unit in tokens]
    result = decode("sinusoidal", tables, units, stretch=stretch) / 32767
    assert abs(len(result) - stretch * 3 * HALF * PERIOD) <= PERIOD / 2
    return result.reshape(-1, PERIOD)[round(stretch * HALF) : -1]  # the last one fades


def glide(gains=1.0):
    """A level vowel in which each frame has its own harmonic, to be known by."""
    cycle = 2 * np.pi * np.arange(PERIOD) / PERIOD
    marks = 0.02 * np.cos(np.outer(4 + 3 * np.arange(2 * HALF), cycle))
    return np.reshape(gains, (-1, 1)) * (0.1 * np.cos(cycle) + marks)


def frames_heard(periods):
    return np.abs(np.fft.rfft(periods * np.hanning(PERIOD)))[:, 4 : 4 + 6 * HALF : 3].argmax(axis=1)


@pytest.mark.parametrize("closure", [6, 10])
def test_a_stop_lengthens_in_its_closure(closure):
    levels = np.where(np.arange(2 * HALF) < closure, 0.0005, 0.05)
    stop = levels[:, None] * np.random.default_rng(0).standard_normal((2 * HALF, PERIOD))
    loud = np.sum(played(stop, False, 3).std(axis=1) > 0.02)
    assert 0.9 < loud / (2 * HALF - closure) < 1.9


def test_a_moderate_stretch_is_even_and_in_order():
    heard = frames_heard(played(glide(), True, 2))
    assert np.abs(heard - np.arange(len(heard)) // 2).max() <= 1
    assert np.diff(heard).min() == 0


def test_a_long_vowel_loops_in_its_middle():
    heard = frames_heard(played(glide(), True, 6))
    turned_back = heard[1:][np.diff(heard) < 0]
    assert len(turned_back) >= 4
    assert np.abs(turned_back - (HALF - 0.5)).max() < 4
    assert np.sum(np.abs(heard - (HALF - 0.5)) > 4) <= 4 * HALF  # not the 6 of an even stretch


def test_a_vowel_with_no_steady_middle_does_not_loop():
    heard = frames_heard(played(glide(0.82 ** np.arange(2 * HALF)), True, 6))
    assert np.diff(heard).min() == 0


@pytest.mark.parametrize(("stretch", "least", "most"), [(1, 8, 8), (2.5, 25, 27), (0.5, 1, 3)])
def test_the_middle_takes_the_change_when_the_pack_asks(stretch, least, most):
    heard = frames_heard(played(glide(), True, stretch, centre_stretch=1.0))
    assert least <= np.sum(np.abs(heard - (HALF - 0.5)) < HALF / 2) <= most
