"""The player's volume, WAV files, and sounds under the speech."""

from array import array

import numpy as np
import pytest
import soundfile

from edgetts import AudioError, Chunk, OptionError, Player, QueueFullError

RATE = 24000


def steady(seconds, level, rate=RATE):
    return Chunk(array("h", [level] * round(seconds * rate)).tobytes(), rate)


def test_the_volume_changes_in_mid_speech_without_a_click(player, speaker):
    speaker.hold_after = 2400
    speech = player.play(steady(0.3, 8000), wait=False)
    speaker.wait_until_held()
    player.volume = 0.25
    speaker.released.set()
    speech.wait()
    assert set(speaker.samples[200:2400]) == {8000}
    assert set(speaker.samples[3000:7000]) == {2000}
    assert speaker.largest_step() < 100


def test_too_much_sound_is_turned_down_and_not_clipped(speaker):
    wave = (30000 * np.sin(np.arange(RATE // 2) / 5)).astype(np.int16)
    with Player(volume=2) as player:
        player.play(Chunk(wave.tobytes(), RATE))
    heard = np.asarray(speaker.samples)[2400:9600]
    assert 32000 < np.abs(heard).max() < 32767
    assert np.corrcoef(heard, wave[2400:9600])[0, 1] > 0.9999


def test_a_background_loops_and_ducks_under_speech(player, speaker, until):
    speaker.hold_after = 12000
    music = player.mix(steady(0.033, 4000), loop=True, volume=0.5, duck=0.25)
    speaker.wait_until_held()
    speech = player.play(steady(0.5, 10000), wait=False)
    speaker.released.set()
    assert player.wait(timeout=30)  # which a loop does not hold up
    until(lambda: set(speaker.samples[-600:]) == {2000})
    assert (speech.outcome, music.outcome) == ("finished", None)
    player.close()
    heard = np.asarray(speaker.samples)
    assert set(heard[200:12000]) == {2000}
    assert (heard == 10500).sum() > 10000
    assert music.outcome == "stopped"
    assert speaker.largest_step() < 100


def test_an_effect_waits_for_the_lead_in_and_is_heard_to_its_end(speaker, tmp_path):
    soundfile.write(tmp_path / "chime.wav", np.full((8820, 2), 0.25), 44100, "FLOAT")
    with Player(lead_in_ms=100) as player:
        chime = player.mix(tmp_path / "chime.wav")
    (sound,) = speaker.sounds()
    assert (chime.outcome, max(sound)) == ("finished", 8192)
    assert len(sound) == pytest.approx(8820, abs=2)
    assert not any(speaker.samples[:4410])


def test_an_effect_takes_the_rate_of_the_speech_that_it_joins(player, speaker):
    speaker.hold_after = 4800
    player.play(steady(1, 10000), wait=False)
    speaker.wait_until_held()
    player.mix(steady(0.2, 4000, 48000), duck=0.5)
    speaker.released.set()
    player.wait()
    assert speaker.asked_rates == [RATE]
    assert (np.abs(np.asarray(speaker.samples) - 12000) < 5).sum() == pytest.approx(4600, abs=150)


def test_a_pause_holds_the_background_but_not_a_new_effect(player, speaker, until):
    speaker.hold_after = 1200
    music = player.mix(steady(1, 1000))
    speaker.wait_until_held()
    player.pause()
    speaker.released.set()
    until(lambda: speaker.closings)
    assert player.mix(steady(0.1, 3000)).wait(timeout=30)
    assert music.outcome is None
    player.resume()
    assert music.wait(timeout=30)
    assert [max(sound) for sound in speaker.sounds()] == [1000, 3000, 1000]


def test_a_ninth_sound_replaces_the_oldest_effect(player, speaker):
    speaker.hold_after = 1
    first = player.mix(steady(1, 100))
    speaker.wait_until_held()
    for _ in range(8):
        player.mix(steady(0.1, 100), loop=True)
    with pytest.raises(QueueFullError, match="stop one"):
        player.mix(steady(0.1, 100))
    player.stop()
    speaker.released.set()
    assert player.wait(timeout=30)
    assert first.outcome == "replaced"


def test_an_unplugged_output_fails_a_background(player, speaker):
    speaker.is_unplugged = True
    music = player.mix(steady(0.1, 100), loop=True, on_end=repr)
    with pytest.raises(AudioError, match="No such device"):
        music.wait(timeout=30)


def test_an_empty_loop_ends(player):
    assert player.mix(steady(0, 0), loop=True).wait(timeout=30)


@pytest.mark.parametrize("kind", [str, lambda path: path])
def test_a_wav_file_takes_its_turn_in_the_queue(player, speaker, tmp_path, kind):
    soundfile.write(tmp_path / "CHIME.WAV", np.full(1600, 0.25), 16000, "PCM_24")
    assert player.play(kind(tmp_path / "CHIME.WAV")).outcome == "finished"
    assert set(speaker.samples[100:1500]) == {8192}
    for call in (player.play, player.mix):
        with pytest.raises(AudioError, match=r"absent\.wav.*check the path"):
            call(kind(tmp_path / "absent.wav"))


def test_a_bad_level_is_named(player):
    with pytest.raises(OptionError, match="volume is 50"):
        player.volume = 50
    with pytest.raises(OptionError, match="duck is -1"):
        player.mix(steady(0.1, 100), duck=-1)
