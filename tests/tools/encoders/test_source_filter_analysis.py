"""The glottal and formant analysers recover what synthetic vowels were made from."""

import numpy as np
import pytest
from scipy import signal

from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.dsp import lf_pulse as glottal_pulse
from edgetts.pack.codecs.formant import CUT_OFF, OPEN_QUOTIENT, TILT
from edgetts.pack.codecs.glottal import ASPIRATION, RETURN_TIME, SHAPE
from edgetts.pack.tables import EDGE_LEVEL
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.formant import frames as formant_frames
from edgetts_tools.encoders.formant.arx import QUOTIENTS, fit_arx, rk_flow
from edgetts_tools.encoders.formant.join_formants import formant_edges
from edgetts_tools.encoders.glottal import frames as glottal_frames
from edgetts_tools.encoders.glottal.source import lf_pulse
from edgetts_tools.encoders.shared.envelopes import measure_cycles

RATE, PERIOD, CYCLES = 16000, 140, 40
FRAMES = Frames(np.arange(CYCLES + 1) * PERIOD, np.ones(CYCLES, bool))
MIDDLE = CYCLES // 2
FORMANTS = np.array([650, 1200, 2500, 3400, 4500, 5500, 6400, 7300])
BANDWIDTHS = np.array([80, 90, 140, 180, 250, 300, 350, 400])
NOISE = np.random.default_rng(0).standard_normal(CYCLES * PERIOD)


def tract(formants=FORMANTS):
    poles = np.exp(np.pi * (2j * formants - BANDWIDTHS) / RATE)
    return np.poly(np.concatenate([poles, poles.conj()])).real


def vowel(source, formants=FORMANTS):
    audio = signal.lfilter([1], tract(formants), source)
    return 0.1 * audio / audio.std()


