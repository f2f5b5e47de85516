"""The `cepstral`, `sinusoidal` and `fir-vq` codecs, from synthetic signals through the decoder."""

from ctypes import sizeof
from functools import cache

import numpy as np
import pytest
from scipy import signal

from edgetts.kernels.base import record_type
from edgetts.kernels.codecs.cepstral import stream as cepstral_stream
from edgetts.kernels.codecs.fir_vq import stream as vq_stream
from edgetts.kernels.codecs.sinusoidal import stream as sinusoidal_stream
from edgetts.kernels.codecs.sinusoidal.joins import best_delay
from edgetts.pack.codecs.cepstral import ORDER, WIDTH
from edgetts.pack.codecs.sinusoidal import Phasors
from edgetts.pack.pack import point_at, table_fields
from edgetts.pack.schema import CODECS
from edgetts.pack.tables import Span
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.cepstral.analysis import Analyser
from edgetts_tools.encoders.cepstral.quantise import Books, quantise
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes
from edgetts_tools.encoders.sinusoidal import analysis as sinusoidal_analysis
from edgetts_tools.errors import BuildError

RATE, PERIOD, COUNT = 16000, 128, 40
FORMANTS = (620, 1250, 2500)
both = pytest.mark.parametrize("codec", ["cepstral", "sinusoidal"])
each = pytest.mark.parametrize("codec", ["cepstral", "sinusoidal", "fir-vq"])


def even_frames(period=PERIOD, voiced=True):
    return Frames(np.arange(COUNT + 1) * period, np.full(COUNT, voiced))


def tract(formants, rate):
    poles = np.exp((-np.pi * 150 + 2j * np.pi * np.array(formants)) / rate)
    return np.poly([*poles, *poles.conj()]).real


def vowel(formants=FORMANTS, rate=RATE, period=PERIOD, lateness=0):
    pulses = np.arange(COUNT * period) % period == period // 2 + lateness
    audio = signal.lfilter([1], tract(formants, rate), pulses - 1 / period)
    return 0.1 * audio / audio.std(), even_frames(period)


def hiss(voiced, seed=0):
    """If voiced, it lies over two harmonics."""
    cycles = 2 * np.pi * np.arange(COUNT * PERIOD) / PERIOD
    audio = 0.03 * np.random.default_rng(seed).standard_normal(len(cycles))
    audio += voiced * (0.08 * np.cos(cycles) + 0.03 * np.cos(2 * cycles))
    return audio, even_frames(voiced=voiced)


