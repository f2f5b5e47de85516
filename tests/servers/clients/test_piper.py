"""Piper's HTTP API, called as the curl lines of its own documentation call it."""

import json
import tracemalloc

import pytest

TEXT = "Café 4 & more."
JSON = {"Content-Type": "application/json"}
CURLS_DEFAULT = {"Content-Type": "application/x-www-form-urlencoded"}


@pytest.mark.parametrize(
    "call",
    [
        ("POST", "/", json.dumps({"text": TEXT}), JSON),
        ("POST", "/synthesize", json.dumps({"text": TEXT, "noise_scale": 0.6}), JSON),
        ("POST", "/", json.dumps({"text": TEXT}), CURLS_DEFAULT),
        ("POST", "/synthesize", json.dumps({"text": TEXT})),
        ("POST", "/", json.dumps({"text": TEXT}).encode("utf-8-sig")),
        ("GET", "/?text=Caf%C3%A9+4+%26+more."),
        ("POST", "/", TEXT.encode(), {"Content-Type": "text/plain"}),
        ("POST", "/", TEXT.encode(), CURLS_DEFAULT),
        ("POST", "/", TEXT.encode(), JSON),
        ("POST", "/", TEXT.encode()),
        ("POST", "/", "text=Caf%C3%A9+4+%26+more.", CURLS_DEFAULT),
    ],
)
def test_old_and_new_requests_get_a_whole_wav(server, samples_of, sized_wav, call):
    assert sized_wav(server.call(*call)) == samples_of(TEXT)


@pytest.mark.parametrize(
    ("fields", "options"),
    [
        ({"length_scale": 1.25}, {"rate": 0.8}),
        ({"length_scale": "0.5"}, {"rate": 2}),
        ({"length_scale": 0}, {"rate": 3}),
        ({"voice": "en_US-lessac-medium", "speaker_id": 0}, {}),
        ({"voice": "../anything", "speaker": "p225"}, {}),
        ({"voice": "giant", "speaker_id": 9}, {"persona": "giant"}),
    ],
)
def test_fields(server, samples_of, sized_wav, fields, options):
    response = server.call("POST", "/synthesize", json.dumps({"text": "Hi.", **fields}))
    assert sized_wav(response) == samples_of("Hi.", **options)


@pytest.mark.parametrize(
    "body",
    ['{"text": "Hi."', "{}", '{"text": 3}', "", '{"text": "Hi.", "length_scale": -1}'],
)
def test_bad_json_is_refused_and_not_read_aloud(server, body):
    assert server.call("POST", "/", body, JSON).error["code"] == "bad_request"


def test_voices_are_listed_and_the_studio_stays(server, voice, voice_name):
    listed = json.loads(server.call("GET", "/voices").body)
    assert listed[voice_name]["audio"]["sample_rate"] == voice.sample_rate
    assert listed[voice_name]["speaker_id_map"][voice.speakers[0]] == 0
    assert b"voice studio" in server.call("GET", "/?context=a").body


def test_speech_too_long_to_hold_has_its_true_length(server, samples_of, sized_wav):
    server.service.limits.held_bytes = 20_000
    assert sized_wav(server.call("POST", "/", TEXT.encode())) == samples_of(TEXT)


def test_a_long_file_is_not_held(server):
    path = "/process?INPUT_TYPE=SSML&INPUT_TEXT=Hi." + "<break+time='60s'/>" * 4
    tracemalloc.start()
    try:
        response = server.open("GET", path)
        size = sum(map(len, iter(lambda: response.read1(65536), b"")))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert size == int(response.headers["Content-Length"]) > 2 * peak
