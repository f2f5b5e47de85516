"""WAV files as people have them."""

import os
import random
import struct
from contextlib import suppress

import numpy as np
import pytest
import soundfile

from edgetts import AudioError
from edgetts.audio.recording import WavFile
from edgetts.text.items import Recording
from edgetts.timeline import Timeline

RATE = 8000
RAMP = np.linspace(-0.9, 0.9, RATE)


def read(path, **options):
    return np.frombuffer(b"".join(WavFile(path).chunks(**options)), np.int16) / 32768


@pytest.fixture
def ramp(tmp_path):
    soundfile.write(tmp_path / "ramp.wav", RAMP, RATE, "PCM_16")
    return tmp_path / "ramp.wav"


@pytest.mark.parametrize("container", ["WAV", "WAVEX", "RF64"])
@pytest.mark.parametrize("subtype", ["PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE"])
@pytest.mark.parametrize("channels", [1, 2])
def test_every_common_format_gives_the_mean_of_its_channels(tmp_path, container, subtype, channels):
    sound = np.stack([RAMP, RAMP**2][:channels], axis=1)
    soundfile.write(tmp_path / "a.wav", sound, RATE, subtype, format=container)
    error = np.abs(read(tmp_path / "a.wav") - sound.mean(axis=1)).max()
    assert error < (1e-2 if subtype == "PCM_U8" else 5e-5)


def test_floats_out_of_range_are_contained(tmp_path):
    soundfile.write(tmp_path / "a.wav", np.array([2, -np.inf, np.nan, 0.5]), RATE, "FLOAT")
    assert read(tmp_path / "a.wav") == pytest.approx([1, -1, 0, 0.5], abs=1e-4)


@pytest.mark.parametrize("change", ["streamed", "odd tag first", "tag last", "cut short"])
def test_an_untidy_file_reads_like_a_clean_one(ramp, change):
    clean, data, tag = read(ramp), ramp.read_bytes(), b"LIST\3\0\0\0abc\0"
    ramp.write_bytes(
        {
            "streamed": data[:40] + struct.pack("<I", 0xFFFFFFFF) + data[44:],
            "odd tag first": data[:12] + tag + data[12:],
            "tag last": data + tag,
            "cut short": data[:-1],
        }[change]
    )
    assert list(read(ramp)) == list(clean[: -1 if change == "cut short" else None])


def test_other_files_are_refused_with_the_cause(tmp_path):
    soundfile.write(tmp_path / "flac.wav", RAMP, RATE, format="FLAC")
    soundfile.write(tmp_path / "adpcm.wav", RAMP, RATE, "IMA_ADPCM")
    soundfile.write(tmp_path / "slow.wav", RAMP, 100)
    os.mkfifo(tmp_path / "pipe.wav")
    causes = {"flac": "not a WAV", "adpcm": "compressed", "slow": "is 100", "pipe": "not a file"}
    for name, cause in causes.items():
        with pytest.raises(AudioError, match=cause):
            WavFile(tmp_path / f"{name}.wav")


def test_a_damaged_header_is_refused_or_read_within_the_file(ramp):
    chance, data = random.Random(0), ramp.read_bytes()[:444]
    for _ in range(300):
        mutant = bytearray(data[: chance.choice([chance.randrange(1, 60), 444, 444])])
        for _ in range(2):
            mutant[chance.randrange(min(len(mutant), 44))] = chance.choice([0, 1, 3, 8, 255])
        ramp.write_bytes(mutant)
        with suppress(AudioError):
            assert len(read(ramp)) <= 400


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ({"gain": 0.5}, RAMP / 2),
        ({"begin": 0.25, "end": 0.5}, RAMP[2000:4000]),
        ({"begin": 0.75, "end": 9, "repeats": 2.5}, np.tile(RAMP[6000:], 3)[:5000]),
        ({"begin": 2, "repeats": 1e9}, []),
    ],
)
def test_markups_level_clip_and_repeats_are_obeyed(ramp, options, wanted):
    chunks = Timeline(RATE, 100).chunks([Recording(str(ramp), **options)], None)
    sound = np.frombuffer(b"".join(chunks), np.int16) / 32768
    assert sound[:-400] == pytest.approx(wanted, abs=1e-4)