@cache
def trained(codec, rate=RATE, **settings):
    scales = np.random.default_rng(0).uniform(0.8, 1.2, (14, 3))
    clips = [vowel(FORMANTS * scale, rate, rate // 125) for scale in (1, *scales)]
    clips += [hiss(seed % 2 == 0, seed) for seed in range(1, 9)]
    kind = encoder_class(codec)
    return kind.train(clips, rate, kind.Settings(**settings))


def encoded(encoder, audio, frames):
    cuts = np.arange(0, COUNT + 1, 8)
    tokens = encoder.tokens(audio, frames, cuts, np.full(len(cuts) - 1, encoder.quality_range[1]))
    codes = train_codes(count_symbols(np.concatenate(tokens), encoder.code_count))
    tables = {**encoder.tables, "sample_rate": encoder.rate, "units.codes": codes}
    return tables, [range_encode(unit, codes).tobytes() for unit in tokens]


def copied(codec, clip, settings=None, rate=RATE, **changes):
    encoder = trained(codec, rate, **settings or {})
    return decode(codec, *encoded(encoder, *clip), **changes) / 32767


def harmonics_db(audio, period):
    periods = len(audio) // period - 8
    cycle = audio[4 * period :][: periods * period].reshape(periods, period).mean(axis=0)
    return 20 * np.log10(np.abs(np.fft.rfft(cycle))[1:] + 1e-9)


def high_band(audio):
    return signal.sosfilt(signal.butter(6, 3000, "high", fs=RATE, output="sos"), audio)


def periodicity(audio):
    lags = signal.correlate(high_band(audio), high_band(audio))[len(audio) - 1 :]
    return lags[40:320].max() / lags[0]


@each
@pytest.mark.parametrize("rate", [16000, 22050, 24000])
def test_a_vowel_keeps_its_length_level_and_harmonics(codec, rate):
    period = rate // 125
    clip = vowel(rate=rate, period=period)
    audio = copied(codec, clip, rate=rate)
    assert len(audio) == len(clip[0])
    assert audio.std() == pytest.approx(0.1, rel=0.12)
    errors = harmonics_db(audio, period) - harmonics_db(clip[0], period)
    assert np.sqrt(np.mean(errors[:22] ** 2)) < 2


@each
@pytest.mark.parametrize("period", [80, 200])
def test_pitch_moves_and_formants_stay(codec, period):
    audio = copied(codec, vowel(), semitones=12 * np.log2(PERIOD / period))
    assert abs(len(audio) - COUNT * PERIOD) <= period
    heard = harmonics_db(audio, period)
    errors = (heard - harmonics_db(vowel(period=period)[0], period))[1 : 3000 * period // RATE]
    assert errors.std() < 2


@both
def test_a_stretched_voiced_fricative_does_not_buzz(codec):
    remedy = "mixed_excitation" if codec == "cepstral" else "phase_randomisation"
    assert periodicity(copied(codec, hiss(True), stretch=2)) < 0.15
    assert periodicity(copied(codec, hiss(True), {remedy: False}, stretch=2)) > 0.4


@each
@pytest.mark.parametrize("stretch", [2, 4])
def test_stretched_noise_stays_noise_at_its_level(codec, stretch):
    audio = copied(codec, hiss(False), stretch=stretch)
    assert periodicity(audio) < 0.1
    assert audio.std() == pytest.approx(0.03, rel=0.15)


@each
@pytest.mark.parametrize("changes", [{}, {"stretch": 5, "semitones": -19}, {"semitones": 40}])
def test_random_bytes_decode_repeatably_and_within_bounds(codec, changes):
    tables, _ = encoded(trained(codec), *vowel())
    generator = np.random.default_rng(1)
    even = np.ones((len(tables["units.codes"]), 16))  # makes every symbol likely
    for codes in (tables["units.codes"], train_codes(1000 * even)):
        units = [generator.bytes(size) for size in generator.integers(0, 400, 30)] + [b"\xff" * 99]
        first, second = (
            decode(codec, {**tables, "units.codes": codes}, units, **changes) for _ in range(2)
        )
        assert np.array_equal(first, second)
        assert 0 < np.abs(first.astype(int)).max() <= 0.98 * 32767


@each
def test_the_working_memory_is_small(codec):
    assert sizeof(CODECS[codec].Decoder) + 2 * sizeof(CODECS[codec].Unit) <= 60_000


def is_valid(codec, **changes):
    structure, alive = CODECS[codec].Tables(), []
    for owner, field, kind, name in table_fields(structure, {"codec_name": codec}):
        value = changes.get(name, trained(codec).tables[f"{codec}.{name}"])
        if issubclass(kind, Span):
            alive.append(np.array(value, record_type(kind.element)).ravel())
            point_at(getattr(owner, field), alive[-1].view(np.uint8).data)
        else:
            setattr(owner, field, value)
    streams = {"cepstral": cepstral_stream, "sinusoidal": sinusoidal_stream, "fir-vq": vq_stream}
    record = np.frombuffer(structure, record_type(type(structure)))[0]
    return streams[codec].tables_are_valid(record)


@pytest.mark.parametrize(
    ("codec", "field", "value"),
    [
        ("cepstral", "warp", float("nan")),
        ("cepstral", "unvoiced_splits", 12),
        ("cepstral", "splits", []),
        ("cepstral", "splits", [*range(10), WIDTH + 1]),
        ("cepstral", "splits", [*range(10), 99, WIDTH]),
        ("cepstral", "starts", [0] * WIDTH),
        ("cepstral", "differences", [0] * WIDTH),
        ("cepstral", "pulses", []),
        ("sinusoidal", "band_edges", []),
        ("sinusoidal", "band_edges", [0, 9000, 4096]),
        ("sinusoidal", "band_edges", [-5, 4096]),
        ("sinusoidal", "band_edges", [*range(33), 4096]),
        ("fir-vq", "fft_size", 512),
        ("fir-vq", "stages", 5),
        ("fir-vq", "order", 26),
        ("fir-vq", "band_starts", [*range(13), 129]),
        ("fir-vq", "band_starts", [*range(12), 200, 128]),
        ("fir-vq", "steps", [1] * 13),
        ("fir-vq", "codewords", [0] * 256),
    ],
)
def test_faulty_tables_are_refused(codec, field, value):
    assert is_valid(codec)
    assert not is_valid(codec, **{field: value})


@pytest.mark.parametrize(
    ("codec", "setting"),
    [
        ("cepstral", "codebooks"),
        ("cepstral", "warp"),
        ("sinusoidal", "bands"),
        ("fir-vq", "stages"),
        ("fir-vq", "fft_size"),
        ("fir-vq", "bands"),
    ],
)
def test_a_setting_out_of_range_is_named(codec, setting):
    with pytest.raises(BuildError, match=setting):
        encoder_class(codec).Settings(**{setting: 99})


def envelope_db(vector, warp, hertz):
    plain = 2 * np.pi * hertz / RATE
    warped = plain + 2 * np.arctan2(warp * np.sin(plain), 1 - warp * np.cos(plain))
    nepers = vector[:ORDER] @ np.cos(np.outer(np.arange(1, ORDER + 1), warped))
    return 20 / np.log(10) * nepers / cepstral_stream.STEPS_PER_NEPER


def test_the_mel_cepstrum_recovers_a_known_filter():
    hertz = np.arange(250, 4000, 125)
    vector = Analyser(RATE, 0.6).analyse(*vowel()).vectors[20]
    response = signal.freqz(1, tract(FORMANTS, RATE), hertz, fs=RATE)[1]
    assert np.std(envelope_db(vector, 0.6, hertz) - 20 * np.log10(np.abs(response))) < 1
    assert not vector[ORDER:].any()


def test_the_rapid_part_is_found_in_the_bands_that_hold_noise():
    audio, frames = vowel()
    audio += high_band(hiss(False)[0])
    noises = Analyser(RATE, 0.6).analyse(audio, frames).vectors[4:-4, ORDER:].mean(axis=0)
    assert noises[:4].max() < 0.1 * cepstral_stream.ALL_NOISE
    assert noises[-2:].min() > 0.8 * cepstral_stream.ALL_NOISE


def test_the_decoder_plays_the_envelope_that_the_quantiser_chose():
    encoder, clip = trained("cepstral", mixed_excitation=False), vowel((560, 1400, 2300))
    warp, *tables = (
        encoder.tables[f"cepstral.{name}"] for name in ("warp", "starts", "differences", "splits")
    )
    knots = Analyser(RATE, warp).analyse(*clip).vectors[[16, 23]]
    chosen = quantise(knots, np.array([2]), np.array([WIDTH]), Books(*tables)).decoded.mean(axis=0)
    tables, units = encoded(encoder, *clip)
    heard = harmonics_db(decode("cepstral", tables, [units[2]] * 4), PERIOD)[:24]
    assert np.std(heard - envelope_db(chosen, warp, 125 * np.arange(1, 25))) < 0.7


def analysed(audio, frames, gain_envelope=True):
    edges = trained("sinusoidal").tables["sinusoidal.band_edges"]
    return sinusoidal_analysis.analyse(audio, frames, [(0, COUNT)], edges, RATE, gain_envelope)


def test_analysis_by_synthesis_recovers_components_off_the_harmonics():
    slots, offsets, amplitudes = np.array([2, 5, 11]), np.array([0, 24, -30]), [0.1, 0.04, 0.01]
    times = np.arange(COUNT * 80)
    audio = amplitudes @ np.cos(2 * np.pi * np.outer(200 * slots + offsets, times) / RATE)
    groups, gains, models = analysed(audio, even_frames(80), gain_envelope=False)
    level = np.exp2((gains[groups.first[10]] - 96) / 4)
    assert level * models.amplitudes[10, slots] == pytest.approx(amplitudes, rel=0.05)
    assert RATE * models.offsets[10, slots] == pytest.approx(offsets, abs=8)
    assert level * np.delete(models.amplitudes[10], slots).max() < 0.002


def test_onsets_follow_a_pulse_that_is_late_for_its_epoch():
    on_time, late = (analysed(*vowel(lateness=samples))[2].onsets[4:-4] for samples in (0, 24))
    expected = 24 / PERIOD * sinusoidal_stream.ONSET_STEPS
    assert late - on_time == pytest.approx(expected, abs=1)


def signal_to_noise_db(audio, copy):
    inner = slice(4 * PERIOD, -4 * PERIOD)
    return 20 * np.log10(audio[inner].std() / (audio - copy)[inner].std())


def test_the_sinusoids_reproduce_the_waveform():
    assert signal_to_noise_db(vowel()[0], copied("sinusoidal", vowel())) > 30
    assert signal_to_noise_db(hiss(False)[0], copied("sinusoidal", hiss(False))) > 6


def test_the_gain_envelope_follows_a_tremolo():
    audio, frames = vowel(period=80)
    audio *= np.exp2(np.sin(2 * np.pi * np.arange(len(audio)) / 800))
    with_it, without = (
        signal_to_noise_db(audio, copied("sinusoidal", (audio, frames), {"gain_envelope": used}))
        for used in (True, False)
    )
    assert with_it > without + 2


LOWERED = 213  # the period at a pitch factor of 0.6


def lowered_hiss(stretch=1, **settings):
    semitones = 12 * np.log2(PERIOD / LOWERED)
    return copied("sinusoidal", hiss(True), settings, semitones=semitones, stretch=stretch)


def modulation_depth(audio):
    power = high_band(audio) ** 2
    return 2 * abs(power @ np.exp(2j * np.pi * np.arange(len(power)) / LOWERED)) / power.sum()


def test_compensation_removes_the_pulsing_of_lowered_noise():
    assert modulation_depth(lowered_hiss()) < 0.35
    assert modulation_depth(lowered_hiss(modulation_compensation=False)) > 0.7


def test_randomising_leaves_no_pulsing_for_equation_3_to_remove():
    neither = lowered_hiss(4, phase_randomisation=False, modulation_compensation=False)
    randomised = lowered_hiss(4)
    factor, turns = PERIOD / LOWERED, np.arange(len(randomised)) / LOWERED - 0.5
    modulation = 1 + (1 + np.cos(np.pi * factor)) * np.cos(2 * np.pi * turns)
    assert modulation_depth(neither) > 0.7 and modulation_depth(randomised) < 0.1
    assert modulation_depth(randomised / modulation) > 0.7


@pytest.mark.parametrize("lead", [-0.25, 0, 0.125])
def test_a_join_is_delayed_until_its_periods_line_up(lead):
    before, after = np.zeros(2, record_type(Phasors))
    harmonics = np.arange(12)
    values = np.exp(2j * np.pi * np.random.default_rng(0).random(12))
    for phasors, turns in ((before, 0), (after, lead)):
        moved = values * np.exp(2j * np.pi * harmonics * turns)
        phasors["count"], phasors["real"][:12], phasors["imaginary"][:12] = (
            12,
            moved.real,
            moved.imag,
        )
    assert best_delay(before, after) == lead
