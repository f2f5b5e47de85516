import json
import os
import signal
import subprocess
import sys
from urllib.request import urlopen

import pytest

import edgetts
from edgetts.audio.playback.sinks import routes
from edgetts.errors import AudioError
from edgetts.servers.loudspeaker.broadcast import Broadcast
from edgetts.servers.loudspeaker.speech_queue import SpeechQueue

STORY = "Once upon a time. There was a bear. It slept."


@pytest.fixture
def server(serve, loudspeaker, voice, tmp_path):
    server = serve(max_requests=2, audio_folder=str(tmp_path))
    player = edgetts.Player(max_queued=2, keep_alive_seconds=0, lead_in_ms=0, profile=voice.profile)
    server.service.queue = SpeechQueue(player, server.service.limits)
    yield server
    loudspeaker.flowing.set()
    server.service.queue.close()


@pytest.fixture
def post(server):
    def post(route, **fields):
        headers = {"Content-Type": "application/json"}
        response = server.call("POST", f"/api/{route}", json.dumps(fields), headers)
        return response.error or json.loads(response.body)

    return post


@pytest.fixture
def news_until(server):
    """Listens from now on. Returns a way to read up to the end of a speech."""
    listener = server.open("GET", "/api/events")
    assert listener.headers["Content-Type"] == "text/event-stream"

    def news_until(speech):
        news = [{}]
        while (news[-1].get("kind"), news[-1].get("id")) != ("end", speech["id"]):
            if (line := listener.readline()).startswith(b"data: "):
                news.append(json.loads(line[6:]))
            assert line
        return news[1:]

    return news_until


def middle(samples):
    """A player fades the ends."""
    return samples[2000:-4000]


def test_the_routes_are_off_by_default(serve):
    server = serve()
    for method, route in (("POST", "play"), ("POST", "stop"), ("GET", "player"), ("GET", "events")):
        response = server.call(method, f"/api/{route}")
        assert response.status == 404 and "--play" in response.error["message"]


def test_speech_is_heard_with_its_controls(post, loudspeaker, voice_name, samples_of):
    answer = post("play", text="Hi.", voice=f"{voice_name}:deep", rate=1.2, wait=True)
    assert answer["outcome"] == "finished"
    assert middle(samples_of("Hi.", persona="deep", rate=1.2)) in loudspeaker.heard


def test_a_chime_is_heard_and_a_missing_one_is_named(post, loudspeaker, voice, tmp_path, capsys):
    chime = voice.synthesize("Ding.")
    chime.save(tmp_path / "chime.wav")
    post("play", text='<audio src="chime.wav"/>', ssml=True, wait=True)
    assert middle(bytes(chime)) in loudspeaker.heard
    [warning] = post("play", text='<audio src="secret.wav"/>Hi.', ssml=True, wait=True)["warnings"]
    assert "secret.wav" in warning and "secret" not in capsys.readouterr().err


def test_an_alarm_interrupts_a_story_that_resumes(server, post, loudspeaker, news_until, until):
    loudspeaker.flowing.clear()
    loudspeaker.budget = 80_000  # into the second sentence
    story = post("play", text=STORY, resume=True)
    until(lambda: loudspeaker.is_held)

    def speaking():
        return json.loads(server.call("GET", "/api/player").body)["speaking"] or {}

    until(lambda: speaking().get("position") == STORY.index("There"))
    assert speaking()["text"] == STORY
    post("play", text="Fire!", priority=2)
    loudspeaker.flowing.set()
    news = news_until(story)
    assert news[0]["kind"] == "state" and news[-1]["outcome"] == "finished"
    assert [it["text"] for it in news if it["kind"] == "start"] == [STORY, "Fire!", STORY]
    assert [it["text"] for it in news if it["kind"] == "sentence"] == [
        "Once upon a time.", "There was a bear.", "Fire!", "There was a bear.", "It slept."
    ]  # fmt: skip


