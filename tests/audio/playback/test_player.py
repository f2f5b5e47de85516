"""The queue and its controls, heard through a stand-in output."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from edgetts import AudioError, OptionError, Player, QueueFullError
from edgetts.settings.profile import Profile

FADE = 80
BLOCK = 400
SMOOTH = 500  # a cut would be a step of 8500


def start_and_hold(player, speaker, sound):
    speaker.hold_after = 3 * BLOCK
    speech = player.play(sound, wait=False)
    speaker.wait_until_held()
    return speech


def test_sound_arrives_whole_then_silence_then_a_drain(player, speaker, tone):
    sound = tone(0.5)
    assert player.play(sound).outcome == "finished"
    player.close()
    assert speaker.sounds()[0][FADE - 1 : 1 - FADE] == list(sound[FADE:-FADE])
    assert speaker.largest_step() < SMOOTH
    assert not any(speaker.samples[-1600:])
    assert speaker.closings == [True]


def test_stop_from_another_thread_adds_only_a_fade(player, speaker, tone):
    first = start_and_hold(player, speaker, tone(1))
    second = player.play(tone(1), wait=False)
    with ThreadPoolExecutor() as pool:
        pool.submit(player.stop).result()
    speaker.released.set()
    player.close()
    assert (first.outcome, second.outcome) == ("stopped", "stopped")
    assert speaker.sounded == 3 * BLOCK + FADE
    assert speaker.largest_step() < SMOOTH


def test_stopping_one_speech_leaves_the_others(player, speaker, tone):
    start_and_hold(player, speaker, tone(0.2, level=1000))
    dropped = player.play(tone(0.2, level=2000), wait=False)
    player.play(tone(0.2, level=3000), wait=False)
    dropped.stop()
    assert dropped.wait()
    speaker.released.set()
    player.wait()
    assert speaker.levels() == [1000, 3000]


def test_stop_does_not_wait_for_text_that_never_comes(player, speaker, tone):
    more_text = threading.Event()

    def stalled():
        yield tone(0.2)
        more_text.wait()

    speech = start_and_hold(player, speaker, stalled())
    speaker.released.set()
    speech.stop()
    assert speech.wait(timeout=30)
    assert player.play(tone(0.1)).outcome == "finished"
    more_text.set()
    assert speaker.largest_step() < SMOOTH


def test_all_that_has_come_is_heard_while_more_is_awaited(player, speaker, tone, until):
    speaker.headroom = 0
    more_text = threading.Event()

    def halting():
        yield tone(0.21)
        more_text.wait()
        yield tone(0.21)

    speech = player.play(halting(), wait=False)
    until(lambda: speaker.sounded == 3360)
    more_text.set()
    speech.wait()
    assert speaker.sounded == 2 * 3360
    assert speaker.largest_step() < SMOOTH


def test_synthesis_stays_two_seconds_ahead_and_ends_with_a_stop(player, speaker, tone, until):
    piece, made, closed = tone(0.1), [], []

    def endless():
        try:
            while True:
                made.append(piece)
                yield piece
        finally:
            closed.append(True)

    start_and_hold(player, speaker, endless())
    until(lambda: len(made) >= 20)
    player.stop()
    speaker.released.set()
    until(lambda: closed)
    assert len(made) <= 22


def test_a_pause_loses_nothing_and_frees_the_output(player, speaker, tone, until):
    sound = tone(0.5)
    speech = start_and_hold(player, speaker, sound)
    player.pause()
    speaker.released.set()
    until(lambda: speaker.closings)
    assert not speech.wait(timeout=0)
    player.resume()
    speech.wait()
    before, after = speaker.sounds()
    assert before[FADE - 1 : 3 * BLOCK - 1] == list(sound[FADE : 3 * BLOCK])
    assert after[FADE - 1 : 1 - FADE] == list(sound[3 * BLOCK + FADE : -FADE])
    assert speaker.largest_step() < SMOOTH


def test_urgent_speeches_interrupt_in_order_and_keep_the_queue(player, speaker, tone):
    interrupted = start_and_hold(player, speaker, tone(1, level=1000))
    player.play(tone(0.1, level=2000), wait=False)
    player.play(tone(0.1, level=3000), wait=False, urgent=True)
    player.play(tone(0.1, level=4000), wait=False, urgent=True)
    speaker.released.set()
    player.wait()
    assert interrupted.outcome == "stopped"
    assert speaker.levels() == [1000, 3000, 4000, 2000]
    assert speaker.largest_step() < SMOOTH


def test_an_urgent_speech_ends_a_pause(player, speaker, tone):
    player.pause()
    player.play(tone(0.1, level=1000), wait=False)
    player.play(tone(0.1, level=2000), urgent=True)
    player.wait()
    assert speaker.levels() == [2000, 1000]


def test_a_full_queue_refuses_all_but_urgent_speech(player, speaker, tone):
    start_and_hold(player, speaker, tone(1))
    for urgent, room in ((False, 2), (True, 3)):
        for _ in range(room):
            player.play(tone(0.1), wait=False, urgent=urgent)
        with pytest.raises(QueueFullError, match="max_queued"):
            player.play(tone(0.1), wait=False, urgent=urgent)


def test_lead_in_is_played_once_while_the_output_is_kept_alive(speaker, tone, until):
    with Player(lead_in_ms=110, keep_alive_seconds=3600) as player:
        player.play(tone(0.1))
        until(lambda: len(speaker.samples) > 16000)
        player.play(tone(0.1))
    first_sound = next(n for n, sample in enumerate(speaker.samples) if sample)
    assert first_sound == 1760 + 1
    assert speaker.closings == [True]


def test_an_idle_player_holds_no_thread_and_no_output(player, speaker, tone, until):
    before = set(threading.enumerate())
    player.play(tone(0.1))
    until(lambda: set(threading.enumerate()) <= before)
    assert speaker.closings == [True]
    assert player.play(tone(0.1)).outcome == "finished"


def test_a_fussy_output_gets_its_own_rate_and_channels(player, speaker, tone):
    speaker.format = (48000, 2)
    player.play(tone(0.5))
    left, right = speaker.samples[0::2], speaker.samples[1::2]
    assert left[: len(right)] == right
    assert list(left[600:23400]) == pytest.approx(list(tone(0.5, rate=48000)[600:23400]), abs=4)


def test_the_output_reopens_for_a_finer_voice_only(speaker, tone):
    with Player(keep_alive_seconds=3600) as player:
        for rate in (16000, 24000, 16000):
            player.play(tone(0.1, rate=rate))
    assert speaker.asked_rates == [16000, 24000]


def test_a_profile_can_fix_the_rate(speaker, tone):
    with Player(profile=Profile(output_rate=44100)) as player:
        player.play(tone(0.1))
    assert speaker.asked_rates == [44100]


def test_an_unplugged_output_fails_one_speech_and_is_opened_again(player, speaker, tone):
    speech = start_and_hold(player, speaker, tone(1))
    speaker.is_unplugged = True
    speaker.released.set()
    with pytest.warns(UserWarning), pytest.raises(AudioError, match=r"No such device.*plugged in"):
        player.wait()
        speech.wait()
    speaker.is_unplugged = False
    assert player.play(tone(0.1)).outcome == "finished"


def test_closing_finishes_the_queue_unless_paused_or_failing(speaker, tone):
    with Player() as player:
        finished = player.play(tone(0.1), wait=False)
    with Player() as player:
        player.pause()
        paused = player.play(tone(0.1), wait=False)
    with pytest.raises(KeyError), Player() as player:
        failing = player.play(iter(lambda: tone(0.1), None), wait=False)
        raise KeyError
    assert [s.outcome for s in (finished, paused, failing)] == ["finished", "stopped", "stopped"]
    with pytest.raises(AudioError, match="closed"):
        player.play(tone(0.1))


def test_every_speech_ends_once_when_threads_compete(speaker, tone):
    sound, ended = tone(0.05), []

    def meddle(n):
        speech = player.play(sound, wait=False, urgent=n % 7 == 0, on_end=ended.append)
        (player.pause, speech.stop, player.resume, player.stop, player.resume)[n % 5]()
        return speech

    with Player(max_queued=500) as player, ThreadPoolExecutor(4) as pool:
        speeches = list(pool.map(meddle, range(500)))
    assert sorted(map(id, ended)) == sorted(map(id, speeches))
    assert speaker.largest_step() < SMOOTH


@pytest.mark.parametrize(
    "option", [{"max_queued": -1}, {"lead_in_ms": -1}, {"keep_alive_seconds": "1"}, {"device": 3}]
)
def test_a_bad_setting_is_named(option):
    with pytest.raises(OptionError, match=next(iter(option))):
        Player(**option)


def test_only_chunks_of_one_rate_are_played(player, tone):
    for wrong in ("Hello", None, ["Hello"], [tone(0.1), tone(0.1, rate=8000)]):
        with pytest.raises(OptionError):
            player.play(wrong)
