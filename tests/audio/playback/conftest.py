import math
import os
import sys
import threading
import time
from array import array
from pathlib import Path

import pytest

import edgetts
from edgetts.audio.playback.sinks import routes
from edgetts.audio.playback.sinks.sink import Sink, SinkError

PATIENCE = 30  # only a failing test waits this long


@pytest.fixture
def tone():
    """Makes a sound that stays far above zero, so that a cut shows as a step and a gap as zeros."""

    def make(seconds, *, level=9000, rate=16000, marks=()):
        wave = (level + 500 * math.sin(2000 * n / rate) for n in range(round(seconds * rate)))
        events = [edgetts.Event("mark", str(sample), sample=sample) for sample in marks]
        return edgetts.Chunk(array("h", map(int, wave)).tobytes(), rate, 0, events)

    return make


@pytest.fixture
def until():
    def wait(condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.002)

    return wait


class Speaker:
    """Stands in for every route. It has no clock, and can be held after a given amount of sound."""

    def __init__(self):
        self.samples = array("h")
        self.format = None
        self.delay = 0.0
        self.headroom = PATIENCE
        self.asked_rates, self.closings = [], []
        self.sounded = 0
        self.hold_after = math.inf
        self.held, self.released = threading.Event(), threading.Event()
        self.is_unplugged = False

    def wait_until_held(self):
        assert self.held.wait(PATIENCE)

    def sounds(self):
        """Returns the stretches between silences."""
        stretches = [[]]
        for sample in self.samples:
            if sample:
                stretches[-1].append(sample)
            elif stretches[-1]:
                stretches.append([])
        return [stretch for stretch in stretches if stretch]

    def levels(self):
        """Returns the level of each tone that was heard."""
        return [round(max(sound) - 500, -3) for sound in self.sounds()]

    def largest_step(self):
        return max(abs(a - b) for a, b in zip([0, *self.samples], [*self.samples, 0], strict=True))


class SpeakerSink(Sink):
    def __init__(self, speaker, rate, buffer_seconds):
        super().__init__("speaker", *(speaker.format or (rate, 1)), buffer_seconds)
        self.speaker = speaker
        speaker.asked_rates.append(rate)

    def write(self, data):
        if self.speaker.is_unplugged:
            raise SinkError("No such device")
        self.speaker.samples.frombytes(data)
        if any(data):
            self.speaker.sounded += len(data) // 2
        else:
            time.sleep(0.001)

    def wait_for_room(self):
        if self.speaker.sounded >= self.speaker.hold_after:
            self.speaker.held.set()
            self.speaker.released.wait(PATIENCE)

    def delay(self):
        return self.speaker.delay

    def headroom(self):
        return self.speaker.headroom

    def close(self, *, drain):
        self.speaker.closings.append(drain)


@pytest.fixture
def speaker(monkeypatch):
    speaker = Speaker()
    monkeypatch.setenv("EDGETTS_PROFILE", "desktop")
    monkeypatch.setattr(routes, "open_sink", lambda _, *rest: SpeakerSink(speaker, *rest))
    yield speaker
    speaker.released.set()


@pytest.fixture
def player(speaker):
    player = edgetts.Player(max_queued=2)
    yield player
    player.stop()
    speaker.released.set()
    player.close()


@pytest.fixture
def no_real_audio(tmp_path, monkeypatch):
    """Hides this machine's cards and servers. Returns the file that ALSA's configuration is in."""
    config = tmp_path / "alsa.conf"
    config.write_text("")
    settings = {
        "ALSA_CONFIG_PATH": config,
        "HOME": tmp_path,
        "XDG_CONFIG_HOME": tmp_path,
        "XDG_RUNTIME_DIR": tmp_path,
        "PIPEWIRE_RUNTIME_DIR": tmp_path,
        "PIPEWIRE_REMOTE": "absent",
        "PULSE_SERVER": f"unix:{tmp_path}/absent",
        "DBUS_SESSION_BUS_ADDRESS": f"unix:path={tmp_path}/absent",
        "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={tmp_path}/absent",
        "JACK_DEFAULT_SERVER": "edgetts-absent",
        "JACK_NO_START_SERVER": "1",
        "EDGETTS_PROFILE": "desktop",
        "PYTHONPATH": Path(edgetts.__file__).parents[1],
    }
    for name, value in settings.items():
        monkeypatch.setenv(name, str(value))
    return config


@pytest.fixture
def install(no_real_audio, tmp_path, monkeypatch):
    """Leaves no player installed, even PyAudio, and returns a way to install shell scripts."""
    folder = tmp_path / "bin"
    folder.mkdir()
    (folder / "pyaudio.py").write_text("raise ImportError")
    monkeypatch.setitem(sys.modules, "pyaudio", None)
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
    system_path = os.environ["PATH"]
    monkeypatch.setenv("PATH", str(folder))

    def write(name, script):
        (folder / name).write_text(f"#!/bin/sh\nPATH='{system_path}'\ncd '{tmp_path}'\n{script}\n")
        (folder / name).chmod(0o755)

    return write


@pytest.fixture
def captured(install, tmp_path):
    """Installs an aplay that records, and returns a way to read what it has had so far."""
    path = tmp_path / "captured.raw"
    path.touch()
    install("aplay", "exec cat >> captured.raw")

    def read():
        data = path.read_bytes()
        return array("h", data[: len(data) // 2 * 2])

    return read
