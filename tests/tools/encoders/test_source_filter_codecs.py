"""The glottal and formant codecs, from audio through the compiled decoder."""

import ctypes

import numpy as np
import pytest
from scipy import signal

from edgetts.engine.playhead import OpenUnit
from edgetts.kernels.base import record_type
from edgetts.kernels.codecs.formant import decoder as formant
from edgetts.kernels.codecs.glottal import decoder as glottal
from edgetts.kernels.codecs.shared import knots
from edgetts.kernels.codecs.shared.frames import read_frames
from edgetts.pack.schema import CODECS, Tables
from edgetts.pack.tables import MAX_FRAME_SAMPLES, MIN_FRAME_SAMPLES
from edgetts_tools.analysis.framing import Frames, cut_frames
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes
from edgetts_tools.errors import BuildError

BOTH = pytest.mark.parametrize("codec", ["glottal", "formant"])
PITCH_HZ = 125
HISS, VOWEL = (0.03, 0.17), (0.3, 0.6)  # seconds


@pytest.fixture(autouse=True, scope="module")
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("EDGETTS_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


def syllable(rate):
    """Returns a fricative, a breathy vowel and a fricative, with their frames."""
    noise = np.random.default_rng(0).standard_normal(round(0.9 * rate))
    epochs = np.arange(round(0.2 * rate), round(0.7 * rate), rate // PITCH_HZ)
    source = np.zeros(len(noise))
    source[epochs] = -1
    source[epochs[0] : epochs[-1]] += 0.01 * noise[epochs[0] : epochs[-1]]
    poles = np.exp(np.pi * (2j * np.array([600, 1400, 2600, 3600]) - 120) / rate)
    vowel = signal.lfilter([1], np.poly([*poles, *poles.conj(), 0.7]).real, source)
    hiss = signal.lfilter([1], [1, 0.3, 0.6], noise)
    hiss[epochs[0] : epochs[-1]] = 0
    audio = 0.08 * vowel / vowel[epochs[0] : epochs[-1]].std() + 0.015 * hiss + 1e-4 * noise
    return audio, cut_frames([epochs], len(audio), rate)


class Coded:
    def __init__(self, codec, rate=16000, quality=60.0, clip=None):
        self.codec, self.rate = codec, rate
        self.audio, self.frames = clip or syllable(rate)
        kind = encoder_class(codec)
        self.encoder = kind.train([(self.audio, self.frames)], rate, kind.Settings())
        count = len(self.frames.voiced)
        self.cuts = np.append(np.arange(0, count, 9), count)
        qualities = np.full(len(self.cuts) - 1, quality)
        tokens = self.encoder.tokens(self.audio, self.frames, self.cuts, qualities)
        codes = train_codes(count_symbols(np.concatenate(tokens), kind.code_count))
        self.units = [range_encode(unit, codes).tobytes() for unit in tokens]
        self.tables = {**self.encoder.tables, "sample_rate": rate, "units.codes": codes}

    def play(self, **controls):
        return decode(self.codec, self.tables, self.units, **controls) / 32767

    def part(self, audio, seconds, stretch=1):
        return audio[slice(*(round(each * stretch * self.rate) for each in seconds))]

    def record(self, **changes):
        """Returns the tables as a kernel sees them. They live until the next call."""
        tables, self.alive = np.zeros(1, record_type(Tables))[0], []
        frames = {
            "units.frames": np.frombuffer(b"".join(self.units), np.uint8),
            "units.offsets": np.cumsum([0, *map(len, self.units)], dtype=np.int32),
        }
        own = {f"{self.codec}.{field}": value for field, value in changes.items()}
        for name, value in {**self.tables, **frames, **own}.items():
            owner, _, field = name.partition(".")
            if isinstance(value, np.ndarray):
                self.alive.append(value.copy())
                tables[owner][field] = (self.alive[-1].ctypes.data, value.size, 0)
            elif field:
                tables[owner][field] = value
        return tables


def band_levels(audio, rate):
    hertz, power = signal.welch(audio, rate, nperseg=1024)
    edges = np.searchsorted(hertz, [60, 440, 940, 1940, 3060, 4000])
    return 10 * np.log10(np.add.reduceat(power, edges)[:-1])


def periodicity(audio, lag):
    return np.corrcoef(audio[:-lag], audio[lag:])[0, 1]


@BOTH
@pytest.mark.parametrize("rate", [16000, 22050, 24000])
def test_a_copy_keeps_its_length_spectrum_and_voicing(codec, rate):
    coded = Coded(codec, rate)
    copy = coded.play()
    assert 0 <= len(copy) - len(coded.audio) <= MIN_FRAME_SAMPLES
    wanted, found = (band_levels(coded.part(x, VOWEL), rate) for x in (coded.audio, copy))
    assert found == pytest.approx(wanted, abs=4)
    assert periodicity(coded.part(copy, VOWEL), rate // PITCH_HZ) > 0.9
    assert coded.part(copy, HISS).std() == pytest.approx(coded.part(coded.audio, HISS).std(), 0.15)


@BOTH
def test_the_decoder_reads_the_track_that_was_analysed(codec):
    coded = Coded(codec, quality=80.0)
    tables, unit = coded.record(), np.zeros(1, record_type(OpenUnit))[0]
    width, rows = tables[codec]["width"], []
    for index in range(len(coded.units)):
        read_frames(unit, tables["units"], index)
        knots.read_track(unit[codec], unit, tables["units"], tables[codec])
        rows += list(unit[codec]["rows"][: unit["count"], :width].copy())
    wanted = coded.encoder.analyse(coded.audio, coded.frames, coded.rate, width)["rows"]
    steps = coded.encoder.steps(wanted.mean(axis=0), coded.rate)[coded.frames.voiced.astype(int)]
    assert np.abs((rows - wanted) / steps).max() < 1


@BOTH
def test_quality_buys_bits_and_unwanted_units_are_left_out(codec):
    coarse, fine = Coded(codec, quality=35.0), Coded(codec, quality=65.0)
    assert 1.5 * len(b"".join(coarse.units)) < len(b"".join(fine.units))
    qualities = np.full(len(fine.units), np.nan)
    qualities[[2, 5]] = 65
    tokens = fine.encoder.tokens(fine.audio, fine.frames, fine.cuts, qualities)
    codes = fine.tables["units.codes"]
    assert [range_encode(t, codes).tobytes() for t in tokens] == [fine.units[2], fine.units[5]]


@BOTH
@pytest.mark.parametrize("semitones", [-12, 7])
def test_pitch_and_duration_change_while_the_level_stays(codec, semitones):
    coded = Coded(codec)
    played = coded.play(stretch=2, semitones=semitones)
    assert len(played) == pytest.approx(2 * len(coded.audio), rel=0.03)
    vowel = coded.part(played, VOWEL, 2)
    assert periodicity(vowel, round(coded.rate / PITCH_HZ / 2 ** (semitones / 12))) > 0.85
    assert vowel.std() == pytest.approx(coded.part(coded.audio, VOWEL).std(), rel=0.15)
    hiss = coded.part(played, HISS, 2)
    assert max(periodicity(hiss, lag) for lag in range(80, 110)) < 0.2


def test_glottal_keeps_the_unvoiced_waveform():
    coded = Coded("glottal")
    hisses = [coded.part(audio, HISS) for audio in (coded.audio, coded.play())]
    assert abs(np.corrcoef(hisses)[0, 1]) > 0.97


def test_tension_tilts_the_spectrum_and_keeps_the_level():
    coded = Coded("glottal")
    vowels = [coded.part(coded.play(tension=t), VOWEL) for t in (-1, -0.5, 0, 0.5, 1)]
    levels = np.array([band_levels(vowel, coded.rate) for vowel in vowels])
    assert np.all(np.diff(levels[:, 3] - levels[:, 0]) > 1)
    assert np.std(vowels, axis=1) == pytest.approx(vowels[2].std(), rel=0.1)


def test_breathiness_runs_from_a_clean_voice_to_a_whisper():
    coded = Coded("glottal")
    vowels = [coded.part(coded.play(breathiness=b), VOWEL) for b in (0, 1, 3, 6, 10)]
    found = [periodicity(vowel, coded.rate // PITCH_HZ) for vowel in vowels]
    assert np.all(np.diff(found) < 0) and found[0] > 0.99 and found[-1] < 0.2
    assert 0.3 < vowels[-1].std() / vowels[0].std() < 0.7


@BOTH
@pytest.mark.parametrize("length", [MIN_FRAME_SAMPLES, MAX_FRAME_SAMPLES])
@pytest.mark.parametrize("voiced", [False, True])
def test_silence_in_frames_of_any_length_stays_silent(codec, length, voiced):
    frames = Frames(np.arange(4) * length, np.full(3, voiced))
    coded = Coded(codec, clip=(np.zeros(3 * length), frames))
    for semitones in (-19, 0, 19):
        assert not coded.play(semitones=semitones).any()


@BOTH
@pytest.mark.parametrize("damage", [None, np.nan, 1e30])
def test_random_frames_give_bounded_audio(codec, damage):
    coded, random = Coded(codec), np.random.default_rng(1)
    coded.units = [random.bytes(size) for size in random.integers(0, 200, 60)] + [b"\xff" * 99]
    coded.tables["units.codes"] = train_codes(np.zeros((coded.encoder.code_count, 16)))
    if damage:
        for field, value in (("axes", damage), ("leaks", 2**31 - 1), ("spreads", -(2**31))):
            coded.tables[f"{codec}.{field}"].flat[::7] = value
    for semitones, tension in ((-19, -1), (0, 0), (19, 1)):
        played = coded.play(semitones=semitones, tension=tension)
        assert len(played) and np.abs(played).max() < 0.98


@pytest.mark.parametrize(("codec", "kernel"), [("glottal", glottal), ("formant", formant)])
def test_tables_of_the_wrong_size_are_refused(codec, kernel):
    coded = Coded(codec)
    assert kernel.tables_are_valid(coded.record())
    sizes = {"means": (2, 1), "axes": (2, 2), "leaks": (2, 1), "spreads": (4, 1)}
    for field in sizes:
        short = coded.tables[f"{codec}.{field}"].ravel()[1:]
        assert not kernel.tables_are_valid(coded.record(**{field: short}))
    for width in (0, 3, 8, 45):
        arrays = {field: np.zeros(n * width**power) for field, (n, power) in sizes.items()}
        assert not kernel.tables_are_valid(coded.record(width=width, **arrays))


@pytest.mark.parametrize(("codec", "setting"), [("glottal", "order"), ("formant", "formants")])
def test_a_setting_out_of_range_is_explained(codec, setting):
    with pytest.raises(BuildError, match=f"{setting} is 99: give"):
        encoder_class(codec).Settings(**{setting: 99})


@BOTH
def test_working_memory_is_small(codec):
    assert ctypes.sizeof(CODECS[codec].Decoder) + 2 * ctypes.sizeof(CODECS[codec].Unit) <= 70_000
