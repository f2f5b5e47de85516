"""Events and endings, as their owner is told of them."""

import threading
import time

import pytest

from edgetts import EdgeTTSWarning, OptionError, TextError


def test_events_wait_for_the_buffer_and_the_end_comes_last(player, speaker, tone):
    speaker.delay = 0.2
    calls = []
    started = time.monotonic()
    player.play(
        tone(0.1, marks=(0, 700, 1599)),
        on_event=lambda event: calls.append((event.value, time.monotonic())),
        on_end=lambda speech: calls.append((speech.outcome, time.monotonic())),
    )
    assert [name for name, _ in calls] == ["0", "700", "1599", "finished"]
    assert calls[0][1] >= started + 0.2


def test_events_of_unheard_sound_are_dropped(player, speaker, tone):
    speaker.hold_after = 1200
    heard = []
    player.play(tone(1, marks=(1199, 1200)), wait=False, on_event=heard.append)
    speaker.wait_until_held()
    player.stop()
    speaker.released.set()
    player.wait()
    assert [event.sample for event in heard] == [1199]


def test_a_slow_callback_does_not_hold_up_the_sound(player, speaker, tone, until):
    done = threading.Event()
    speech = player.play(tone(0.5, marks=[0]), wait=False, on_event=lambda _: done.wait(30))
    until(lambda: speaker.sounded == 8000)
    assert speech.outcome is None
    done.set()


def test_a_failing_callback_stops_its_speech(player, tone):
    endless = iter(lambda: tone(0.1, marks=[0]), None)
    with pytest.raises(ZeroDivisionError):
        player.play(endless, on_event=lambda _: 1 / 0)


def test_a_callback_may_queue_speech_but_not_wait_for_it(player, tone):
    queued = []
    player.play(tone(0.1), on_end=lambda _: queued.append(player.play(tone(0.1), wait=False)))
    player.wait()
    assert queued[0].outcome == "finished"
    with pytest.raises(OptionError, match="wait=False"):
        player.play(tone(0.1), on_end=lambda _: player.play(tone(0.1)))


def failing(tone):
    yield tone(0.1)
    raise TextError("bad markup")


@pytest.mark.filterwarnings("error")
def test_a_failure_goes_to_whoever_is_listening(player, speaker, tone):
    with pytest.raises(TextError):
        player.play(failing(tone))
    assert speaker.sounded == 1600
    ended = []
    player.play(failing(tone), wait=False, on_end=ended.append)
    player.wait()
    assert (ended[0].outcome, str(ended[0].error)) == ("failed", "bad markup")


def test_a_failure_that_nobody_waits_for_is_a_warning(player, tone):
    with pytest.warns(EdgeTTSWarning, match="bad markup"):
        player.play(failing(tone), wait=False)
        player.wait()
