import io
import json
import os
import subprocess
import sys
import wave

import pytest

from edgetts.cli import main, say
from edgetts.cli.options import quick_parse
from edgetts.cli.parser import parse

SAY = [sys.executable, "-m", "edgetts", "say"]


def samples(source):
    with wave.open(source if isinstance(source, io.BytesIO) else str(source)) as file:
        assert (file.getnchannels(), file.getsampwidth()) == (1, 2)
        return file.readframes(file.getnframes())


def test_arguments_files_and_standard_input_speak_alike(voice, tmp_path):
    text, out = "A café, at “nine”.", tmp_path / "out.wav"
    wanted = voice.synthesize(text).tobytes()
    assert main(["say", "-o", str(out), *text.split()]) == 0
    assert samples(out) == wanted
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        (tmp_path / "text").write_text(text, encoding)
        assert main(["say", "-f", str(tmp_path / "text"), "-o", str(out)]) == 0
        assert samples(out) == wanted
    piped = subprocess.run([*SAY, "-o", "-"], input=text.encode(), capture_output=True, check=True)
    assert samples(io.BytesIO(piped.stdout)) == wanted
    raw = subprocess.run([*SAY, "-o", "-", "--raw", text], capture_output=True, check=True)
    assert raw.stdout == wanted


@pytest.mark.parametrize("text", [b"The door is open. ", b"the door is open\n"])
def test_a_sentence_is_spoken_while_standard_input_stays_open(voice, text):
    pipe = subprocess.PIPE
    with subprocess.Popen([*SAY, "--raw", "-o", "-"], stdin=pipe, stdout=pipe) as process:
        process.stdin.write(text)
        process.stdin.flush()
        assert any(process.stdout.read(voice.sample_rate))
        process.communicate()


def test_a_closed_pipe_ends_quietly():
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [*SAY, "-o", "-", "Hello there. " * 200], stdout=pipe, stderr=pipe
    ) as process:
        process.stdout.read(100)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_words_and_phones_print_and_write_nothing(capsys, tmp_path):
    assert main(["say", "--words", "-o", str(tmp_path / "out.wav"), "It is 5 kg."]) == 0
    assert main(["say", "--phones", "The cat"]) == 0
    assert capsys.readouterr().out == "it is five kilograms\nDH AH0 | K AE1 T\n"
    assert not os.listdir(tmp_path)


def test_events_are_json_lines(tmp_path):
    assert (
        main(["say", "-o", str(tmp_path / "o.wav"), "--events", str(tmp_path / "e"), "Go 2"]) == 0
    )
    events = [json.loads(line) for line in (tmp_path / "e").read_text().splitlines()]
    words = [(e["value"], e["start"], e["end"]) for e in events if e["kind"] == "word"]
    assert words == [("go", 0, 2), ("two", 3, 4)]
    assert 0 < events[-1]["sample"] < len(samples(tmp_path / "o.wav")) / 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--rate", "9", "Hi"], "0.5 to 3"),
        (["-v", "nobody", "Hi"], "no voice is named"),
        (["-f", "missing.txt"], "cannot read missing.txt"),
        (["-f", "text.txt", "Hi"], "one or the other"),
        (["--ssml", "<speak>Hi. <s>there</speak>"], "line 1"),
        (["--events", "no/such/folder", "Hi"], "no/such/folder"),
    ],
)
def test_a_failure_is_one_line_and_keeps_the_old_file(capsys, tmp_path, arguments, message):
    (tmp_path / "out.wav").write_bytes(b"precious")
    assert main(["say", "-o", str(tmp_path / "out.wav"), *arguments]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"precious"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["Hello", "there"],
        ["-o", "-", "--pitch", "-3", "Hello", "--raw", "there"],
        ["--rate", "1.5", "--rate", "2", "-v", "tiny", "--ssml"],
    ],
)
def test_the_quick_parser_agrees_with_argparse(arguments):
    full = vars(parse(["say", *arguments]))
    del full["run"]
    assert vars(quick_parse(arguments, say.OPTIONS)) == full


@pytest.mark.parametrize(
    "arguments",
    [["--help"], ["--rate=2"], ["--rate", "fast"], ["-o"], ["-o", "--raw"], ["--", "-4"]],
)
def test_the_quick_parser_leaves_the_rest_to_argparse(arguments):
    assert quick_parse(arguments, say.OPTIONS) is None


def test_voices_lists_the_bundled_packs(capsys):
    assert main(["voices"]) == 0
    assert {"heart", "tiny"} <= {
        line.split()[0] for line in capsys.readouterr().out.splitlines() if line
    }


def test_speechd_takes_its_file_as_speech_dispatcher_gives_it():
    calls = (["a.conf"], ["--config", "a.conf"], ["-v", "tiny"])
    assert [parse(["speechd", *call]).config for call in calls] == ["a.conf", "a.conf", None]
