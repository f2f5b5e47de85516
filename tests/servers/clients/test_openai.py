import io
import json
import wave
from http.client import IncompleteRead

import av
import openai
import pytest
import soundfile

from edgetts.servers.http.access import Access

TEXT = "Hello there."


@pytest.fixture
def client(serve):
    server = serve(access=Access(token="sesame"))
    with openai.OpenAI(base_url=f"{server.url}/v1", api_key="sesame", max_retries=0) as client:
        yield client


def create(client, **fields):
    return client.audio.speech.create(
        **{"model": "tts-1", "voice": "alloy", "input": TEXT} | fields
    )


def test_pcm_streams_at_24_khz(client, samples_of):
    with client.audio.speech.with_streaming_response.create(
        model="tts-1", voice="nova", input=TEXT, response_format="pcm", instructions="Be kind."
    ) as response:
        assert b"".join(response.iter_bytes()) == samples_of(TEXT, sample_rate=24000)


@pytest.mark.parametrize(
    ("name", "container"),
    [("wav", "WAV"), ("flac", "FLAC"), ("opus", "OGG"), ("mp3", "MP3"), (openai.omit, "MP3")],
)
def test_formats_decode_to_the_speech(client, samples_of, name, container):
    expected = samples_of(TEXT, sample_rate=24000)
    with soundfile.SoundFile(io.BytesIO(create(client, response_format=name).content)) as file:
        assert (file.format, file.samplerate) == (container, 24000)
        decoded = file.read(dtype="int16").tobytes()
    assert len(decoded) == pytest.approx(len(expected), rel=0.1)
    assert container in ("OGG", "MP3") or decoded == expected


def test_speed_voice_and_our_own_controls(client, voice_name, samples_of):
    response = create(
        client,
        voice={"id": f"{voice_name}:deep"},
        speed=4,
        response_format="pcm",
        extra_body={"pitch": 2, "lexicon": "/no/such/file", "personas": "/no/such/file"},
    )
    assert response.content == samples_of(TEXT, sample_rate=24000, persona="deep", rate=3, pitch=2)


@pytest.mark.parametrize("name", ["mp3", "opus"])
def test_sound_comes_before_the_rest_is_made(serve, name):
    """This speech fails after 3 s, so only what was sent before its end can be heard."""
    fields = {"input": "Hello there. " * 9, "response_format": name}
    response = serve(max_speech=3).open("POST", "/v1/audio/speech", json.dumps(fields))
    with pytest.raises(IncompleteRead) as cut:
        response.read()
    with av.open(io.BytesIO(cut.value.partial)) as file:
        assert sum(frame.samples / frame.rate for frame in file.decode(audio=0)) > 2.4


@pytest.mark.parametrize("name", [openai.omit, "mp3", "opus", "flac"])
def test_without_the_extra_there_is_still_sound(client, without_serve_extra, capsys, name):
    response = create(client, response_format=name)
    assert response.response.headers["Content-Type"] == "audio/wav"
    with wave.open(io.BytesIO(response.content)) as file:
        assert 0.5 < file.getnframes() / file.getframerate() < 2
    assert "[serve]" in capsys.readouterr().err


def test_models_are_listed(client):
    assert [model.id for model in client.models.list()] == ["tts-1"]


def test_open_webui_fills_its_menus_and_speaks(server, voice_name):
    """The requests of Open WebUI 0.12, from a container."""
    host = {"Host": f"host.docker.internal:{server.port}"}
    [model] = json.loads(server.call("GET", "/v1/audio/models", headers=host).body)["models"]
    listed = json.loads(server.call("GET", "/v1/audio/voices", headers=host).body)["voices"]
    menu = {entry["id"]: entry["name"] for entry in listed}
    assert menu[f"{voice_name}:deep"] == f"{voice_name} (deep)"
    assert all(map(server.service.knows, menu))
    body = json.dumps({"input": TEXT, "voice": f"{voice_name}:deep", "model": model["id"]})
    headers = {"Content-Type": "application/json", "Authorization": "Bearer ", **host}
    response = server.call("POST", "/v1/audio/speech", body, headers)
    assert response.headers["Content-Type"] == "audio/mpeg"
    assert abs(soundfile.read(io.BytesIO(response.body))[0]).max() > 0.1


def test_japanese_reaches_its_voice_under_a_stock_name(serve, two_languages):
    body = json.dumps({"input": "あめです。", "voice": "alloy", "response_format": "pcm"})
    response = serve(voices=two_languages).call("POST", "/v1/audio/speech", body)
    assert response.body == bytes(two_languages["ja"].synthesize("あめです。", sample_rate=24000))


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"voice": "nobody"}, "unknown_voice"),
        ({"speed": 5}, "bad_request"),
        ({"response_format": "aac"}, "unsupported_format"),
        ({"stream_format": "sse"}, "unsupported_format"),
    ],
)
def test_the_client_understands_refusals(client, fields, code):
    with pytest.raises(openai.BadRequestError) as raised:
        create(client, **fields)
    assert raised.value.code == code


def test_the_key_is_the_token(client):
    with pytest.raises(openai.AuthenticationError):
        create(client.with_options(api_key="wrong"))
