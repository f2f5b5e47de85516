import base64
import io
import json
import wave
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import pytest

from edgetts.audio.formats import g711
from edgetts.servers.voices import open_voices
from edgetts.settings.profile import find_profile

TEXT = "Café 4 is open."


def lines_of(response):
    return [json.loads(line) for line in response.body.splitlines()]


@pytest.mark.parametrize("stream", [True, False])
def test_wav_holds_the_voices_samples(server, voice, samples_of, stream):
    response = server.say(text=TEXT, stream=stream)
    assert response.headers["Content-Type"] == "audio/wav"
    assert response.chunked == stream
    with wave.open(io.BytesIO(response.body)) as file:
        assert file.getframerate() == voice.sample_rate
        assert file.readframes(10**6) == samples_of(TEXT)
        assert stream or 2 * file.getnframes() == len(samples_of(TEXT))


def test_short_speech_states_its_length(server, samples_of, sized_wav):
    assert sized_wav(server.say(text=TEXT)) == samples_of(TEXT)


def test_a_long_text_or_a_long_speech_is_streamed(server, samples_of):
    for text in ("Hi." + " " * 300, 'Hi.<break time="50s"/>'):
        response = server.say(text=text, ssml=True)
        assert response.chunked
        assert response.body[44:] == samples_of(text, ssml=True)


@pytest.mark.parametrize("law", ["ulaw", "alaw"])
def test_telephone_formats_are_at_8_khz(server, samples_of, law):
    response = server.say(text="Hi.", format=law)
    assert response.body == g711.encode(samples_of("Hi.", sample_rate=8000), law)


def test_every_control_works_in_json_and_in_a_query(server, voice, samples_of):
    options = {
        "rate": 1.3, "pitch": -2, "pitch_range": 0.5, "volume": 0.7, "tension": 0.3,
        "breathiness": 2, "timbre": "500:600,1500:1650", "persona": "soft", "sample_rate": 8000,
        "speaker": voice.speakers[-1], "style": voice.styles[-1], "ssml": True,
    }  # fmt: skip
    fields = {"text": TEXT, "format": "pcm", **options}
    for response in (server.say(**fields), server.call("GET", f"/api/speech?{urlencode(fields)}")):
        assert response.headers["X-Sample-Rate"] == "8000"
        assert response.body == samples_of(TEXT, **options)


def test_a_voices_name_may_carry_a_persona(server, voice_name, samples_of):
    for name in (f"{voice_name}:deep", "deep"):
        response = server.say(text="Hi.", voice=name, format="pcm")
        assert response.body == samples_of("Hi.", persona="deep")


@pytest.mark.parametrize("media_type", ["text/plain", "application/ssml+xml"])
def test_the_body_may_be_the_text_and_come_in_chunks(server, samples_of, media_type):
    pieces = iter([b"<s>Caf\xc3", b"\xa9.</s>"])
    response = server.call("POST", "/api/speech?format=pcm", pieces, {"Content-Type": media_type})
    assert response.body == samples_of("<s>Café.</s>", ssml="ssml" in media_type)


def test_http_1_0_gets_no_chunks(server, samples_of):
    answer = server.exchange(b"GET /api/speech?text=Hi.&format=pcm HTTP/1.0\r\n\r\n")
    assert answer.partition(b"\r\n\r\n")[2] == samples_of("Hi.")


def test_json_lines_hold_events_and_audio(server, voice):
    whole = voice.synthesize(TEXT)
    start, *lines, end = lines_of(server.say(text=TEXT, format="jsonl"))
    assert start == {"kind": "start", "sample_rate": voice.sample_rate}
    assert (end["kind"], end["sample"]) == ("end", len(whole))
    audio = [base64.b64decode(line["data"]) for line in lines if line["kind"] == "audio"]
    assert b"".join(audio) == whole.tobytes()
    events = [line for line in lines if line["kind"] != "audio"]
    streamed = (event for chunk in voice.stream(TEXT) for event in chunk.events)
    assert events == [event.as_dict(voice.sample_rate) for event in streamed]


