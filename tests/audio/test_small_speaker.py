import numpy as np
import pytest

import edgetts
from edgetts.audio.mixing.small_speaker import SmallSpeaker
from edgetts.profile import find_profile

TEXT = "The next train leaves from platform four. Please mind the gap, and keep your ticket."


def decibels(chunk, low, high=np.inf):
    hertz = np.fft.rfftfreq(len(chunk), 1 / chunk.sample_rate)
    power = np.abs(np.fft.rfft(np.asarray(chunk, float))) ** 2
    return 10 * np.log10(power[(hertz > low) & (hertz < high)].sum())


@pytest.mark.parametrize("options", [{}, {"sample_rate": 8000}, {"sample_rate": 44100}])
def test_it_gains_nine_decibels_above_500_hertz_in_the_same_time(voice, options):
    plain, loud = (voice.synthesize(TEXT, small_speaker=on, **options) for on in (False, True))
    assert decibels(loud, 500) > decibels(plain, 500) + 9
    assert decibels(loud, 0, 100) < decibels(plain, 0, 100)
    assert (len(loud), repr(loud.events)) == (len(plain), repr(plain.events))


def test_a_low_volume_stays_as_much_lower(voice):
    full, soft = (voice.synthesize(TEXT, small_speaker=True, volume=v) for v in (1, 0.1))
    assert decibels(full, 500) - decibels(soft, 500) == pytest.approx(20, abs=0.3)


@pytest.mark.parametrize("rate", [4000, 24000, 192000])
def test_nothing_clips_however_it_is_cut(rate):
    chance = np.random.default_rng(0)
    bursts = np.repeat(chance.choice([0, 300, 32767], 200), 37) * chance.choice([-1, 1], 7400)
    data, results = bursts.astype(np.int16).tobytes(), set()
    for size in (2, 666, len(data)):
        converter = SmallSpeaker(rate, 2)
        pieces = [converter.convert(data[at : at + size]) for at in range(0, len(data), size)]
        result = np.frombuffer(b"".join(pieces) + converter.flush(), np.int16)
        results.add(result.tobytes())
        assert len(result) == 7400
        assert 25000 < np.abs(result.astype(int)).max() < 30000
    assert len(results) == 1


def test_a_profile_turns_it_on_and_the_option_overrides_that(voice, tmp_path):
    (tmp_path / "toy.toml").write_text("small_speaker = true")
    with edgetts.load("heart", profile=tmp_path / "toy.toml") as toy:
        assert toy.synthesize("Hi.") == voice.synthesize("Hi.", small_speaker=True)
        assert toy.synthesize("Hi.", small_speaker=False) == voice.synthesize("Hi.")
    with pytest.raises(edgetts.ProfileError, match="true or false"):
        find_profile().changed(small_speaker="yes")


def test_a_whole_profile_without_the_setting_opens(tmp_path):
    fields = vars(find_profile("pi-zero")).copy()
    lines = [f"{name} = {value!r}\n" for name, value in fields.items() if name != "small_speaker"]
    (tmp_path / "old.toml").write_text("".join(lines))
    assert vars(find_profile(tmp_path / "old.toml")) == fields
