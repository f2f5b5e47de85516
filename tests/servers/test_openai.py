import io

import openai
import pytest
import soundfile

from edgetts.servers.http import formats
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


def test_without_soundfile_the_default_is_wav(client, monkeypatch):
    monkeypatch.setattr(formats, "_soundfile", lambda: None)
    assert create(client).content.startswith(b"RIFF")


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
