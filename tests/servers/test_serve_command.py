import signal
import socket
import subprocess
import sys
from urllib.request import Request, urlopen

import pytest

from edgetts.cli import main
from edgetts.errors import EdgeTTSWarning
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
        ("--http 0 -v nobody", "no voice is named"),
    ],
)
def test_bad_options_get_one_line(capsys, arguments, words):
    with listen("127.0.0.1", 0) as taken:
        assert main(["serve", *arguments.format(port=taken.getsockname()[1]).split()]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert words in line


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
