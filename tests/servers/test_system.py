import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from edgetts.cli import main, say
from edgetts.cli.options import quick_parse

SYSTEM = Path(__file__).parents[2] / "system"
# Takes the place of the command, and keeps its arguments.
RECORDER = f"""#!{sys.executable} -S
import json, sys
with open(sys.argv[0] + ".calls", "a") as calls:
    print(json.dumps(sys.argv[1:]), file=calls)
"""
SETTINGS = """AudioOutputMethod "alsa"
AudioALSADevice "null"
DefaultVolume 100
"""


def test_the_unit_verifies():
    if not shutil.which("systemd-analyze"):
        pytest.skip("systemd-analyze is not installed")
    command = ["systemd-analyze", "verify", SYSTEM / "edgetts.service"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0 and "edgetts" not in result.stderr, result.stderr


@pytest.fixture(scope="module")
def spd_say(until):
    """Runs spd-say against a private daemon, and returns the arguments that edgetts was given."""
    if not (shutil.which("speech-dispatcher") and shutil.which("spd-say")):
        pytest.skip("speech-dispatcher is not installed")
    with tempfile.TemporaryDirectory() as name:  # short enough for a socket's path
        folder = Path(name)
        (folder / "edgetts").write_text(RECORDER)
        (folder / "edgetts").chmod(0o755)
        (folder / "speechd.conf").write_text(SETTINGS)
        (folder / "modules").mkdir()
        shutil.copy(SYSTEM / "edgetts-generic.conf", folder / "modules")
        environment = {
            "PATH": f"{folder}:{os.environ['PATH']}",
            "HOME": name,
            "XDG_RUNTIME_DIR": name,
            "LANG": "C.UTF-8",
            "SPEECHD_ADDRESS": f"unix_socket:{folder}/socket",
            "SPEECHD_CMD": "/bin/false",
        }

        def spd_say(text, *options):
            calls = folder / "edgetts.calls"
            calls.write_text("")
            command = ["spd-say", "--wait", "-o", "edgetts-generic", *options, "--", text]
            subprocess.run(command, env=environment, check=True, timeout=90)
            [call] = calls.read_text().splitlines()
            return json.loads(call)

        command = f"speech-dispatcher -s -t 0 -c unix_socket -S {name}/socket -C {name} -L {name}"
        with subprocess.Popen(command.split(), env=environment, cwd=folder) as daemon:
            try:
                until(lambda: (folder / "socket").exists() or daemon.poll() is not None)
                yield spd_say
            finally:
                daemon.terminate()


@pytest.mark.parametrize(
    "text",
    [
        """It's "quoted"; $(echo no) `echo no` '; echo no; ' $HOME $RATE \\ * & a < b""",
        "--help",
        "Dr. Zoë paid €3.50 for “crème”. Then she left.",
    ],
)
@pytest.mark.parametrize("language", [(), ("-l", "en-GB")])
def test_text_arrives_unchanged(spd_say, text, language):
    assert quick_parse(spd_say(text, *language)[1:], say.OPTIONS).text == [f" {text}"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("-y whisper", {"persona": "whisper"}),
        ("", {}),
        ("-r -100 -p -100 -i -100", {"rate": 0.5, "pitch": -12, "volume": 0}),
        ("-r 100 -p 100 -i 100", {"rate": 3, "pitch": 12}),
        (
            "-r 10 -p 25 -i 50 -l en -t male2",
            {"rate": 1.2, "pitch": 3, "volume": 0.75, "persona": "deep"},
        ),
    ],
)
def test_settings_are_mapped(spd_say, samples_of, tmp_path, options, expected):
    output = tmp_path / "speech.raw"
    assert main([*spd_say("Hello.", *options.split()), "--raw", "-o", str(output)]) == 0
    assert output.read_bytes() == samples_of("Hello.", **expected)
