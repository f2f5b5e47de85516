import sys
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from edgetts_tools.cli import main
from edgetts_tools.corpus import read_corpus
from edgetts_tools.errors import BuildError
from edgetts_tools.teachers import kokoro
from edgetts_tools.teachers.distill import distill

# It writes one sample a character, so a clip's length shows which line it came from.
FAKE_PIPER = """
import sys, wave
model, folder = (sys.argv[sys.argv.index(flag) + 1] for flag in ("--model", "--output_dir"))
if open(model).read() == "broken":
    sys.exit("bad model")
for number, line in enumerate(sys.stdin.read().splitlines(), 8):
    if line == "Crash.":
        sys.exit("crashed")
    if line != "Mute.":
        print(line, file=open(model + ".log", "a"))
        with wave.open(f"{folder}/{number}.wav", "wb") as file:
            file.setparams((1, 2, 22050, 0, "NONE", ""))
            file.writeframes(b"ab" * len(line))
"""


@pytest.fixture(autouse=True)
def workplace(tmp_path, monkeypatch):
    monkeypatch.setenv("EDGETTS_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def piper(tmp_path):
    program = tmp_path / "piper"
    program.write_text(f"#!{sys.executable} -S{FAKE_PIPER}")
    program.chmod(0o755)
    (tmp_path / "v.onnx").write_text("model")
    (tmp_path / "v.onnx.json").write_text("{}")

    def run(lines, *options):
        (tmp_path / "script").write_text("\n".join(lines))
        teacher = ["--piper", "v.onnx", "--piper-program", str(program)]
        return main(["distill", "script", "-o", "out", *teacher, *options])

    return run


def test_bad_lines_are_named_and_the_rest_keep_their_audio(piper, tmp_path, capsys):
    assert piper(["One.", "Mute.", "Is it two?", "...", "Crash.", "a|b", "Three!"]) == 0
    corpus = read_corpus(tmp_path / "out")
    assert [clip.text for clip in corpus.clips] == ["One.", "Is it two?", "Three!"]
    assert [soundfile.info(clip.path).frames for clip in corpus.clips] == [4, 10, 6]
    complaints = capsys.readouterr().err
    assert [n for n in range(1, 8) if f"line0000{n}" in complaints] == [2, 4, 5, 6]


def test_a_second_run_reads_only_new_lines(piper, tmp_path):
    piper(["A.", "Be.", "Sea."])
    piper(["Deed.", "A."])
    assert (tmp_path / "v.onnx.log").read_text().split() == ["A.", "Be.", "Sea.", "Deed."]
    corpus = read_corpus(tmp_path / "out")
    assert [soundfile.info(clip.path).frames for clip in corpus.clips] == [5, 2]
    assert corpus.rejected == []


@pytest.mark.parametrize(
    ("lines", "options", "complaint"),
    [
        ([], [], "it is empty"),
        (["..."], [], "no words"),
        (["Two."], ["--speed", "nan"], "--speed"),
        (["Two."], ["--piper-program", "./absent"], "pip install piper-tts"),
        (["Two."], ["--piper", "script"], "script.json is missing"),
        (["Two."], ["--piper", "broken"], "bad model"),
    ],
)
def test_a_failure_leaves_the_old_corpus(piper, tmp_path, capsys, lines, options, complaint):
    for name in ("broken", "broken.json"):
        (tmp_path / name).write_text("broken")
    piper(["One."])
    assert piper(lines, *options) == 1
    assert complaint in capsys.readouterr().err
    assert [clip.text for clip in read_corpus(tmp_path / "out").clips] == ["One."]


def test_recordings_are_never_overwritten(piper, tmp_path, capsys):
    (tmp_path / "out/wavs").mkdir(parents=True)
    assert piper(["One."]) == 1
    assert "another corpus" in capsys.readouterr().err


@pytest.fixture
def kokoro_files(tmp_path):
    np.repeat(np.arange(4, dtype="<f4"), 256).tofile(tmp_path / "style")
    (tmp_path / "model").write_text("model")
    (tmp_path / "vocabulary").write_text('{"vocab": {"a": 5, "b": 6}}')
    return [tmp_path / name for name in ("style", "model", "vocabulary")]


def test_kokoro_reads_each_phoneme_string_once(kokoro_files, tmp_path, monkeypatch):
    calls = []

    def run(_, inputs):
        calls.append((inputs["tokens"].tolist(), inputs["style"][0, 0], inputs["speed"][0]))
        return [np.full(100, 0.1)]

    session = SimpleNamespace(run=run, get_inputs=lambda: [SimpleNamespace(name="tokens")])
    monkeypatch.setattr(kokoro, "_open_model", lambda _: session)
    for speed in (1.0, 1.0, 0.5):
        teacher = kokoro.Kokoro(*kokoro_files, speed, str.lower)
        corpus = distill(["ab", "AB", "ac", "ababa"], teacher, tmp_path / "out")
    assert calls == [([[0, 5, 6, 0]], 1, 1.0), ([[0, 5, 6, 0]], 1, 0.5)]
    assert [left.id for left in corpus.rejected] == ["line00003", "line00004"]


@pytest.mark.parametrize("wrong", ["style", "model", "vocabulary"])
def test_kokoro_names_the_wrong_file(kokoro_files, tmp_path, wrong):
    (tmp_path / wrong).write_text("[1]")
    with pytest.raises(BuildError, match=f"not a Kokoro {wrong}"):
        kokoro.Kokoro(*kokoro_files, 1.0, str.lower)
