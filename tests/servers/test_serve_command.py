import re
import signal
import socket
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace
from urllib.request import Request, urlopen

import pytest

from edgetts.cli import main
from edgetts.errors import EdgeTTSWarning
from edgetts.servers import server
from edgetts.servers.address import listen, parse_address
from edgetts.servers.voices import open_voices
from edgetts.settings.profile import find_profile


@pytest.mark.parametrize(
    ("written", "address"),
    [
        ("8000", ("127.0.0.1", 8000)),
        (":8000", ("127.0.0.1", 8000)),
        ("tcp://:8000", ("127.0.0.1", 8000)),
        ("tcp://0.0.0.0:8000", ("0.0.0.0", 8000)),
        ("[::1]:8000", ("::1", 8000)),
        ("localhost", ("localhost", 10200)),
    ],
)
def test_addresses(written, address):
    assert parse_address(written, "tcp", 10200) == address


def test_both_servers_run_and_sigterm_ends_them(tmp_path, samples_of):
    files = {"token-file": "sesame\n", "personas": "[pirate]\npitch = -4\n"}
    command = [sys.executable, "-m", "edgetts", "serve", "--http", "0", "--wyoming", "tcp://:0"]
    for flag, content in files.items():
        (tmp_path / flag).write_text(content)
        command += [f"--{flag}", str(tmp_path / flag)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True) as process:
        try:
            http, wyoming = (process.stdout.readline().split()[-1] for _ in range(2))
            assert http.startswith("http://127.0.0.1:")
            url = f"{http}/api/speech?text=<odd>Hi.</odd>&ssml=1&voice=pirate&format=pcm"
            with urlopen(Request(url, headers={"Authorization": "Bearer sesame"})) as response:
                assert response.read() == samples_of("Hi.", pitch=-4)
            with socket.create_connection(parse_address(wyoming, "tcp", 0)) as idle:
                idle.sendall(b'{"type": "describe"}\n')
                assert b'"info"' in idle.recv(100)
                process.send_signal(signal.SIGTERM)
                assert process.communicate(timeout=90) == ("", "")
            assert process.returncode == 0
        finally:
            process.kill()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--http :99999", "not an address"),
        ("--wyoming unix:///run/a", "tcp://127.0.0.1:10200"),
        ("--http {port}", "already in use"),
        ("--http 0 --max-requests 0", "from 1 to 128"),
        ("--http 0 --zeroconf", "only to --wyoming"),
        ("--wyoming 0 --token-file a", "only to --http"),
        ("--http 0 --token-file /dev/null", "token is empty"),
        ("--http 0 --allow-origin *", "not an origin"),
        ("--http 0 --allow-origin null", "set a token"),
        ("--http 0 --allow-origin file://", "--allow-origin null"),
        ("--http 0 --audio-folder /dev/null", "not a folder"),
        ("--wyoming 0 --play", "only to --http"),
        ("--http 0 --device a", "only to --play"),
        ("--http 0 -v nobody", "no voice is named"),
    ],
)
def test_bad_options_get_one_line(capsys, arguments, words):
    with listen("127.0.0.1", 0) as taken:
        assert main(["serve", *arguments.format(port=taken.getsockname()[1]).split()]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert words in line


def test_a_signal_that_does_not_interrupt_the_wait_still_stops_it(monkeypatch, voice):
    """One that another thread takes leaves `select` asleep, as does one that comes just before."""
    select = server.select.select

    def signalled_select(watched, *others):
        def take_signal():
            signal.pthread_kill(threading.get_ident(), signal.SIGTERM)

        threading.Timer(0.05, take_signal).start()
        ready = select(watched, *others, 30)
        assert ready[0], "the signal was lost"
        return ready

    monkeypatch.setattr(server, "select", SimpleNamespace(select=signalled_select))
    assert main(["serve", "--http", "0", "-v", voice.path]) == 0


def test_start_up_names_missing_extras(monkeypatch, capsys, without_ja_extra, without_serve_extra):
    monkeypatch.setattr(server.Server, "run", lambda _: None)
    assert main(["serve", "--http", "0", "-v", "ja"]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("listening on") and out.count("\n") == 1
    kanji, mp3 = err.splitlines()
    assert "kanji" in kanji and "'.[ja]'" in kanji
    assert "mp3" in mp3 and "'.[serve]'" in mp3


def test_the_unit_does_not_wait_for_the_network():
    unit = (Path(__file__).parents[2] / "system/edgetts.service").read_text()
    assert not re.search("^(Wants|Requires|After)=.*network", unit, re.MULTILINE)
    assert "Restart=on-failure" in unit


def test_wyoming_names_its_missing_package(capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "edgetts.servers.wyoming.handler", None)
    assert main(["serve", "--wyoming", "0"]) == 1
    assert "pip install" in capsys.readouterr().err


def test_a_damaged_installed_voice_is_left_out(tmp_path, monkeypatch, voice_name):
    (tmp_path / "broken.voice").write_bytes(b"not a pack")
    monkeypatch.setenv("EDGETTS_VOICES", str(tmp_path))
    with pytest.warns(EdgeTTSWarning, match="broken is not served"):
        served = open_voices([], find_profile(None))
    assert next(iter(served)) == voice_name and "broken" not in served


def test_http_needs_only_the_standard_library():
    code = "import edgetts.servers.launch, edgetts.servers.http.handler"
    assert subprocess.run([sys.executable, "-S", "-c", code]).returncode == 0
