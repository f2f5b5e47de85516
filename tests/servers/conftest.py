import http.client
import io
import json
import socket
import sys
import threading
import time
import wave
from contextlib import ExitStack

import pytest

import edgetts
from edgetts.audio.formats import compressed
from edgetts.audio.playback.sinks import routes
from edgetts.audio.playback.sinks.sink import Sink
from edgetts.servers.address import LOOPBACK, listen
from edgetts.servers.client_warnings import warnings_diverted
from edgetts.servers.http.access import Access
from edgetts.servers.http.handler import HttpHandler
from edgetts.servers.limits import Limits
from edgetts.servers.server import Server
from edgetts.servers.service import Service
from edgetts.servers.voices import open_voices
from edgetts.settings.personas import built_in_personas
from edgetts.settings.profile import find_profile

# Only a broken test waits this long.
PATIENCE = 90


@pytest.fixture(autouse=True)
def no_users_settings(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    for name in ("EDGETTS_PERSONAS", "EDGETTS_VOICES", "EDGETTS_TOKEN"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture(scope="session")
def voice():
    with edgetts.load() as loaded:
        yield loaded


@pytest.fixture(scope="session")
def voice_name(voice):
    return voice.profile.voice


@pytest.fixture(scope="session")
def samples_of(voice):
    return lambda text, **options: voice.synthesize(text, **options).tobytes()


@pytest.fixture(scope="session")
def served_voices(voice):
    return open_voices([voice.path], find_profile(None))


@pytest.fixture(scope="session")
def two_languages(voice):
    return open_voices([voice.path, "ja"], voice.profile)


@pytest.fixture
def without_ja_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopenjtalk", None)


@pytest.fixture
def without_serve_extra(monkeypatch):
    monkeypatch.setattr(compressed, "is_available", lambda: False)


@pytest.fixture(scope="session")
def sized_wav():
    """Returns the samples of an answer, having checked that it states their true length."""

    def sized_wav(response):
        assert response.status == 200, response.error
        assert response.headers["Content-Type"] == "audio/wav"
        assert int(response.headers["Content-Length"]) == len(response.body)
        with wave.open(io.BytesIO(response.body)) as file:
            samples = file.readframes(file.getnframes())
            assert len(samples) == 2 * file.getnframes() == len(response.body) - 44
        return samples

    return sized_wav


@pytest.fixture(scope="session")
def until():
    def until(condition):
        deadline, pause = time.monotonic() + PATIENCE, 0.02
        while not (result := condition()):
            assert time.monotonic() < deadline, "the condition never held"
            time.sleep(pause)
            pause = min(2 * pause, 0.5)  # asking a browser is costly
        return result

    return until


class Running:
    """A server in this process, and ways to call it."""

    def __init__(self, service, port, cleanup):
        self.service, self.port, self._cleanup = service, port, cleanup
        self.url = f"http://{LOOPBACK}:{port}"

    def open(self, method, path, body=None, headers=()):
        connection = http.client.HTTPConnection(LOOPBACK, self.port, timeout=PATIENCE)
        self._cleanup.callback(connection.close)
        connection.request(method, path, body, dict(headers))
        return self._cleanup.enter_context(connection.getresponse())

    def call(self, method, path, body=None, headers=()):
        response = self.open(method, path, body, headers)
        response.body = response.read()
        response.error = json.loads(response.body)["error"] if response.status >= 400 else None
        return response

    def say(self, headers=(), **fields):
        headers = {"Content-Type": "application/json", **dict(headers)}
        return self.call("POST", "/api/speech", json.dumps(fields), headers)

    def connect(self, data=b""):
        client = socket.create_connection((LOOPBACK, self.port), PATIENCE)
        self._cleanup.enter_context(client).sendall(data)
        return client

    def exchange(self, data):
        with self.connect(data) as client, client.makefile("rb") as answer:
            return answer.read()


@pytest.fixture
def serve(served_voices):
    def serve(handler=None, *, access=None, voices=None, audio_folder=None, **limits):
        limits = Limits(**{"idle_timeout": 2 * PATIENCE, **limits})
        service = Service(voices or served_voices, built_in_personas(), limits, None, audio_folder)
        listener = listen(LOOPBACK, 0)
        handler = handler(service) if handler else HttpHandler(service, access or Access())
        server = Server(service, {listener: handler})
        thread = threading.Thread(target=server.run)
        thread.start()
        cleanup.callback(server.close)
        cleanup.callback(thread.join)
        cleanup.callback(server.stop)
        return Running(service, listener.getsockname()[1], cleanup)

    with warnings_diverted(), ExitStack() as cleanup:
        yield serve


@pytest.fixture
def server(serve):
    return serve()


class Loudspeaker:
    """Has no clock. While `flowing` is clear, it takes no more than `budget` bytes of sound."""

    def __init__(self):
        self.heard, self.budget = bytearray(), 0
        self.flowing, self.is_held = threading.Event(), False
        self.flowing.set()


class LoudspeakerSink(Sink):
    def __init__(self, loudspeaker, rate, buffer_seconds):
        super().__init__("test", rate, 1, buffer_seconds)
        self.loudspeaker = loudspeaker

    def write(self, data):
        self.loudspeaker.heard += data
        self.loudspeaker.budget -= len(data) * any(data)
        if self.loudspeaker.budget < 0:
            self.loudspeaker.is_held = not self.loudspeaker.flowing.is_set()
            self.loudspeaker.flowing.wait(90)

    def delay(self):
        return 0.0

    def headroom(self):
        return 90

    def close(self, *, drain):
        pass


@pytest.fixture
def loudspeaker(monkeypatch):
    loudspeaker = Loudspeaker()
    monkeypatch.setattr(routes, "open_sink", lambda _, *rest: LoudspeakerSink(loudspeaker, *rest))
    return loudspeaker