def lf_train(rd, return_time=None):
    pulse, epoch = lf_pulse(rd, return_time or (4.8 * rd - 1) / 100, PERIOD)
    return np.tile(np.roll(pulse, PERIOD // 2 - epoch), CYCLES)


def rk_train(quotient, pole=0.0):
    pulse = np.diff(rk_flow(1 + (np.arange(PERIOD + 1) / PERIOD - 1) / quotient))
    train = np.tile(np.roll(pulse * quotient * PERIOD, PERIOD // 2), CYCLES)
    return signal.lfilter([1], [1, -pole], train)


def glottal_row(source):
    return glottal_frames.analyse(vowel(source), FRAMES, RATE, 30)["rows"][MIDDLE]


def formant_analysis(source, formants=FORMANTS):
    return formant_frames.analyse(vowel(source, formants), FRAMES, RATE, 16)


@pytest.mark.parametrize("rd", [0.3, 1.0, 2.7])
@pytest.mark.parametrize("return_time", [0.0, 0.03, 0.9])
def test_every_lf_pulse_closes_as_much_as_it_opens(rd, return_time):
    pulse, epoch = lf_pulse(rd, return_time, 1000)
    assert pulse[epoch - 1] == pytest.approx(-1, abs=0.06)
    flow = np.cumsum(pulse)
    assert flow.min() > -0.005 * flow.max() and abs(flow[-1]) < 0.005 * flow.max()
    assert np.abs(np.diff(pulse[:epoch])).max() < 0.1
    assert np.all(np.diff(pulse[epoch:-2]) > -1e-3)


def test_tension_always_gives_a_valid_pulse():
    for rd in (0.0, 0.3, 1.2, 2.7, 50.0, np.nan):
        for return_time in (0.0, 0.02, 5.0, np.nan):
            for tension in np.linspace(-1, 1, 9):
                tp, te, ta = glottal_pulse.pulse_shape(rd, return_time, tension)
                assert 0 < tp < te < 2 * tp and 0 < ta < 1 - te
    assert glottal_pulse.pulse_shape(1.0, 0.02, 1.0) == pytest.approx(glottal_pulse.TENSE)
    assert glottal_pulse.pulse_shape(1.0, 0.02, -1.0) == pytest.approx(glottal_pulse.LAX)


@pytest.mark.parametrize("rd", [0.6, 1.0, 1.8])
@pytest.mark.parametrize("polarity", [1, -1])
def test_glottal_analysis_recovers_rd_polarity_and_level(rd, polarity):
    found = glottal_frames.analyse(vowel(polarity * lf_train(rd)), FRAMES, RATE, 30)
    assert np.exp(found["rows"][MIDDLE, SHAPE]) == pytest.approx(rd, rel=0.25)
    assert found["polarity"] == polarity
    assert amplitude(found["gains"][MIDDLE]) == pytest.approx(0.1, rel=0.1)


def test_glottal_analysis_follows_the_return_phase_and_the_aspiration():
    times = [0.005, 0.02, 0.08]
    found = np.exp([glottal_row(lf_train(1.0, time))[RETURN_TIME] for time in times])
    assert np.all(np.diff(found) > 0) and found == pytest.approx(times, abs=0.02)
    levels = [0.03, 0.1, 0.3]
    found = [glottal_row(lf_train(1.0) + x * NOISE / PERIOD**0.5)[ASPIRATION] for x in levels]
    assert np.exp(found) == pytest.approx(levels, rel=0.35)


@pytest.mark.parametrize("hertz", [2000, 5000])
def test_the_cut_off_is_where_noise_takes_over(hertz):
    low, high = (signal.butter(8, hertz, kind, fs=RATE, output="sos") for kind in ("low", "high"))
    pulses = np.tile(np.eye(PERIOD)[PERIOD // 2], CYCLES) * PERIOD**0.5
    audio = vowel(signal.sosfilt(low, pulses) + signal.sosfilt(high, NOISE))
    found = np.median(measure_cycles(audio, FRAMES, RATE).cut_offs) * RATE / (2 * np.pi)
    assert found == pytest.approx(hertz, abs=1000)


@pytest.mark.parametrize("quotient", QUOTIENTS[[1, 3, 5]])
def test_arx_analysis_recovers_the_open_quotient_and_the_tract(quotient):
    predictors, quotients = fit_arx(vowel(rk_train(quotient, pole=0.79)), FRAMES, RATE, 16)
    assert quotients[MIDDLE] == quotient
    assert predictors[MIDDLE] == pytest.approx(tract(), abs=0.05)


@pytest.mark.parametrize(("quotient", "pole"), [(0.5, 0.0), (0.7, 0.7)])
def test_formant_analysis_recovers_formants_and_source(quotient, pole):
    row = formant_analysis(rk_train(quotient, pole))["rows"][MIDDLE]
    angles, intensities = np.split(row[CUT_OFF + 1 :], 2)
    assert angles[:4] * RATE / (2 * np.pi) == pytest.approx(FORMANTS[:4], abs=30)
    bandwidths = -np.log1p(-np.exp(-intensities)) * RATE / np.pi
    assert bandwidths[:4] == pytest.approx(BANDWIDTHS[:4], abs=60)
    assert row[OPEN_QUOTIENT] == pytest.approx(quotient, abs=0.08)
    assert np.tanh(row[TILT]) == pytest.approx(pole, abs=0.2)


def test_the_join_cost_grows_with_formant_distance():
    def edge(second_formant):
        found = formant_analysis(
            rk_train(0.6), np.where(FORMANTS == 1200, second_formant, FORMANTS)
        )
        return formant_edges(found["rows"], found["gains"], FRAMES.voiced, RATE)[MIDDLE]

    edges = np.array([edge(hertz) for hertz in (1200, 1250, 1500, 2000)])
    assert edges.shape[1] == EDGE_LEVEL and np.abs(edges).max() < 128
    assert np.all(np.diff(np.linalg.norm(edges - edges[0], axis=1)) > 0)
