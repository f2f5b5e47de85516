"""The `fir-vq` codec does what section 4.1 of Acero's paper says."""

import dataclasses
from functools import cache
from itertools import cycle, islice
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

import edgetts
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.codecs.shared.lpc import KNOT_CODE
from edgetts.pack.codecs.fir_vq import DELTA, DIRECT, SPECTRUM_ONE
from edgetts.pack.pack import Pack
from edgetts.settings.personas import built_in_personas
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.building.recipe import load_recipe
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.fir_vq.analysis import fir_spectra
from edgetts_tools.encoders.fir_vq.encoder import Encoder, FirVqSettings
from edgetts_tools.encoders.shared.cycles import frame_tokens
from edgetts_tools.encoders.shared.range_encoder import PLAIN_BYTE, range_encode, train_codes
from edgetts_tools.pack_writer import pack_bytes, pack_tables
from fuzz.runner import FAULT, run_cases

RATE, COUNT, GAIN = 22050, 48, 72
RECIPE = Path(__file__).parents[3] / "voices" / "acero.toml"
PAPER = FirVqSettings(20, 6, 256, 13, fft_size=512, stages=1, interpolate_lsps=False)
STAGED = dataclasses.replace(PAPER, stages=3)
SMALL_PACK = Path(__file__).parents[2] / "pack" / "released" / "format-1" / "fir.voice"
CODES = train_codes(np.zeros((Encoder.code_count, 16)))


