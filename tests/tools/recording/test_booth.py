import http.client
import json
from urllib.parse import urlencode

import numpy as np
import pytest
import soundfile

from edgetts_tools.audio import resampled
from edgetts_tools.corpus import read_corpus
from edgetts_tools.errors import BuildError
from edgetts_tools.recording.booth import booth as booth_module
from edgetts_tools.recording.booth.checks import check
from edgetts_tools.recording.booth.script import read_script
from edgetts_tools.recording.booth.server import MOST_UPLOAD_BYTES, BoothServer
from edgetts_tools.recording.loudness import frame_levels, noise_and_speech_db
from edgetts_tools.recording.proofing import Proofreader

WINTER, MARKET = "Winter came early to the valley.", "Fresh peaches fill the market."


def corpus_rows(tmp_path):
    corpus = read_corpus(tmp_path / "anna")
    assert not corpus.rejected
    return {clip.text: clip.id for clip in corpus.clips}


def test_each_fault_gets_its_own_warning(tmp_path, speak, room, as_wav, pronouncer):
    speech, proofreader = speak(WINTER), Proofreader("en")
    click = np.random.default_rng(0).normal(0, 0.1, 200)

    def kinds(audio):
        (tmp_path / "a.wav").write_bytes(as_wav(audio))
        line = pronouncer.line(WINTER, pronouncer.phrases(WINTER))
        return [fault.kind for fault in check(tmp_path / "a.wav", line, proofreader).faults]

    assert kinds(room(click, 0.5, speech, 0.5, click)) == []
    assert kinds(room(0.3, 12 * speech, 0.3)) == ["clipping"]
    assert kinds(room(0.3, speech, 0.3, noise=0.008)) == ["noise"]
    assert kinds(room(0.3, speech, 0.3) / 30) == ["quiet"]
    assert kinds(room(0.3, speech[: -len(speech) // 12]))[0] == "cut-off"
    assert kinds(room(speech[len(speech) // 20 :], 0.3))[0] == "cut-off"
    assert kinds(room(1.0)) == ["unusable"]
    for said in (MARKET, "Winter came to the valley.", f"Winter came, {WINTER}", f"{WINTER} Good."):
        assert kinds(room(0.3, speak(said), 0.3)) == ["misread"], said


def test_a_long_wait_is_not_taken_for_the_voice(speak, room, voice):
    def speech_db(wait):
        audio = resampled(room(wait, speak("Yes."), 0.3), voice.sample_rate, 16000)
        return noise_and_speech_db(frame_levels(audio, 16000))[1]

    assert speech_db(30) == pytest.approx(speech_db(0.3), abs=10)


def test_the_last_good_take_is_used_and_none_is_lost(tmp_path, open_booth, speak, room, as_wav):
    _, booth = open_booth([WINTER, MARKET])
    takes = [as_wav(room(wait, speak(WINTER), 0.3)) for wait in (0.3, 1.5)]
    takes.append(as_wav(room(0.3, 12 * speak(WINTER), 0.3)))
    for wav in (*takes, takes[-1]):  # The page sends a take again if it got no answer.
        booth.add_take(WINTER, wav)
    assert corpus_rows(tmp_path) == {WINTER: "take00002"}
    clip = soundfile.info(tmp_path / "anna" / "wavs" / "take00002.wav")
    assert 0.3 < clip.duration - len(speak(WINTER)) / clip.samplerate < 0.7
    assert [path.read_bytes() for path in sorted(tmp_path.glob("anna/.takes/*.wav"))] == takes
    booth.keep(WINTER)
    booth.skip(MARKET)
    assert corpus_rows(tmp_path) == {WINTER: "take00003"}

    _, booth = open_booth(["A new first line.", MARKET, WINTER])
    lines = booth.state()["lines"]
    assert [(n["takes"], n["isSkipped"]) for n in lines] == [(0, False), (0, True), (3, False)]
    assert corpus_rows(tmp_path) == {WINTER: "take00003"}


def test_a_take_outlives_a_crash_and_a_damaged_neighbour(
    tmp_path, open_booth, speak, room, as_wav, monkeypatch
):
    _, booth = open_booth([WINTER])
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(booth_module, "check", lambda *_: 1 / 0)
        booth.add_take(WINTER, as_wav(room(0.3, speak(WINTER), 0.3)))
    damaged = tmp_path / "anna" / ".takes" / "take00002.wav"
    damaged.write_bytes(b"RIFF")
    _, booth = open_booth([WINTER])
    booth.add_take(WINTER, as_wav(room(1.0)))
    assert corpus_rows(tmp_path) == {WINTER: "take00001"}
    assert damaged.read_bytes() == b"RIFF"


def test_suggestions_bring_new_sounds(open_booth, speak, room, as_wav):
    _, booth = open_booth([WINTER, "Winter came early.", MARKET])
    booth.add_take(WINTER, as_wav(room(0.3, speak(WINTER), 0.3)))
    state = booth.state()
    assert [index for index, _ in state["suggestions"]] == [2, 1]
    assert state["pairs"] + sum(new for _, new in state["suggestions"]) == state["possiblePairs"]


def test_the_server_refuses_what_its_page_would_not_send(tmp_path, open_booth, as_wav):
    server, booth = open_booth([WINTER])
    assert server.server_address[0] == "127.0.0.1"
    wav = as_wav(np.zeros(9000))

    def ask(method="POST", path="/api/take", body=wav, headers=(), **fields):
        query = urlencode({"corpus": booth.identity, "text": WINTER} | fields)
        client = http.client.HTTPConnection(*server.server_address)
        client.request(
            method, f"{path}?{query}", body, {"Content-Type": "audio/wav", **dict(headers)}
        )
        answer = client.getresponse()
        assert ("error" in json.load(answer)) == (answer.status != 200)
        return answer.status

    for headers in (
        {"Origin": "http://example.org"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Host": "example.org"},
    ):
        assert ask(headers=headers) == ask("GET", "/api/state", None, headers) == 403
    assert ask(body=b"", headers={"Content-Length": MOST_UPLOAD_BYTES + 1}) == 413
    assert ask(body=as_wav(np.zeros(61 * 8000), 8000)) == 413
    assert ask(headers={"Content-Type": "text/plain"}) == 415
    assert ask(body=wav[:20]) == ask(body=as_wav(np.zeros((9000, 2)))) == 400
    assert ask(text="One.\nx|Two.") == ask(text="") == ask(corpus="another") == 400
    assert ask("GET", "/../server.py", None) == ask("GET", body=None) == 404
    assert not list(tmp_path.glob("anna/.takes/*"))
    assert ask(headers={"Origin": server.url[:-1]}) == 200
    with pytest.raises(BuildError, match="give another with --port"):
        BoothServer(booth, server.server_address[1])


def test_scripts_as_people_save_them(tmp_path, pronouncer):
    path = tmp_path / "script.txt"
    path.write_text(f"a1|{WINTER}\r\n\r\n---\r\n {MARKET}\r\n{WINTER}", encoding="utf-16")
    assert [sentence.text for sentence in read_script(path, pronouncer)] == [WINTER, MARKET]
    for text, message in (("", "nothing to say"), (WINTER * 30, "one sentence a line")):
        path.write_text(text)
        with pytest.raises(BuildError, match=message):
            read_script(path, pronouncer)