def test_a_speech_can_expire_be_replaced_or_be_stopped(server, post, news_until):
    assert post("player", paused=True)["paused"]
    post("play", text="Stale.", expires=0, priority=-1)
    post("play", text="Gate 4.", key="gate")
    post("play", text="Gate 5.", key="gate")
    unwanted = post("play", text="Unwanted.")
    last = post("play", text=STORY, start=STORY.index("It"), priority=-2)
    assert [it["id"] for it in post("stop", id=unwanted["id"])["stopped"]] == [unwanted["id"]]
    assert post("stop", key="other")["stopped"] == []
    post("player", paused=False)
    news = news_until(last)
    outcomes = {it["id"]: it["outcome"] for it in news if it["kind"] == "end"}
    assert outcomes == {1: "expired", 2: "replaced", 3: "finished", 4: "stopped", 5: "finished"}
    assert [it["text"] for it in news if it["kind"] == "sentence"] == ["Gate 5.", "It slept."]


def test_a_caption_has_no_markup(post, news_until):
    speech = post("play", text="<s>Tea &amp;<break/>c<emphasis>ake</emphasis>.</s>", ssml=True)
    assert [it["text"] for it in news_until(speech) if it["kind"] == "sentence"] == ["Tea & cake."]


def test_stop_needs_no_body_and_empties_the_queue(server, post, loudspeaker, news_until):
    post("player", paused=True)
    *_, last = (post("play", text="Hi.") for _ in range(2))
    assert len(json.loads(server.call("POST", "/api/stop").body)["stopped"]) == 2
    news_until(last)
    state = post("player")
    assert (state["waiting"], state["paused"], any(loudspeaker.heard)) == ([], False, False)


def test_the_volume_is_live(post, loudspeaker, voice):
    assert post("player", volume=0.25)["volume"] == 0.25
    post("play", text="Hi.", wait=True)
    peak = max(memoryview(bytes(loudspeaker.heard)).cast("h"))
    assert peak == pytest.approx(max(voice.synthesize("Hi.")) / 4, rel=0.05)
    assert "from 0 to 2" in post("player", volume=3)["message"]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"text": "Fine. Fine. <s>", "ssml": True}, "SSML line 1"),
        ({"priority": "high"}, "whole number"),
        ({"priority": 10**9}, "1000"),
        ({"expires": -1}, "from 0"),
        ({"start": -1}, "start"),
        ({"key": "k" * 201}, "200"),
        ({"audio_folder": "/"}, "not a field"),
    ],
)
def test_a_bad_request_queues_nothing(post, fields, words):
    assert words in post("play", **{"text": "Hi.", **fields})["message"]
    assert post("player")["waiting"] == []


def test_a_full_queue_and_many_listeners_still_let_an_alarm_in(server, post):
    post("player", paused=True)
    answers = [post("play", text="Hi.", priority=-(n // 2)) for n in range(20)]
    assert [answer.get("code") for answer in answers] == [None] * 16 + ["busy"] * 4
    assert [server.open("GET", "/api/events").status for _ in range(9)] == [200] * 8 + [503]
    assert "id" in post("play", text="Fire!", priority=2)


def test_a_missing_loudspeaker_is_logged(post, monkeypatch, capsys):
    def absent(*_):
        raise AudioError("no audio player is installed")

    monkeypatch.setattr(routes, "open_sink", absent)
    assert post("play", text="Hi.", wait=True)["code"] == "internal"
    assert "no audio player" in capsys.readouterr().err


def test_a_slow_listener_loses_only_the_oldest():
    broadcast = Broadcast()
    for number in range(600):
        broadcast.send({"number": number})
    news, count = broadcast.after(0, 0)
    assert (news[0], news[-1], count) == ({"number": 88}, {"number": 599}, 600)
    assert broadcast.after(599, 0)[0] == news[-1:] and broadcast.after(600, 0) == ([], 600)


def test_the_command_plays_and_ends_with_a_listener_connected(tmp_path, voice, samples_of, until):
    heard = tmp_path / "heard.raw"
    (tmp_path / "aplay").write_text(f"#!/bin/sh\nexec /bin/cat >> {heard}\n")
    (tmp_path / "aplay").chmod(0o755)
    command = [sys.executable, "-m", "edgetts", "serve", "--http", "0", "-v", voice.path]
    command += ["--play", "--device", "aplay:null", "--small-speaker"]
    environment = {**os.environ, "PATH": str(tmp_path)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            url = process.stdout.readline().split()[-1]
            with urlopen(f"{url}/api/events"), urlopen(f"{url}/api/play?text=Hi.&wait=1", b""):
                expected = samples_of("Hi.", small_speaker=True)
                until(lambda: expected[8000:8400] in heard.read_bytes())
                process.send_signal(signal.SIGTERM)
                assert process.wait(90) == 0
        finally:
            process.kill()
