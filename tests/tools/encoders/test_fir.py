"""Analysis recovers a synthetic voice's known parameters, and the fir codec gives it back."""

from itertools import pairwise

import numpy as np
import pytest
from scipy import fft, signal

from edgetts.engine.playhead import OpenUnit
from edgetts.kernels.base import record_type
from edgetts.kernels.codecs.fir.stream import LEAK_COUNT
from edgetts.kernels.codecs.shared.frames import FULL_SCALE_GAIN
from edgetts.kernels.dsp.all_pole import filter_scalars, run_filter, set_taps
from edgetts.kernels.dsp.lapped import transform_by_fours, transform_by_twos
from edgetts.pack.codecs.glottal import Tract
from edgetts.pack.codecs.shared.memory import Filter, Transform
from edgetts.pack.tables import BAND_EDGE_ONE
from edgetts_tools.analysis.epochs import find_epochs
from edgetts_tools.analysis.lpc import line_spectral_pairs
from edgetts_tools.analysis.measure import frames_of, measure
from edgetts_tools.analysis.pitch import HOP_SECONDS, track_pitch
from edgetts_tools.audio import levelled
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.fir.encoder import Encoder
from edgetts_tools.encoders.fir.search import choose_bands, choose_deltas
from edgetts_tools.encoders.round_trip import even_cuts
from edgetts_tools.encoders.shared.double_filter import FirSettings
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes

ONE_BAND = np.array([0, BAND_EDGE_ONE], np.int32)
UNIT_STEP = 5  # the precision whose step equals the gain


