"""Real PortAudio, aplay and paplay, into ALSA's file device and a private PulseAudio server."""

import importlib.util
import shutil
import subprocess
import sys
import tempfile
from array import array
from contextlib import contextmanager
from itertools import pairwise

import pytest

# ALSA reads its configuration once in a process, so each case has a process of its own.
PLAY = """
import sys, edgetts
from edgetts.profile import Profile
device, action = sys.argv[1:]
marks = [edgetts.Event("mark", sample=0)]
sound = edgetts.Chunk(sys.stdin.buffer.read(), 16000, 0, marks)
with edgetts.Player(device=device, profile=Profile(buffer_ms=400, lead_in_ms=100)) as player:
    if action == "stop":
        player.play(iter(lambda: sound, None), on_event=lambda _: player.stop())
    else:
        player.play(sound)
"""


def needs(*names):
    for name in names:
        if not (importlib.util.find_spec(name) if name == "pyaudio" else shutil.which(name)):
            pytest.skip(f"{name} is not installed")


def play(device, sound, action="finish"):
    command = [sys.executable, "-c", PLAY, device, action]
    done = subprocess.run(command, input=sound.tobytes(), capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def read(path):
    data = path.read_bytes()
    return array("h", data[: len(data) // 2 * 2])


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def alsa_file(no_real_audio, tmp_path):
    path = tmp_path / "alsa.raw"
    no_real_audio.write_text(f"""
        pcm.default {{ type file; slave.pcm {{ type null }} file "{path}"; format raw }}
        pcm.fussy {{ type plug; slave {{ pcm default; rate 48000; channels 2 }} }}
        pcm.noisy {{ type hw; card "no such card" }}
    """)
    return path


@pytest.mark.parametrize(("route", "need"), [("portaudio", "pyaudio"), ("aplay", "aplay")])
def test_alsa_gets_every_sample_and_prints_nothing(alsa_file, tone, route, need):
    needs(need)
    sound = tone(0.3)
    play(route, sound)
    samples = read(alsa_file)
    assert samples.tobytes().find(sound[80:-80].tobytes()) >= 2 * 1600
    assert not any(samples[-1600:])


def test_portaudio_stops_without_a_click(alsa_file, tone):
    needs("pyaudio")
    play("portaudio", tone(0.314), "stop")
    samples = read(alsa_file)
    assert max(samples) > 9000
    assert max(abs(a - b) for a, b in pairwise([*samples, 0])) < 500  # a cut would be 8500


def test_aplay_gets_the_card_s_rate_from_our_resampler(alsa_file, tone):
    needs("aplay")
    play("aplay:fussy", tone(0.3))
    left = read(alsa_file)[0::2]
    assert sum(sample > 4000 for sample in left) == pytest.approx(0.295 * 48000, abs=50)
    # Linear interpolation would leave corners at the old samples.
    steady = [sample for sample in left if sample > 4000][500:-500]
    assert max(abs(steady[n] - 2 * steady[n + 1] + steady[n + 2]) for n in range(9000)) <= 3


@pytest.fixture
def pulse_server(no_real_audio, monkeypatch, until):
    needs("pulseaudio", "pactl", "parec", "paplay")
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        monkeypatch.setenv("PULSE_SERVER", f"unix:{folder}/socket")
        no_real_audio.write_text("pcm.default { type pulse }")
        with running(
            *("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"),
            *("--realtime=no", "--high-priority=no"),
            "--load=module-null-sink sink_name=hall rate=16000 channels=1 norewinds=1",
            f"--load=module-native-protocol-unix socket={folder}/socket auth-anonymous=1",
        ) as server:
            until(lambda: not subprocess.run(["pactl", "info"], capture_output=True).returncode)
            yield server


@contextmanager
def recording(path, until):
    record = ("parec", "--device=hall.monitor", "--rate=16000", "--channels=1", "--latency-msec=20")
    with path.open("wb") as file, running(*record, stdout=file):
        until(lambda: path.stat().st_size)
        yield
        size = path.stat().st_size
        until(lambda: path.stat().st_size > size + 3200)


def without_gaps(path):
    """A loaded machine may add gaps, but must lose nothing."""
    return array("h", filter(None, read(path))).tobytes()


@pytest.mark.parametrize("device", ["portaudio", "paplay:hall"])
def test_a_server_plays_from_first_sample_to_last(pulse_server, tmp_path, tone, until, device):
    needs(*["pyaudio"] * (device == "portaudio"))
    sound = tone(0.2)
    with recording(tmp_path / "monitor.raw", until):
        play(device, sound)
    assert sound[80:-80].tobytes() in without_gaps(tmp_path / "monitor.raw")


def test_devices_lists_names_that_open(pulse_server):
    edgetts = [sys.executable, "-m", "edgetts"]
    listing = subprocess.run([*edgetts, "devices"], capture_output=True, text=True, check=True)
    assert "paplay:hall" in listing.stdout.split()
    assert not listing.stderr
    doctor = subprocess.run([*edgetts, "doctor", "--device", "hall"], capture_output=True)
    assert b"audio    paplay:hall" in doctor.stdout


FORK = """
import multiprocessing, sys, edgetts
from edgetts.audio.playback.sinks.routes import list_devices
sound = edgetts.Chunk(sys.stdin.buffer.read(), 16000)
def child():
    assert "portaudio:default" in list_devices()
    with edgetts.Player(device="portaudio") as player:
        player.play(sound)
with edgetts.Player(device="portaudio", keep_alive_seconds=int(sys.argv[1])) as player:
    player.play(edgetts.Chunk(bytes(2000), 16000))
    if not int(sys.argv[1]):
        player.close()
    process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
    process.start()
    process.join(40)
sys.exit(process.exitcode != 0)
"""


@pytest.mark.parametrize("keep_alive", ["0", "600"])
def test_a_forked_child_plays_through_portaudio_after_its_parent(
    pulse_server, tmp_path, tone, until, keep_alive
):
    needs("pyaudio")
    sound = tone(0.2)
    with recording(tmp_path / "monitor.raw", until):
        command = [sys.executable, "-Wignore::DeprecationWarning", "-c", FORK, keep_alive]
        done = subprocess.run(command, input=sound.tobytes(), capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")
    assert sound[80:-80].tobytes() in without_gaps(tmp_path / "monitor.raw")
