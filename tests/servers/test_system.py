import json
import shutil
import subprocess
import sys
import tempfile
from array import array
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from benchmarks.support.speech_dispatcher import SYSTEM, Client, private_pulseaudio, private_server
from edgetts.cli import main, say
from edgetts.cli.options import quick_parse

# Takes the place of the command, and keeps its arguments.
RECORDER = f"""#!{sys.executable} -S
import json, sys
with open(sys.argv[0] + ".calls", "a") as calls:
    print(json.dumps(sys.argv[1:]), file=calls)
sys.exit("fail" in sys.argv[-1])
"""
ALSA = 'AudioOutputMethod "alsa"\nAudioALSADevice "{}"\n'
STORY = " ".join(f'<mark name="{n}"/>This is line {n}.' for n in range(200))


def test_the_unit_verifies():
    if not shutil.which("systemd-analyze"):
        pytest.skip("systemd-analyze is not installed")
    command = ["systemd-analyze", "verify", SYSTEM / "edgetts.service"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0 and "edgetts" not in result.stderr, result.stderr


@contextmanager
def short_folder():
    if not (shutil.which("speech-dispatcher") and shutil.which("spd-say")):
        pytest.skip("speech-dispatcher is not installed")
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "modules").mkdir()
        yield Path(name)


def plug_in_tape(folder):
    (folder / ".asoundrc").write_text(
        f'pcm.tape {{ type file; slave.pcm null; file "{folder}/heard.raw"; format raw }}'
    )


@pytest.fixture(scope="module")
def resident():
    """The folder of a server that has found the resident module, and plays into heard.raw."""
    with short_folder() as folder:
        shutil.copy(SYSTEM / "edgetts.conf", folder / "modules")
        plug_in_tape(folder)
        with private_server(folder, ALSA.format("tape")):
            yield folder


@pytest.fixture
def client(resident):
    with closing(Client(resident)) as connected:
        yield connected


def test_ten_keys_are_each_heard(resident, client):
    tape = resident / "heard.raw"
    for command in [*(f"KEY {key}" for key in "abcdefgh"), "KEY shift_kp-enter", "CHAR é"]:
        size = tape.stat().st_size if tape.exists() else 0
        client.ask(command)
        assert client.events_until("END", "CANCELED") == ["BEGIN", "END"]
        assert max(array("h", tape.read_bytes()[size:])) > 1000


def test_orca_s_marks_come_back(client):
    client.ask("SET self SSML_MODE on")
    client.speak(
        '<speak><mark name="0:4"/>Save <mark name="5:8"/>it. <mark name="9:12"/>Go</speak>'
    )
    assert client.events_until("END") == ["BEGIN", "0:4", "5:8", "9:12", "END"]


@pytest.fixture
def listener():
    """A client whose server plays in real time: it can pause only at a mark that it has queued."""
    if not shutil.which("pulseaudio"):
        pytest.skip("pulseaudio is not installed")
    settings = 'AudioOutputMethod "pulse"\nMaxQueueSize 200000\n'
    with (
        short_folder() as folder,
        private_pulseaudio(folder) as address,
        private_server(folder, settings, PULSE_SERVER=address),
        closing(Client(folder)) as connected,
    ):
        yield connected


def test_a_story_is_paused_resumed_and_stopped(listener):
    client = listener
    client.ask("SET self SSML_MODE on")
    client.speak(f'<speak><prosody rate="fast">{STORY}</prosody></speak>')
    events = client.events_until("1")
    client.ask("PAUSE self")
    events += client.events_until("PAUSED", "END")
    client.ask("RESUME self")
    events += client.events_until("RESUMED")
    events += [client.event(), client.event()]
    client.ask("CANCEL self")
    events += client.events_until("CANCELED", "END")
    marks = [int(event) for event in events if event.isdigit()]
    assert marks == list(range(len(marks)))
    assert [e for e in events if e.isalpha()] == ["BEGIN", "PAUSED", "RESUMED", "CANCELED"]
    client.speak("<speak>Next.</speak>")
    assert client.events_until("END") == ["BEGIN", "END"]


def test_a_loudspeaker_that_was_missing_at_the_start_is_found_later():
    if not shutil.which("aplay"):
        pytest.skip("aplay is not installed")
    with (
        short_folder() as folder,
        private_server(folder, ALSA.format("tape")),
        closing(Client(folder)) as client,
    ):
        client.speak("One.")
        assert client.events_until("END") == ["BEGIN", "END"]
        assert "cannot play" in (folder / "edgetts.log").read_text()
        plug_in_tape(folder)
        client.speak("Two.")
        assert client.events_until("END") == ["BEGIN", "END"]
        assert any((folder / "heard.raw").read_bytes())


def test_the_voices_are_listed(client):
    listed = {tuple(line.split("\t")) for line in client.ask("LIST SYNTHESIS_VOICES")}
    assert {("heart", "en", "none"), ("tiny+giant", "en", "giant"), ("ja", "ja", "none")} <= listed


@pytest.fixture(scope="module")
def spd_say():
    """Runs spd-say with the generic module, and returns the arguments that edgetts was given."""
    with short_folder() as folder:
        (folder / "edgetts").write_text(RECORDER)
        (folder / "edgetts").chmod(0o755)
        shutil.copy(SYSTEM / "edgetts-generic.conf", folder / "modules")

        def spd_say(text, *options):
            calls = folder / "edgetts.calls"
            calls.write_text("")
            command = ["spd-say", "--wait", "-o", "edgetts-generic", *options, "--", text]
            subprocess.run(command, env=environment, check=True, timeout=90)
            return json.loads(calls.read_text().splitlines()[-1])

        with private_server(folder, ALSA.format("null")) as environment:
            yield spd_say


def test_the_generic_module_outlives_a_failure_and_speaks_keys(spd_say):
    spd_say("Now fail.")
    assert spd_say("enter", "--key")[-1] == " enter"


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