def vowel_then_hiss(rate, first_hz, last_hz):
    """Returns a second of gliding vowel and half a second of noise, and the vowel's epochs."""
    cycles = np.cumsum(np.linspace(first_hz, last_hz, rate)) / rate
    epochs = np.flatnonzero(np.diff(np.floor(cycles)))
    vowel = np.bincount(epochs, minlength=rate).astype(float)
    for hertz, width in ((0, 150), (600, 90), (1300, 110), (2600, 160)):
        pole = np.exp((-np.pi * width + 2j * np.pi * hertz) / rate)
        vowel = signal.lfilter([1], np.poly([pole, pole.conjugate()]).real, vowel)
    vowel = np.diff(vowel, prepend=0)
    hiss = np.diff(np.random.default_rng(0).normal(0, 0.2 * vowel.std(), rate // 2 + 1))
    audio = np.concatenate([vowel, hiss])
    audio += np.random.default_rng(1).normal(0, 1e-4 * vowel.std(), len(audio))
    return levelled(audio, rate), epochs


@pytest.mark.parametrize(("first_hz", "last_hz"), [(75, 120), (330, 180)])
@pytest.mark.parametrize("polarity", [1, -1])
def test_pitch_voicing_and_epochs_are_recovered(first_hz, last_hz, polarity):
    audio, epochs = vowel_then_hiss(16000, first_hz, last_hz)
    f0 = track_pitch(polarity * audio, 16000)
    second = round(1 / HOP_SECONDS)
    assert f0[10 : second - 10] == pytest.approx(
        np.linspace(first_hz, last_hz, second)[10:-10], rel=0.02
    )
    assert np.mean(f0[second + 10 :] > 0) < 0.1
    found = np.concatenate(find_epochs(polarity * audio, f0, 16000))
    assert np.abs(found[:, None] - epochs[2:-2]).min(axis=0).max() < 8


def test_line_spectral_pairs_are_the_roots_of_the_two_polynomials():
    poles = 0.95 * np.exp(1j * np.array([0.2, 0.5, 1.4, 2.6]))
    predictor = np.append(np.poly([*poles, *poles.conjugate()]).real, 0)
    roots = np.angle(
        [*np.roots(predictor + predictor[::-1]), *np.roots(predictor - predictor[::-1])]
    )
    wanted = np.sort(roots[(roots > 1e-6) & (roots < np.pi - 1e-6)])
    assert line_spectral_pairs(predictor[:-1]) == pytest.approx(wanted, abs=1e-4)


@pytest.mark.parametrize("length", [16, 17, 18, 19, 120, 122, 333, 510, 511])
@pytest.mark.parametrize("transform", [transform_by_fours, transform_by_twos])
def test_the_cosine_transform_is_the_dct_iv(length, transform):
    values = np.random.default_rng(length).normal(size=length + 16).astype(np.float32)
    wanted, result = fft.dct(values[:length], 4, norm="ortho"), np.zeros(length, np.float32)
    work = np.zeros(1, record_type(Transform))
    work["terms"] = np.nan
    transform(work[0], values, result)
    assert np.std(result - wanted) < 1e-4


@pytest.mark.parametrize(("kind", "order"), [(Filter, 2), (Filter, 18), (Filter, 24), (Tract, 40)])
def test_the_filter_is_exact_across_frames_of_any_length(kind, order):
    random = np.random.default_rng(order)
    pairs = np.pi * (np.arange(1, order + 1) + random.uniform(-0.3, 0.3, order)) / (order + 1)
    tract = np.zeros(1, record_type(kind))
    taps = tract["taps"][0]
    set_taps(taps, pairs.astype(np.float32), np.zeros(order, np.float32))
    predictor = np.r_[1, -taps[::-1][:order]]
    assert line_spectral_pairs(predictor) == pytest.approx(pairs, abs=5e-4)

    excitation = random.normal(size=100).astype(np.float32)
    speech = np.zeros_like(excitation)
    for start, stop in pairwise([0, 0, 1, 4, 8, 15, 57, 100]):
        run_filter(tract[0], np.float32(0.9), excitation[start:stop], speech[start:stop])
    wanted = signal.lfilter([1], np.convolve(predictor, [1, -0.9]), excitation)
    assert speech == pytest.approx(wanted, abs=1e-4)

    tract["memory"] = tract["emphasis_memory"] = speech[:] = 0
    filter_scalars(tract[0], np.float32(0.9), excitation, speech, len(speech))
    assert speech == pytest.approx(wanted, abs=1e-4)


def trained(rate, settings):
    audio, _ = vowel_then_hiss(rate, 150, 220)
    frames = frames_of(measure(audio, rate))
    return audio, frames, Encoder.train([(audio, frames)] * 2, rate, settings)


def encoded(encoder, audio, frames, quality):
    cuts = even_cuts(frames, 0.045 * encoder.rate)
    tokens = encoder.tokens(audio, frames, cuts, np.full(len(cuts) - 1, quality))
    codes = train_codes(count_symbols(np.concatenate(tokens), encoder.code_count))
    tables = {**encoder.tables, "sample_rate": encoder.rate, "units.codes": codes}
    return tables, [range_encode(unit, codes).tobytes() for unit in tokens]


@pytest.mark.parametrize(
    ("rate", "settings"),
    [
        (16000, FirSettings(lsp_codebooks=4, lsp_entries=32, bands=8)),
        (22050, FirSettings(order=20, lsp_codebooks=6, lsp_entries=256, bands=13)),
        (24000, FirSettings(lsp_entries=64, bands=26)),
    ],
)
def test_more_bits_bring_the_compiled_decoder_closer_to_the_waveform(rate, settings):
    audio, frames, encoder = trained(rate, settings)
    ratios, sizes = [], []
    for quality in (20, 35, 60):
        tables, units = encoded(encoder, audio, frames, quality)
        copy = decode("fir", tables, units) / 32767
        assert len(copy) == len(audio)
        vowel, hiss = slice(rate // 10, rate), slice(rate + rate // 10, -rate // 20)
        ratios.append(20 * np.log10(audio[vowel].std() / (audio - copy)[vowel].std()))
        sizes.append(sum(map(len, units)))
        assert copy[hiss].std() == pytest.approx(audio[hiss].std(), rel=0.35)
    assert sizes == sorted(sizes) and ratios == sorted(ratios)
    assert ratios[-1] > 30


def test_a_unit_decodes_without_its_history():
    audio, frames, encoder = trained(16000, FirSettings(lsp_entries=32))
    tables, units = encoded(encoder, audio, frames, 60)
    start = frames.bounds[even_cuts(frames, 0.045 * 16000)[7]]
    alone = decode("fir", tables, units[7:12]) / 32767
    settled = slice(300, 2500)
    assert np.std((alone - audio[start:][: len(alone)])[settled]) < 0.05 * np.std(alone[settled])


def test_any_bytes_decode_to_bounded_audio():
    audio, frames, encoder = trained(16000, FirSettings(lsp_entries=32))
    tables, _ = encoded(encoder, audio, frames, 35)
    random = np.random.default_rng(0)
    units = [b"", b"\xff" * 500, *(random.bytes(size) for size in random.integers(1, 400, 200))]
    for semitones in (-12, 0, 12):
        assert (
            0 < np.abs(decode("fir", tables, units, semitones=semitones).astype(int)).max() < 32000
        )


def steady_unit(frames, length):
    """Returns a voiced unit of one band, whose step is 1."""
    unit = np.zeros(1, record_type(OpenUnit)).view(np.recarray)[0]
    unit.count, unit.loudest = frames, FULL_SCALE_GAIN
    unit.lengths[:], unit.voiced[:], unit.gains[:] = length, 1, FULL_SCALE_GAIN
    unit.fir.precisions[0] = UNIT_STEP
    return unit


def searched(unit, spectra):
    weights = np.ones((unit.count, 1, 3))
    return choose_deltas(unit, np.float32(spectra), weights, ONE_BAND, np.array([1.0 * UNIT_STEP]))


def test_a_delta_is_sent_early_when_later_frames_gain_from_it():
    unit, spectra = steady_unit(8, 16), np.zeros((8, 16))
    unit.fir.leaks[0] = LEAK_COUNT - 1
    spectra[0, 3] = spectra[:, 9] = -0.6
    assert np.argwhere(searched(unit, spectra)).tolist() == [[0, 9]]
    assert searched(unit, spectra)[0, 9] == -1


def test_without_prediction_each_delta_is_within_a_step():
    spectra = np.random.default_rng(0).normal(0, 20, (5, 40))
    assert np.abs(searched(steady_unit(5, 40), spectra) - spectra).max() < 1


@pytest.mark.parametrize(("repeats", "leak"), [(True, LEAK_COUNT - 1), (False, 0)])
def test_only_a_band_that_repeats_is_predicted(repeats, leak):
    unit, spectra = steady_unit(8, 100), np.random.default_rng(0).normal(0, 5, (8, 100))
    spectra = np.float32(spectra[[0] * 8] if repeats else spectra)
    choose_bands(unit, spectra, ONE_BAND, np.array([1.0 * UNIT_STEP]))
    assert unit.fir.leaks[0] == leak
    assert abs(unit.fir.precisions[0] - UNIT_STEP) <= 1