def vowel(seed):
    """Returns pulses with some breath, through three formants."""
    random = np.random.default_rng(seed)
    period, formants = random.integers(120, 200), random.uniform(0.8, 1.2, 3) * (600, 1300, 2600)
    poles = np.exp((-np.pi * 150 + 2j * np.pi * formants) / RATE)
    source = (np.arange(COUNT * period) % period == period // 2) - 1 / period
    source += random.normal(0, 0.02, len(source))
    audio = signal.lfilter([1], np.poly([*poles, *poles.conj()]).real, source)
    return 0.1 * audio / audio.std(), Frames(np.arange(COUNT + 1) * period, np.full(COUNT, True))


@cache
def trained(settings):
    return Encoder.train(map(vowel, range(1, 31)), RATE, settings)


def played(tables, tokens, **changes):
    units = [range_encode(np.int32(unit), CODES).tobytes() for unit in tokens]
    tables = {**tables, "sample_rate": RATE, "units.codes": CODES}
    return decode("fir-vq", tables, units, **changes) / 32767


def unit_tokens(encoder, clip, quality):
    return encoder.tokens(*clip, np.arange(0, COUNT + 1, 6), np.full(COUNT // 6, quality))


def test_the_recipe_is_the_papers_setting():
    recipe = load_recipe(RECIPE)
    assert (recipe.codec, recipe.sample_rate, recipe.settings()) == ("fir-vq", RATE, PAPER)


def test_the_papers_setting_spends_48_bits_on_a_filter_and_13_bytes_on_a_fir():
    for unit in unit_tokens(trained(PAPER), vowel(0), 40):
        assert np.sum(unit[:, 0] == PLAIN_BYTE) == 6 * 13
        assert np.sum(unit[:, 0] == -8) == 6 * 6


def test_a_fir_is_the_residual_under_a_window_of_the_shorter_period():
    frames = Frames(np.array([0, 100, 240, 400]), np.full(3, True))
    residual = np.random.default_rng(0).normal(0, 0.01, 400).astype(np.float32)
    spectrum = fir_spectra(residual, frames, 256)[0][1].view(np.complex64)
    wanted = np.fft.rfft(np.pad(residual[50:290] * signal.get_window("hann", 240), 8))[:-1]
    wanted *= SPECTRUM_ONE / np.sqrt(np.mean(np.abs(wanted) ** 2))
    assert spectrum == pytest.approx(wanted, abs=1)


@pytest.mark.parametrize("size", [256, 512])
@pytest.mark.parametrize("period", [100, 150, 225])
def test_codewords_add_up_to_firs_that_are_overlapped_and_then_filtered(size, period):
    """Decodes the paper's equations with numpy, at three pitches."""
    random, count, stored = np.random.default_rng(0), 5, 150
    starts = np.array([0, 9, 40, size // 2])
    codewords = random.integers(-127, 128, (2, 256, size))
    entries = random.integers(0, 256, (count, 3))
    tables = {
        **trained(PAPER).tables,
        "fir-vq.fft_size": size,
        "fir-vq.band_starts": starts,
        "fir-vq.steps": np.full(6, 20),
        "fir-vq.codewords": codewords,
        "fir-vq.emphasis": 0.0,
        "fir-vq.order": 2,
        "fir-vq.splits": [0, 2],
        "fir-vq.codebooks": np.tile([0.5, 0.9], 256),
    }
    frames = Frames(np.arange(count + 1) * stored, np.full(count, True))
    tokens = [
        *frame_tokens(frames, np.full(count, GAIN), 0, count),
        *[(-8, 0), *[(KNOT_CODE, 0)] * (count - 2), (-8, 0)],  # LSPs at the unit's ends only
        *[(PLAIN_BYTE, entry) for entry in entries.ravel()],
    ]
    semitones = 12 * np.log2(stored / period)
    heard = played(tables, [tokens], semitones=semitones, stretch=period / stored)

    spectrum, excitation = np.zeros(size), np.zeros(count * period + 2 * size)
    for frame, row in enumerate(entries):
        book = codewords[DELTA if frame else DIRECT]
        spectrum += 20 * book[np.repeat(row, 2 * np.diff(starts)), np.arange(size)]
        taps = np.fft.irfft(spectrum.view(complex) / SPECTRUM_ONE, size)
        first = size // 2 + frame * period + period // 2
        late = max(size + (frame - 1) * period - first, 0)  # that speech has already left
        taps[: late + late % 2] = 0
        excitation[first : first + size] += taps * amplitude.py_func(GAIN) * np.sqrt(period)
    even, odd = (np.convolve([1, s], [1, -2 * np.cos(w), 1]) for s, w in ((1, 0.5), (-1, 0.9)))
    wanted = signal.lfilter([1], (even + odd) / 2, excitation[size:])[: count * period]
    inner = slice(period, -period)  # a phrase fades in and out
    assert np.std((heard - wanted)[inner]) < 0.01 * np.std(wanted[inner])


def test_more_stages_bring_the_copy_closer_to_the_waveform():
    audio, _ = clip = vowel(0)
    staged = trained(STAGED)
    ratios, sizes = [], []
    for encoder, quality in ((trained(PAPER), 40), (staged, 0), (staged, 50)):
        tokens = unit_tokens(encoder, clip, quality)
        errors = (audio - played(encoder.tables, tokens))[400:-400]
        ratios.append(20 * np.log10(audio.std() / errors.std()))
        sizes.append(sum(map(len, tokens)))
    assert ratios == sorted(ratios) and sizes == sorted(sizes)
    assert ratios[0] > 6 and ratios[2] > ratios[0] + 4


def test_a_unit_decodes_without_its_history():
    encoder, clip = trained(PAPER), vowel(0)
    tokens = unit_tokens(encoder, clip, 40)
    whole, alone = played(encoder.tables, tokens), played(encoder.tables, tokens[5:])
    assert alone[600:] == pytest.approx(whole[600 - len(alone) :], abs=1e-3)


def test_an_unvoiced_frame_stores_no_codewords():
    audio, frames = vowel(0)
    clip = (audio, frames._replace(voiced=np.arange(COUNT) % 6 < 2))
    for unit in unit_tokens(trained(PAPER), clip, 40):
        assert np.sum(unit[:, 0] == PLAIN_BYTE) == 2 * 13


@pytest.fixture(scope="module")
def pack(tmp_path_factory):
    """Puts vowels in place of a small pack's units, which is far quicker than a build."""
    old, encoder = Pack.open(SMALL_PACK), trained(STAGED)
    audio, frames = vowel(0)
    clips = [(audio, frames), (audio, frames._replace(voiced=np.arange(COUNT) % 6 != 3))]
    tokens = [unit for clip in clips for unit in unit_tokens(encoder, clip, 30)]
    tables = pack_tables(old) | encoder.tables | {"sample_rate": RATE, "units.codes": CODES}
    units = [range_encode(unit, CODES).tobytes() for unit in tokens]
    units = list(islice(cycle(units), tables["units.count"]))
    tables["units.offsets"] = np.cumsum([0, *map(len, units)])
    tables["units.frames"] = np.frombuffer(b"".join(units), np.uint8)
    path, lexicon = tmp_path_factory.mktemp("pack") / "vq.voice", old.container.section("lexicon")
    path.write_bytes(
        pack_bytes(old.meta | {"codec_name": "fir-vq"}, {"lexicon": bytes(lexicon)}, tables)
    )
    return path


def test_every_control_and_persona_changes_the_speech(pack):
    changes = [{"rate": 0.5}, {"pitch": 5}, {"pitch_range": 0}, {"volume": 0.5}, {"tension": 0.5}]
    changes += [{"breathiness": 5}, {"timbre": 1.2}, {"timbre": "voctract-1"}]
    changes += [{"persona": name} for name in built_in_personas()]  # one of them is plain
    with edgetts.load(pack, profile="desktop") as voice:
        spoken = [np.asarray(voice.synthesize("Old packs.", **options)) for options in changes]
    assert len({speech.tobytes() for speech in spoken}) == len(changes)
    assert all(300 < speech.std() < 10_000 for speech in spoken)


def test_a_damaged_pack_gives_speech_or_a_one_line_error(pack, tmp_path):
    results = list(run_cases(str(pack), range(200), tmp_path))
    assert [result for result in results if result.outcome == FAULT] == []
    assert sum(result.outcome == "accepted" for result in results) >= 20
