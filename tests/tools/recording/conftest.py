import functools
import io
import threading
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest
import soundfile

from edgetts_tools.recording.booth.booth import Booth
from edgetts_tools.recording.booth.script import read_script
from edgetts_tools.recording.booth.server import BoothServer
from edgetts_tools.recording.lines import Pronouncer


@pytest.fixture(scope="session")
def speak(voice):
    """Gives a text as floats, without the silence at its ends."""

    @functools.cache
    def speak(text):
        audio = np.frombuffer(voice.synthesize(text), np.int16) / 32768
        loud = np.flatnonzero(np.abs(audio) > 0.004)
        return 0.5 * audio[loud[0] : loud[-1]]

    return speak


@pytest.fixture(scope="session")
def room(voice):
    """Joins speech and seconds of silence, over a faint noise."""

    def room(*parts, noise=2e-4):
        rate = voice.sample_rate
        audio = np.concatenate([np.zeros(round(p * rate)) if np.isscalar(p) else p for p in parts])
        return np.clip(audio + np.random.default_rng(0).normal(0, noise, len(audio)), -1, 1)

    return room


@pytest.fixture(scope="session")
def as_wav(voice):
    def as_wav(audio, rate=voice.sample_rate):
        file = io.BytesIO()
        soundfile.write(file, audio, rate, "PCM_16", format="WAV")
        return file.getvalue()

    return as_wav


@pytest.fixture(scope="session")
def pronouncer():
    return Pronouncer("en")


@pytest.fixture
def open_booth(tmp_path, pronouncer):
    """Each call stops the last booth and starts another, on the same port and folder."""

    @contextmanager
    def serving(lines, port):
        (tmp_path / "script.txt").write_text("\n".join(lines), encoding="utf-8")
        (tmp_path / "anna").mkdir(exist_ok=True)
        booth = Booth(
            read_script(tmp_path / "script.txt", pronouncer), pronouncer, tmp_path / "anna"
        )
        with BoothServer(booth, port) as server:
            threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
            yield server, booth
            server.shutdown()

    with ExitStack() as stack:
        ports = [0]

        def open_booth(lines):
            stack.close()
            server, booth = stack.enter_context(serving(lines, ports[-1]))
            ports.append(server.server_address[1])
            return server, booth

        open_booth.stop = stack.close
        yield open_booth
