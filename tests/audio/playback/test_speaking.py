"""The default voice, played through the API, the command and the examples."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import edgetts

EXAMPLES = Path(__file__).parents[3] / "examples"
EDGETTS = (sys.executable, "-m", "edgetts")
LONG_TEXT = "This goes on and on. " * 100
UNSHARE = shutil.which("unshare")


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=60, **options)


@pytest.fixture(scope="module")
def hello():
    with edgetts.Voice(profile="desktop") as voice:
        return voice.synthesize("Hi.")


def middle(chunk):
    return chunk[200:-200].tobytes()


def test_say_plays_what_synthesize_returns(speaker, hello):
    edgetts.say("Hi.")
    assert middle(hello) in speaker.samples.tobytes()
    assert speaker.closings == [True]


def test_a_voice_plays_with_events_and_stops(speaker, hello):
    heard = []
    with edgetts.Voice() as voice:
        voice.play("Hi.", on_event=heard.append)
        speaker.hold_after = speaker.sounded + 1
        speech = voice.play(LONG_TEXT, wait=False)
        speaker.wait_until_held()
        voice.stop()
        speaker.released.set()
    assert repr(heard) == repr(hello.events)
    assert speech.outcome == "stopped"


def test_voices_share_a_player_that_outlives_them(player, speaker, hello):
    with edgetts.Voice(player=player) as one, edgetts.Voice(player=player) as other:
        one.play("Hi.", wait=False)
        other.play("Hi.")
    player.play(hello)
    assert speaker.samples.tobytes().count(middle(hello)) == 3


def test_writing_a_file_imports_no_playback(tmp_path):
    script = (
        "import sys; before = set(sys.modules); from edgetts.cli import main;"
        "assert main(['say', 'Hi.', '-o', sys.argv[1]]) == 0; print(*set(sys.modules) - before)"
    )
    root = Path(edgetts.__file__).parents[1]
    done = run(sys.executable, "-S", "-c", script, tmp_path / "hi.wav", cwd=root)
    modules = set(done.stdout.split())
    assert "edgetts.voice" in modules
    assert not modules & {"threading", "subprocess", "edgetts.audio.playback"}


def test_the_command_plays_after_a_lead_in_and_writes_events(captured, hello):
    done = run(*EDGETTS, "say", "Hi.", "--lead-in", "300", "--device", "aplay", "--events", "-")
    assert (done.returncode, done.stderr) == (0, "")
    events = [json.loads(line) for line in done.stdout.splitlines()]
    assert events == [event.as_dict(hello.sample_rate) for event in hello.events]
    assert not any(captured()[: int(0.3 * hello.sample_rate)])
    assert max(captured()) > max(hello) / 2


def test_without_a_player_the_command_says_what_to_do(install):
    done = run(*EDGETTS, "say", "Hi.")
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1
    assert "-o FILE" in done.stderr


@pytest.mark.parametrize("status", [130, 141])
def test_ctrl_c_and_a_closed_pipe_end_quietly(captured, until, status):
    command = [*EDGETTS, "say", LONG_TEXT, "--events", "-"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert json.loads(process.stdout.readline())["kind"] == "sentence"
        until(lambda: any(captured()))
        if status == 130:
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (status, b"")
    assert not any(captured()[-1000:])


def test_doctor_reports_everything_even_without_an_output(install):
    done = run(*EDGETTS, "doctor")
    findings = dict(line.split(maxsplit=1) for line in done.stdout.splitlines())
    assert done.returncode == 0
    assert findings.keys() >= {"board", "profile", "library", "voices", "memory"}
    assert "x real time" in findings["speed"]
    assert findings["audio"].startswith("PROBLEM")


def test_it_speaks_on_a_read_only_filesystem(install, tmp_path):
    mount, findmnt = (shutil.which(name, path=os.defpath) for name in ("mount", "findmnt"))
    if not (UNSHARE and mount and findmnt) or run(UNSHARE, "-rm", mount, "-V").returncode:
        pytest.skip("a private mount namespace cannot be made here")
    install("aplay", "exec cat > /dev/null")
    script = f"""
        for folder in / "$HOME" /tmp "$PWD"; do
            {mount} -o remount,bind,ro "$({findmnt} -nfo TARGET -T "$folder")" || exit 77
        done
        (: > "$HOME/writable") 2> /dev/null && exit 1
        "$@" say Hi. --events - && "$@" doctor
    """
    done = run(UNSHARE, "-rm", "/bin/sh", "-c", script, "sh", *EDGETTS)
    if done.returncode == 77:
        pytest.skip("mounts cannot be made read-only here")
    assert (done.returncode, done.stderr) == (0, "")
    assert '"word"' in done.stdout
    assert "audio    aplay:default" in done.stdout


def test_the_kiosk_example_interrupts_for_an_urgent_line(captured):
    done = run(sys.executable, EXAMPLES / "kiosk_announcer.py", input=f"{LONG_TEXT}\n!Fire.\n")
    assert (done.returncode, done.stderr) == (0, "")
    assert [line.split(":")[0] for line in done.stdout.splitlines()] == ["stopped", "finished"]
    assert any(captured())


def test_the_toy_example_draws_its_mouth_without_gpio(captured):
    done = run(sys.executable, EXAMPLES / "toy_mouth.py", "Ma.")
    assert (done.returncode, done.stderr) == (0, "")
    mouths = done.stdout.split("\n")[1:-1]
    assert len(set(mouths)) > 1
    assert mouths[-1].strip() == "()"


def test_the_toy_example_moves_a_servo(captured, tmp_path):
    servo = "class Servo:\n def __init__(s, pin): pass\n def __setattr__(s, _, value): print(value)"
    (tmp_path / "bin" / "gpiozero.py").write_text(servo)
    done = run(sys.executable, EXAMPLES / "toy_mouth.py", "Ma.", "--pin", "17")
    positions = [float(line) for line in done.stdout.split()]
    assert max(positions) > 0
    assert positions[-1] == -1
