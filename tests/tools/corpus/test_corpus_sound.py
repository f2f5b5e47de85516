import numpy as np
import pytest
import soundfile
from scipy import signal

from edgetts_tools.analysis.laryngograph import laryngograph_delay, laryngograph_epochs
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.sound import load_clip, native_rate

RATE = 16000
DELAY = 16
NOISE = np.random.default_rng(0).normal(size=RATE)
STRETCHES = [np.arange(800, 4800, 128), np.arange(6000, 10000, 100), np.arange(11200, 15000, 140)]


def vowels():
    """Returns three vowels, and the laryngograph that leads them by DELAY."""
    speech, larynx = 1e-4 * NOISE, 1e-4 * NOISE[::-1]
    for closures, formants in zip(STRETCHES, [(300, 2300), (750, 1100), (450, 1700)], strict=True):
        pulses = np.zeros(RATE)
        pulses[closures] = np.hanning(len(closures) + 8)[4:-4] ** 0.5
        larynx += 0.8 * signal.lfilter([1], [1, -0.97], pulses)
        poles = 0.97 * np.exp(2j * np.pi * np.array(formants) / RATE)
        vowel = signal.lfilter([1], np.poly([*poles, *poles.conj()]), np.roll(pulses, DELAY))
        speech += 0.5 * vowel / np.abs(vowel).max()
    return speech - speech.mean(), larynx


SPEECH, LARYNX = vowels()


def saved(path, *channels, subtype=None):
    soundfile.write(path, np.stack(channels, axis=1), RATE, subtype)
    return path


@pytest.mark.parametrize("kind", ["wav", "flac", "ogg", "mp3"])
def test_formats_keep_their_level_at_a_new_rate(tmp_path, kind):
    path = saved(tmp_path / f"a.{kind}", SPEECH)
    speech, larynx = load_clip(path, 24000)
    assert (native_rate(path), len(speech), larynx) == (RATE, 24000, None)
    assert speech.std() == pytest.approx(SPEECH.std(), rel=0.1)


@pytest.mark.parametrize(
    "channels",
    [
        (SPEECH, SPEECH),
        (SPEECH, -SPEECH),
        (0 * SPEECH, SPEECH),
        (1e-3 * NOISE, SPEECH),
        (SPEECH, 0.01 * SPEECH),
        (0.3 * np.sin(np.arange(RATE) * 2 * np.pi * 100 / RATE), SPEECH),
        (SPEECH, 0 * SPEECH, -SPEECH, SPEECH),
    ],
)
def test_other_channels_do_not_spoil_the_speech(tmp_path, channels):
    speech, larynx = load_clip(saved(tmp_path / "a.wav", *channels), RATE)
    assert larynx is None
    assert np.abs(speech - SPEECH).max() < 1e-3


@pytest.mark.parametrize("order", [1, -1])
def test_a_laryngograph_is_set_aside(tmp_path, order):
    speech, larynx = load_clip(saved(tmp_path / "a.wav", *(SPEECH, LARYNX)[::order]), RATE)
    assert np.abs(speech - SPEECH).max() < 1e-3
    assert np.corrcoef(larynx, LARYNX)[0, 1] > 0.999


@pytest.mark.parametrize(
    ("audio", "reason"),
    [
        (1e-5 * NOISE, "silent"),
        (np.full(RATE, 0.3), "silent"),
        (SPEECH[:0], "under 0.2 s"),
        (SPEECH[:3000], "under 0.2 s"),
        (np.tile(SPEECH, 61), "over 60 s"),
        (np.append(SPEECH, np.nan), "not numbers"),
        (np.clip(5 * SPEECH, -1, 1), "clipped"),
        (np.clip(SPEECH, -0.2, 0.2), "clipped"),
    ],
)
def test_unusable_audio(tmp_path, audio, reason):
    with pytest.raises(UnusableClipError, match=reason):
        load_clip(saved(tmp_path / "a.wav", audio, subtype="FLOAT"), RATE)


def test_normalised_audio_is_not_clipped(tmp_path):
    path = saved(tmp_path / "a.wav", SPEECH / np.abs(SPEECH).max())
    assert np.abs(load_clip(path, RATE).speech).max() > 0.999


@pytest.mark.parametrize("read", [native_rate, lambda path: load_clip(path, RATE)])
def test_unreadable_files(tmp_path, read):
    with pytest.raises(UnusableClipError, match="cannot be read"):
        read(tmp_path / "a.wav")
    (tmp_path / "a.wav").write_text("not audio")
    with pytest.raises(UnusableClipError, match="damaged"):
        read(tmp_path / "a.wav")


@pytest.mark.parametrize("polarity", [1, -1])
def test_epochs_and_delay_are_recovered(polarity):
    larynx = polarity * LARYNX
    assert laryngograph_delay(SPEECH, larynx, RATE) * RATE == pytest.approx(DELAY, abs=1)
    for found, closures in zip(laryngograph_epochs(SPEECH, larynx, RATE), STRETCHES, strict=True):
        assert found == pytest.approx(closures + DELAY, abs=1)


@pytest.mark.parametrize("larynx", [0 * NOISE, 0.01 * NOISE])
def test_a_loose_electrode_gives_no_epochs(larynx):
    assert laryngograph_epochs(SPEECH, larynx, RATE) == []
