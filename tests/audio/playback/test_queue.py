"""Priorities, resuming, expiry and keys, heard through a stand-in output."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import edgetts
from edgetts import OptionError, Player, QueueFullError
from edgetts.audio.playback import read_ahead

BLOCK = 400
STORY = '<prosody rate="slow" pitch="+3st">Once there was a bear. He ate honey. The end.</prosody>'


def hold(speaker, speech, samples=3 * BLOCK):
    """Lets `speech()` play that far."""
    speaker.hold_after = samples
    started = speech()
    speaker.wait_until_held()
    return started


def finish(player, speaker):
    speaker.released.set()
    assert player.wait(timeout=30)


def test_each_priority_interrupts_those_below_and_waits_for_the_rest(player, speaker, tone):
    notice = hold(speaker, lambda: player.play(tone(1, level=1000), wait=False, urgent=True))
    for level, priority in ((2000, -1), (3000, 0), (4000, 5), (5000, 2), (6000, 5)):
        player.play(tone(0.1, level=level), wait=False, priority=priority)
    finish(player, speaker)
    assert notice.outcome == "stopped"
    assert speaker.levels() == [1000, 4000, 6000, 5000, 3000, 2000]
    assert speaker.largest_step() < 500


def test_a_full_priority_keeps_no_other_out(player, speaker, tone):
    hold(speaker, lambda: player.play(tone(1), wait=False, priority=3))
    for priority in (0, 0, 2, 2, 3, 3):
        player.play(tone(0.1), wait=False, priority=priority)
    for priority in (0, 2, 3):
        with pytest.raises(QueueFullError):
            player.play(tone(0.1), wait=False, priority=priority)
    player.play(tone(0.1), wait=False, priority=4)


@pytest.mark.parametrize("source", ["text", "pieces", "no events", "one chunk", "new chunks"])
def test_a_story_resumes_from_the_start_of_its_sentence(player, speaker, tone, voice, source):
    whole = voice.synthesize(STORY, ssml=True)
    second = [event for event in whole.events if event.kind == "sentence"][1]
    chunks = {
        "text": lambda: voice.stream(STORY, ssml=True),
        "pieces": lambda: voice.stream(iter(STORY), ssml=True),
        "no events": lambda: voice.stream(STORY, ssml=True, events=False),
        "one chunk": lambda: whole,
        "new chunks": lambda: edgetts.Chunk(whole.tobytes(), whole.sample_rate, 0, whole.events),
    }[source]()
    spoken = sum(600 for n in range(0, second.sample + 9000, 600) if any(whole[n : n + 600]))
    story = hold(speaker, lambda: player.play(chunks, wait=False, resume=True), spoken)
    reply = tone(0.1, rate=whole.sample_rate)
    player.play(reply, wait=False, priority=1)
    finish(player, speaker)
    before, after = speaker.samples.tobytes().split(reply[200:-200].tobytes())
    assert whole[200 : second.sample + 6000].tobytes() in before
    assert whole[second.sample + 200 :].tobytes() in after
    assert whole[4000:5000].tobytes() not in after
    assert (story.outcome, story.position) == ("finished", STORY.index("</"))


def test_the_events_of_a_resumed_sentence_come_again_after_the_mouth_has_closed(speaker, tone):
    heard = []
    with edgetts.Voice() as voice:
        text = "Ah, ah. Go."
        vowel = next(e for e in voice.synthesize(text).events if e.value == "aa")
        options = {"wait": False, "resume": True, "on_event": heard.append}
        hold(speaker, lambda: voice.play(text, **options), vowel.sample + 1)
        voice.player.play(tone(0.1, marks=[0]), wait=False, priority=1, on_event=heard.append)
        speaker.released.set()
    told = [event.value for event in heard if event.kind in ("word", "mark", "viseme")]
    assert told[:6] == ["ah", "aa", "sil", "0", "ah", "aa"]


@pytest.mark.parametrize("action", ["stop", "pause"])
def test_a_stop_or_a_pause_closes_the_mouth(player, speaker, tone, until, action):
    sound, mouths = tone(1), []
    sound.events.append(edgetts.Event("viseme", "aa"))
    hold(speaker, lambda: player.play(sound, wait=False, on_event=mouths.append))
    getattr(player, action)()
    speaker.released.set()
    until(lambda: len(mouths) == 2)
    assert [(e.value, e.sample) for e in mouths] == [("aa", 0), ("sil", 3 * BLOCK)]


@pytest.mark.parametrize("sentence", [None, "too long"])
def test_sound_with_no_sentence_to_repeat_goes_on_where_it_was_cut(
    player, speaker, tone, monkeypatch, sentence
):
    monkeypatch.setattr(read_ahead, "MAX_REWIND_SECONDS", 0.05)
    sound = tone(0.5)
    sound.sentences = [(0, 0, 9)] if sentence else []
    hold(speaker, lambda: player.play(sound, wait=False, resume=True))
    player.play(tone(0.1), wait=False, priority=1)
    finish(player, speaker)
    assert len(speaker.sounds()[2]) == pytest.approx(len(sound) - 3 * BLOCK, abs=2)


@pytest.mark.parametrize("paused", ["player", "speech"])
def test_a_reply_is_heard_while_a_story_stays_paused(player, speaker, tone, paused):
    story = hold(speaker, lambda: player.play(tone(0.5, level=1000), wait=False))
    control = player if paused == "player" else story
    control.pause()
    speaker.released.set()
    assert player.play(tone(0.1, level=2000), priority=int(paused == "player")).wait()
    assert not story.wait(timeout=0.05)
    control.resume()
    assert story.wait(timeout=30)
    assert (story.outcome, speaker.levels()) == ("finished", [1000, 2000, 1000])


def test_an_urgent_speech_still_ends_the_speech_that_was_paused(player, speaker, tone):
    story = hold(speaker, lambda: player.play(tone(1), wait=False))
    player.pause()
    player.play(tone(0.1), wait=False, urgent=True)
    finish(player, speaker)
    assert story.outcome == "stopped"


def test_closing_does_not_wait_for_a_paused_speech(speaker, tone):
    with Player() as player:
        story = player.play(iter(lambda: tone(0.1), None), wait=False)
        story.pause()
    assert story.outcome == "stopped"


def test_a_speech_expires_only_if_it_has_to_wait(player, speaker, tone):
    first = hold(speaker, lambda: player.play(tone(0.2, level=1000), wait=False, expires=0))
    late = player.play(tone(0.1, level=2000), wait=False, expires=0)
    player.play(tone(0.1, level=3000), wait=False, expires=3600)
    finish(player, speaker)
    assert (first.outcome, late.outcome, speaker.levels()) == ("finished", "expired", [1000, 3000])


def test_a_speech_expires_during_a_pause(player, tone):
    player.pause()
    speech = player.play(tone(0.1), wait=False, expires=0.02)
    assert speech.wait(timeout=30)
    assert speech.outcome == "expired"


def test_a_key_replaces_an_earlier_speech_in_its_place(player, speaker, tone):
    playing = hold(speaker, lambda: player.play(tone(1, level=1000), wait=False, key="time"))
    waiting = player.play(tone(0.1, level=2000), wait=False, key="train")
    player.play(tone(0.1, level=3000), wait=False)
    player.play(tone(0.1, level=4000), wait=False, key="train")  # the queue is full
    player.play(tone(0.1, level=5000), wait=False, key="time")
    finish(player, speaker)
    assert (playing.outcome, waiting.outcome) == ("replaced", "replaced")
    assert speaker.levels() == [1000, 5000, 4000, 3000]


def test_a_position_carries_a_story_into_another_run(speaker):
    words = []
    with edgetts.Voice() as voice:
        second = [e for e in voice.synthesize(STORY, ssml=True).events if e.kind == "sentence"][1]
        story = hold(speaker, lambda: voice.play(STORY, ssml=True, wait=False), second.sample)
        story.stop()
        speaker.released.set()
    assert story.position == STORY.index("He ate")
    with edgetts.Voice() as voice:
        voice.player.pause()
        rest = voice.play(STORY, ssml=True, start=story.position, wait=False, on_event=words.append)
        assert rest.position == story.position
        voice.player.resume()
    assert [e.value for e in words if e.kind == "word"] == ["he", "ate", "honey", "the", "end"]


def test_everything_ends_once_when_threads_compete(speaker, tone):
    sound, ended = tone(0.05), []
    sound.sentences = [(0, 0, 1)]

    def meddle(n):
        chance = random.Random(n)
        if n % 5 == 0:
            handle = player.mix(tone(0.05, level=0), on_end=ended.append)
        else:
            handle = player.play(
                sound,
                wait=False,
                priority=chance.randrange(3),
                resume=chance.random() < 0.5,
                expires=chance.choice([None, 0.001]),
                key=chance.choice([None, None, "a"]),
                on_end=ended.append,
            )
        chance.choice([handle.pause, handle.stop, player.pause, player.resume, player.resume])()
        return handle

    with Player(max_queued=300) as player, ThreadPoolExecutor(4) as pool:
        handles = list(pool.map(meddle, range(300)))
    assert sorted(map(id, ended)) == sorted(map(id, handles))
    assert not any(handle.error for handle in handles)


@pytest.mark.parametrize(
    "option",
    [
        {"priority": "high"},
        {"priority": 1.5},
        {"priority": 10**6},
        {"expires": -1},
        {"expires": float("nan")},
        {"key": ["a"]},
        {"start": -1},
    ],
)
def test_a_bad_option_is_named(player, tone, option):
    with pytest.raises(OptionError, match=next(iter(option))):
        player.play(tone(0.1), **option)
