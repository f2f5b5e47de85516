"""Seeded, damaged requests. Each must get speech or a refusal, and never an internal error."""

import io
import json
import os
import random
import re
from urllib.parse import urlencode

import pytest
from wyoming.event import read_event

import edgetts
from edgetts.servers.fallbacks.readers import Readers
from edgetts.servers.http.access import Access
from edgetts.servers.loudspeaker.speech_queue import SpeechQueue
from edgetts.servers.wyoming.handler import WyomingHandler

ODD = [
    None, True, 0, -1, 2, 0.5, 1e308, 1e-320, 10**400, float("nan"), float("inf"), [], [[1, 2]], {},
    {"id": 1}, "", " ", "0", "1e999", "²", "on", "a:b", "x:nan;", "\0", "\ud800", "\r\nA: b", "<",
    "Hi.", "あ", "Да", "ja", "SSML", "AU", "mp3", "en_US-a-low", "ja_JP-a-high", "9" * 5000,
]  # fmt: skip
# (method, path): fields, of which the first holds the text
REQUESTS = {
    ("POST", "/"): "text voice speaker speaker_id length_scale",
    ("GET", "/"): "text voice speaker speaker_id length_scale",
    ("POST", "/synthesize"): "text voice speaker speaker_id length_scale",
    ("POST", "/process"): "INPUT_TEXT INPUT_TYPE OUTPUT_TYPE AUDIO VOICE LOCALE "
    "effect_Rate_parameters effect_Volume_parameters effect_Robot_selected effect__selected",
    ("POST", "/v1/audio/speech"): "input voice response_format speed sample_rate stream ssml",
    ("GET", "/api/speech"): "text voice format sample_rate stream small_speaker timbre",
    ("POST", "/api/play"): "text ssml priority urgent resume expires key start sample_rate",
    ("POST", "/api/stop"): "key id",
    ("POST", "/api/player"): "volume",
}
ROUNDS = int(os.environ.get("EDGETTS_FUZZ_ROUNDS", 60))


def odd_fields(chance, names):
    first, *_ = names = names.split()
    fields = {} if first == "volume" else {first: "Hi."}
    return fields | {chance.choice(names): chance.choice(ODD) for _ in range(chance.randint(1, 2))}


def damaged(chance, data):
    if chance.random() < 0.75:
        return data
    at = chance.randrange(len(data) + 1)
    return data[:at] + chance.randbytes(chance.randint(0, 2)) + data[at + chance.randint(0, 3) :]


def as_form(fields):
    switches = {"effect_Rate_selected": "on", "effect_Volume_selected": "on"}
    fields = fields | switches if "INPUT_TEXT" in fields else fields
    return urlencode(fields, errors="surrogatepass").encode()


def assert_clean_log(capsys):
    out, err = capsys.readouterr()
    assert out == "" and "(internal)" not in err
    assert all(line.startswith("edgetts: ") and line.isprintable() for line in err.splitlines())


@pytest.mark.parametrize(("method", "path"), REQUESTS)
def test_http(serve, two_languages, loudspeaker, capsys, method, path):
    server = serve(voices=two_languages, max_text=40, access=Access(origins=["http://a.example"]))
    player = edgetts.Player(keep_alive_seconds=0)
    queue = server.service.queue = SpeechQueue(player, server.service.limits)
    chance, statuses = random.Random(method + path), set()
    for _ in range(ROUNDS):
        fields, target, body = odd_fields(chance, REQUESTS[method, path]), path.encode(), b""
        if method == "GET":
            target += b"?" + damaged(chance, as_form(fields))
        else:
            body = as_form(fields) if path == "/process" else json.dumps(fields).encode()
            body = damaged(chance, body)
        head = b"%b %b HTTP/1.1\r\nContent-Length: %d\r\n" % (method.encode(), target, len(body))
        head += b"Content-Type: application/json\r\n" * (chance.random() < 0.8)
        head += b"Referer: %b\r\n" % damaged(chance, b"http://a.example/").replace(b"\n", b"")
        answer = server.exchange(head + b"\r\n" + body)
        assert re.match(b"HTTP/1.1 (200|4..) ", answer), (fields, answer[:300])
        statuses.add(answer[9:10])
        queue.stop()
    queue.close()
    assert statuses == {b"2", b"4"}
    assert_clean_log(capsys)


def test_wyoming(serve, two_languages, capsys):
    server = serve(WyomingHandler, voices=two_languages, max_text=40)
    chance, kinds = random.Random(1), set()
    for _ in range(2 * ROUNDS):
        wanted = {chance.choice(("name", "speaker", "language")): chance.choice(ODD)}
        data = odd_fields(chance, "text text_format text_format") | {"voice": wanted}
        line = json.dumps({"type": "synthesize", "data": data}).encode()
        answer = io.BytesIO(server.exchange(damaged(chance, line) + b"\nthe end\n"))
        kinds.add(read_event(answer).type)
    assert kinds == {"audio-start", "error"}
    assert_clean_log(capsys)


def test_choosing_readers_loses_no_text_that_can_be_read(two_languages):
    chance, asked = random.Random(2), next(iter(two_languages.values()))
    words = [
        "a",
        "é ",
        "12",
        ". ",
        "!",
        "\n",
        "あ",
        "雨。",
        "5 Ω ",
        "😀",
        "\u0301",
        "b" * 320,
        "1" * 320,
    ]
    for _ in range(5 * ROUNDS):
        pieces = chance.choices([*words, "", ""], k=chance.randint(0, 12))
        shared = Readers(two_languages, asked, is_named=False)._of_text(pieces)
        assert "".join(piece for _, piece in shared) == "".join(pieces)
