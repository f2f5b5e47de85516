"""Recordings from phones and browsers."""

import av
import numpy as np
import pytest

from edgetts_tools.corpus import read_corpus, sound
from edgetts_tools.corpus.clips import UnusableClipError

RATE = 48000
TONE = 0.3 * np.bartlett(RATE) * np.sin(2 * np.pi * 440 * np.arange(RATE) / RATE)


def recorded(path, container, codec, layout="mono"):
    channels = np.tile(TONE.astype("float32"), (1 + (layout == "stereo"), 1))
    frame = av.AudioFrame.from_ndarray(channels, "fltp", layout)
    frame.sample_rate, frame.pts = RATE, 0
    # A browser writes as it records, so its file states no length.
    with av.open(str(path), "w", container, {"live": "1"} if container == "webm" else {}) as file:
        stream = file.add_stream(codec, RATE, layout=layout)
        file.mux([*stream.encode(frame), *stream.encode(None)])
    return path


@pytest.mark.parametrize(
    ("name", "container", "codec", "layout"),
    [
        ("a.M4A", "ipod", "aac", "mono"),
        ("a.m4a", "ipod", "alac", "stereo"),
        ("a.aac", "adts", "aac", "mono"),
        ("a.webm", "webm", "libopus", "stereo"),
        ("a.wav", "webm", "libopus", "mono"),
    ],
)
def test_a_clip_keeps_its_length_pitch_and_level(tmp_path, name, container, codec, layout):
    recorded(tmp_path / name, container, codec, layout)
    (tmp_path / "metadata.csv").write_text(f"{name}|One.")
    (clip,) = read_corpus(tmp_path).clips
    speech = sound.load_clip(clip.path, 16000).speech
    assert (clip.id, sound.native_rate(clip.path)) == ("a", RATE)
    assert len(speech) / 16000 == pytest.approx(1, abs=0.05)
    assert np.abs(np.fft.rfft(speech, 16000)).argmax() == 440
    assert np.sum(speech**2) / 16000 == pytest.approx(np.mean(TONE**2), rel=0.1)


@pytest.mark.parametrize(("container", "codec"), [("ipod", "aac"), ("webm", "libopus")])
def test_long_and_damaged_clips_are_refused(tmp_path, monkeypatch, container, codec):
    path = recorded(tmp_path / "a", container, codec)
    monkeypatch.setattr(sound, "LONGEST_SECONDS", 0.5)
    with pytest.raises(UnusableClipError, match="too long"):
        sound.load_clip(path, 16000)
    path.write_bytes(path.read_bytes()[:100])
    with pytest.raises(UnusableClipError, match="damaged"):
        sound.load_clip(path, 16000)
