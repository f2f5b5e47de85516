import io
import warnings

import numpy as np
import pytest
import soundfile

from edgetts import Chunk, EdgeTTSWarning, OptionError
from edgetts.audio import files
from edgetts.audio.formats import compressed, g711

RATE = 16000


def tone(rate=RATE, count=16001):
    return (9000 * np.sin(2 * np.pi * 440 * np.arange(count) / rate)).astype("<i2")


def chunks(samples, rate=RATE):
    return [Chunk(samples[at : at + 320].tobytes(), rate) for at in range(0, len(samples), 320)]


def decoded(data):
    """Returns the seconds and the strongest frequency that FFmpeg hears."""
    import av

    with av.open(io.BytesIO(data)) as container:
        frames = list(container.decode(audio=0))
    sound = np.concatenate([frame.to_ndarray()[0] for frame in frames])
    seconds = len(sound) / frames[0].sample_rate
    return seconds, np.abs(np.fft.rfft(sound)).argmax() / seconds


@pytest.mark.parametrize("law", ["ulaw", "alaw"])
def test_g711_agrees_with_the_reference_coder_on_every_sample(law):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        audioop = pytest.importorskip("audioop")
    every = np.arange(-32768, 32768).astype("<i2").tobytes()
    assert g711.encode(every, law) == getattr(audioop, f"lin2{law}")(every, 2)


@pytest.mark.parametrize(
    ("name", "format", "kind", "error"),
    [
        ("a.wav", None, ("WAV", "PCM_16"), 0),
        ("no-extension", None, ("WAV", "PCM_16"), 0),
        ("a.FLAC", None, ("FLAC", "PCM_16"), 0),
        ("a.mp3", None, ("MP3", "MPEG_LAYER_III"), 0.1),
        ("a.opus", None, ("OGG", "OPUS"), 0.1),
        ("a.mp3", "wav", ("WAV", "PCM_16"), 0),
        ("a.wav", "wav-ulaw", ("WAV", "ULAW"), 0.03),
        ("a.wav", "WAV-A-law", ("WAV", "ALAW"), 0.03),
    ],
)
def test_another_reader_finds_the_same_sound_and_length(tmp_path, name, format, kind, error):
    files.save(chunks(tone()), tmp_path / name, RATE, format=format)
    with soundfile.SoundFile(tmp_path / name) as file:
        assert (file.format, file.subtype, file.samplerate) == (*kind, RATE)
        heard = file.read(dtype="int16")
    assert len(heard) == len(tone())
    assert np.std(heard - tone().astype(float)) <= error * np.std(tone())


def test_bare_formats_have_no_header(tmp_path):
    whole = Chunk(tone().tobytes(), RATE)
    for name, wanted in [
        ("a.raw", whole.tobytes()),
        ("a.ulaw", g711.encode(whole, "ulaw")),
        ("a.al", g711.encode(whole, "alaw")),
    ]:
        whole.save(tmp_path / name)
        assert (tmp_path / name).read_bytes() == wanted
    files.save([whole], tmp_path / "a.mp3", RATE, raw=True)
    assert (tmp_path / "a.mp3").read_bytes() == whole.tobytes()


@pytest.mark.parametrize("format", compressed.FORMATS)
@pytest.mark.parametrize("rate", [8000, 22050, 96000])
def test_a_stream_starts_early_and_keeps_its_pitch_at_any_rate(format, rate):
    source = iter(chunks(tone(rate, 2 * rate), rate))
    stream = compressed.encode(source, format, rate)
    data = b""
    while len(data) < 400:  # more than any header
        data += next(stream)
    assert 2 - source.__length_hint__() * 320 / rate < 0.4
    seconds, hertz = decoded(data + b"".join(stream))
    assert 1.99 < seconds < 2.25
    assert hertz == pytest.approx(440, abs=1)


@pytest.mark.parametrize("name", ["a.mp3", "a.m4a"])
def test_a_format_that_cannot_be_made_gives_a_wav_and_a_warning(monkeypatch, tmp_path, name):
    monkeypatch.setattr(compressed, "is_available", lambda: False)
    with pytest.warns(EdgeTTSWarning, match="this is a WAV"):
        files.save(chunks(tone()), tmp_path / name, RATE)
    assert (tmp_path / name).read_bytes()[44:] == tone().tobytes()


@pytest.mark.parametrize("options", [{"format": "midi"}, {"format": "mp3", "raw": True}])
def test_a_wrong_format_writes_nothing(tmp_path, options):
    with pytest.raises(OptionError):
        files.save(chunks(tone()), tmp_path / "a.wav", RATE, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["a.flac", "a.mp3", "a.opus", "a.ulaw", "a.wav"])
def test_no_speech_is_no_failure_and_the_same_speech_is_the_same_file(tmp_path, name):
    files.save([], tmp_path / name, RATE)
    saved = []
    for _ in range(2):
        files.save(chunks(tone()), tmp_path / name, RATE)
        saved.append((tmp_path / name).read_bytes())
    assert saved[0] == saved[1]
