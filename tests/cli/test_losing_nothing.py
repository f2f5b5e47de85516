"""However `edgetts say` is started and whatever it is pointed at, nothing of the user's is lost."""

import fcntl
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from edgetts.settings.catalogue import find_voice

SAY = [sys.executable, "-m", "edgetts", "say"]


@pytest.fixture
def shell(tmp_path):
    def run(script):
        script = f'say() {{ {shlex.join(SAY)} "$@"; }}; {script}'
        return subprocess.run(["sh", "-c", script], cwd=tmp_path, capture_output=True)

    return run


def until_asleep(process):
    while (state := Path(f"/proc/{process.pid}/stat").read_text().split(") ")[1][0]) not in "SZ":
        time.sleep(0.01)
    assert state == "S", "it gave up"


def test_a_redirected_descriptor_goes_on_where_it_is(shell, voice, tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    shell(
        "for w in one two; do say --raw -o /dev/stdout $w; done > all.raw;"
        "say -o /dev/null --events /dev/fd/3 Hi 3>> log"
    )
    wanted = voice.synthesize("one").tobytes() + voice.synthesize("two").tobytes()
    assert (tmp_path / "all.raw").read_bytes() == wanted
    assert (tmp_path / "log").read_text().startswith('earlier\n{"kind": "sentence"')
    assert sorted(os.listdir(tmp_path)) == ["all.raw", "log"]


@pytest.mark.parametrize(
    "arguments",
    [
        "-f in.txt -o in.txt",
        "-f in.txt -o link.txt",
        "-f in.txt -o hard.txt",
        "-f in.txt -o new.wav --captions sounds/../in.txt",
        "-f in.txt --events in.txt",
        "Hi -o new.wav --events ./new.wav",
        "Hi -o new.wav --events new.srt --captions new.srt",
        "Hi --lexicon in.txt -o in.txt",
        "Hi -v my.voice -o my.voice",
        "--ssml --audio-folder sounds -o sounds/a.wav '<speak><audio src=\"a.wav\"/></speak>'",
        "-f 0001.raw --raw --output-dir .",
    ],
)
def test_an_output_that_is_an_input_or_another_output_is_refused(say, voice, arguments):
    for name in ("in.txt", "0001.raw"):
        Path(name).write_text("tomato = tomahto")
    Path("link.txt").symlink_to("in.txt")
    Path("hard.txt").hardlink_to("in.txt")
    Path("sounds").mkdir()
    voice.synthesize("Ding.").save("sounds/a.wav")
    shutil.copy(find_voice("tiny"), "my.voice")

    def everything():
        return {path: path.read_bytes() for path in Path().rglob("*.*")}

    before = everything()
    status, message = say(*shlex.split(arguments))
    assert status == 1
    assert "would overwrite" in message or "the same place" in message
    assert everything() == before


def test_a_file_in_the_audio_folder_that_is_not_played_may_be_replaced(say):
    for _ in range(2):
        assert say("--ssml", "--audio-folder", ".", "-o", "a.wav", "<speak>Hi</speak>") == (0, "")


def test_redirections_count_as_inputs_and_outputs(shell, tmp_path):
    (tmp_path / "in.txt").write_text("Hello.")
    done = shell(
        "say -o in.txt < in.txt; say --words -f in.txt >> in.txt; say Hi -o - --events /dev/stdout"
    )
    assert (done.stdout, len(done.stderr.splitlines())) == (b"", 3)
    assert (tmp_path / "in.txt").read_text() == "Hello."


def test_it_waits_for_a_non_blocking_input(voice):
    reading, writing = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
    with subprocess.Popen([*SAY, "--raw"], stdin=reading, stdout=subprocess.PIPE) as process:
        with open(writing, "wb") as pipe:
            until_asleep(process)
            pipe.write(b"Hello there.")
        assert process.stdout.read() == voice.synthesize("Hello there.").tobytes()
    os.close(reading)


@pytest.mark.parametrize("output", ["-", "/dev/stdout"])
def test_it_waits_for_a_slow_reader_of_a_non_blocking_output(voice, output):
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
    text = "The door is open. " * 3
    with subprocess.Popen([*SAY, "--raw", "-o", output, text], stdout=writing) as process:
        os.close(writing)
        with open(reading, "rb") as pipe:
            until_asleep(process)
            assert pipe.read() == voice.synthesize(text).tobytes()
    assert process.returncode == 0


def test_closed_streams_harm_nothing(shell, tmp_path):
    warns = "--ssml '<speak>Hi <audio src=\"a.wav\"/></speak>'"
    plain = shell(f"say -o - {warns}")
    assert b"warning" in plain.stderr
    assert shell(f"say -o - {warns} 2>&-").stdout == plain.stdout
    assert shell(f"say -o a.wav {warns} >&- <&- 2>/dev/full").returncode == 0
    assert (tmp_path / "a.wav").read_bytes()[44:] == plain.stdout[44:]


@pytest.mark.parametrize(
    "rest",
    ["-o - >&-", "-o /dev/stdout >&-", "--words >&-", "-o - >/dev/full", "--help >/dev/full"],
)
def test_an_output_that_cannot_be_written_is_one_line(shell, rest):
    done = shell(f"say Hi {rest}")
    (line,) = done.stderr.decode().splitlines()
    assert done.returncode == 1
    assert "standard output" in line or "/dev/stdout" in line