def test_overlapping_requests_get_their_own_audio(server, samples_of):
    texts = [f"Gate {number}." for number in range(8)]
    with ThreadPoolExecutor(8) as pool:
        bodies = list(pool.map(lambda text: server.say(text=text, format="pcm").body, texts))
    assert bodies == [samples_of(text) for text in texts]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"text": None}, "text is missing"),
        ({"text": " "}, "empty"),
        ({"text": ["a"]}, "wrong type"),
        ({"rate": 9}, "from 0.5 to 3"),
        ({"rate": float("nan")}, "from 0.5 to 3"),
        ({"pitch": "\n" * 5000}, "from -12 to 12"),
        ({"timbre": {"a": 1}}, "pairs of numbers"),
        ({"persona": ["x"]}, "no persona"),
        ({"speaker": "nobody"}, "no speaker"),
        ({"sample_rate": 0}, "sample rate"),
        ({"format": "aac"}, "use wav"),
        ({"ssml": "yes"}, "true or false"),
        ({"text": "Fine. Fine. <s>", "ssml": True}, "SSML line 1"),
        ({"text": "Fine. Fine. <s>", "ssml": True, "format": "jsonl"}, "SSML line 1"),
        ({"lexicon": "a"}, "not a field"),
        ({"personas": "a"}, "not a field"),
        ({"audio_folder": "."}, "not a field"),
    ],
)
def test_bad_fields_get_one_short_line(server, fields, words):
    response = server.say(**{"text": "Hi.", **fields})
    assert response.status == 400
    assert words in response.error["message"]
    assert len(response.error["message"]) < 410


def test_half_a_surrogate_pair_is_survived(server):
    assert server.say(text="Hi \ud83d.", ssml=True).status == 200


def test_a_voice_is_never_a_path(server, voice):
    assert server.say(text="Hi.", voice=voice.path).error["code"] == "unknown_voice"


def test_markup_plays_no_file(server, voice, samples_of, tmp_path, monkeypatch):
    voice.synthesize("A secret.").save(tmp_path / "a.wav")
    monkeypatch.chdir(tmp_path)
    for source in ("a.wav", tmp_path / "a.wav"):
        response = server.say(text=f'<audio src="{source}">Hi.</audio>', ssml=True, format="pcm")
        assert response.body == samples_of("Hi.")


def test_markup_plays_files_from_the_audio_folder_only(serve, voice, samples_of, tmp_path):
    (tmp_path / "sounds").mkdir()
    for path in ("sounds/chime.wav", "secret.wav"):
        voice.synthesize("Ding.").save(tmp_path / path)
    server = serve(audio_folder=str(tmp_path / "sounds"))
    inside, outside = (
        server.say(text=f'<audio src="{source}">Hi.</audio>', ssml=True, format="pcm").body
        for source in ("chime.wav", "../secret.wav")
    )
    assert inside.startswith(samples_of("Ding.")) and outside == samples_of("Hi.")


def test_markup_reaches_only_served_voices(serve, voice, tmp_path, monkeypatch):
    for folder, name in (("installed", "hidden"), ("elsewhere", "guest")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / f"{name}.voice").symlink_to(voice.path)
    monkeypatch.setenv("EDGETTS_VOICES", str(tmp_path / "installed"))
    paths = [voice.path, str(tmp_path / "elsewhere/guest.voice")]
    server = serve(voices=open_voices(paths, find_profile(None)))
    text = '<voice name="guest">One.</voice> <voice name="hidden">Two.</voice>'
    lines = lines_of(server.say(text=text, ssml=True, format="jsonl"))
    [warning] = [line["message"] for line in lines if line["kind"] == "warning"]
    assert "'hidden'" in warning and "guest" in warning
    (tmp_path / "installed/broken.voice").write_text("A request that opened this would fail.")
    assert server.say(text='<voice name="broken">One.</voice>', ssml=True).status == 200
    assert server.say(text="Hi.", voice="hidden").error["code"] == "unknown_voice"


def test_a_personas_file_that_breaks_while_serving_changes_nothing(server, tmp_path, monkeypatch):
    before = server.say(text="Hi.", persona="giant").body
    (tmp_path / "personas.toml").write_text("[broken")
    monkeypatch.setenv("EDGETTS_PERSONAS", str(tmp_path / "personas.toml"))
    assert server.say(text="Hi.", persona="giant").body == before
    assert server.say(text='<voice persona="giant">Hi.</voice>', ssml=True).status == 200
    for fields in ({"persona": "nobody"}, {"persona": ""}, {"voice": "nobody"}):
        assert str(tmp_path) not in server.say(text="Hi.", **fields).error["message"]


def test_compressed_formats_name_their_extra(server, without_serve_extra):
    assert "[serve]" in server.say(text="Hi.", format="mp3").error["message"]


def test_a_format_refuses_a_rate_that_it_lacks(server):
    assert "48000" in server.say(text="Hi.", format="opus", sample_rate=44100).error["message"]


def test_voices_and_health(server, voice, voice_name):
    listed = json.loads(server.call("GET", "/api/voices").body)
    assert [entry["name"] for entry in listed["voices"]] == [voice_name]
    assert "giant" in [persona["name"] for persona in listed["personas"]]
    assert listed["controls"]["rate"] == {"min": 0.5, "max": 3, "default": 1}
    assert voice.path not in str(listed)
    assert json.loads(server.call("GET", "/health").body)["status"] == "ok"
    assert server.exchange(b"HEAD /health HTTP/1.1\r\n\r\n").endswith(b"\r\n\r\n")
