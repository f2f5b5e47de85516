import json
import sys
from types import SimpleNamespace

import numpy as np
import onnx
import pytest
import soundfile

import edgetts
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice
from edgetts_tools.cli import main
from edgetts_tools.corpus import read_corpus
from edgetts_tools.corpus.pronunciations import stored_phrases
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import en as english
from edgetts_tools.teachers import distill
from edgetts_tools.teachers.piper import Piper
from edgetts_tools.teachers.teacher import Speech

# It writes one sample a character, so a clip's length shows which line it came from.
FAKE_PIPER = """
import sys, wave
model, folder = (sys.argv[sys.argv.index(flag) + 1] for flag in ("--model", "--output_dir"))
print(*sys.argv[1:], file=open(model + ".arguments", "w"))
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


def test_speed_scales_a_piper_voices_own_pace(piper, tmp_path):
    (tmp_path / "v.onnx.json").write_text('{"inference": {"length_scale": 1.2}}')
    assert piper(["One."], "--speed", "2") == 0
    assert (tmp_path / "v.onnx.arguments").read_text().split()[2:4] == ["--length_scale", "0.6"]


def test_a_reading_that_is_cut_short_leaves_a_corpus(piper, tmp_path, monkeypatch):
    def speak(teacher, prompts):
        if prompts == ["Three."]:
            raise BuildError("the power failed")
        return [Speech(np.full(99, 0.1), 16000)]

    monkeypatch.setattr(distill, "SAVE_EVERY_SECONDS", 0)
    monkeypatch.setattr(Piper, "batch_size", 1)
    monkeypatch.setattr(Piper, "speak", speak)
    assert piper(["One.", "Two.", "Three."]) == 1
    assert [clip.text for clip in read_corpus(tmp_path / "out").clips] == ["One.", "Two."]


def export(path, speed_type=onnx.TensorProto.FLOAT):
    """Writes a stand-in for Kokoro whose samples are its inputs, a hundredth as large."""
    real, helper = onnx.TensorProto.FLOAT, onnx.helper
    inputs = {"tokens": onnx.TensorProto.INT64, "style": real, "speed": speed_type}
    nodes = [helper.make_node("Cast", [name], [f"real {name}"], to=real) for name in inputs]
    nodes += [helper.make_node("Flatten", [f"real {n}"], [f"flat {n}"], axis=0) for n in inputs]
    nodes += [
        helper.make_node("Concat", [f"flat {name}" for name in inputs], ["all"], axis=1),
        helper.make_node("Constant", [], ["scale"], value_float=0.01),
        helper.make_node("Mul", ["all", "scale"], ["audio"]),
    ]
    given = [helper.make_tensor_value_info(name, kind, None) for name, kind in inputs.items()]
    graph = helper.make_graph(
        nodes, "", given, [helper.make_tensor_value_info("audio", real, None)]
    )
    opsets = [helper.make_opsetid("", 17)]
    path.write_bytes(
        helper.make_model(graph, opset_imports=opsets, ir_version=8).SerializeToString()
    )


@pytest.fixture
def kokoro(tmp_path, monkeypatch):
    monkeypatch.setattr(english, "lexicon", lambda: Pack.open(find_voice("tiny")).table("lexicon"))
    np.repeat(np.arange(200, dtype="<f4") / 4, 256).tofile(tmp_path / "style")
    export(tmp_path / "model")
    symbols = {
        symbol: 1 + number
        for number, symbol in enumerate(" ,.?ˈˌðəɐbdfhjklmnpstvwzæiɪuɛɔɑʌɜɹAIOTŋɡʊᵊ")
    }
    (tmp_path / "vocabulary").write_text(json.dumps({"vocab": symbols}))

    def run(lines, *options):
        (tmp_path / "script").write_text("\n".join(lines))
        files = ["--kokoro", "style", "--model", "model", "--vocabulary", "vocabulary"]
        return main(["distill", "script", "-o", "out", *files, *options])

    def inputs(number):
        values = np.round(100 * soundfile.read(tmp_path / f"out/wavs/line{number:05}.flac")[0], 2)
        tokens = values[1 : 1 + list(values[1:]).index(0)]
        prompt = "".join(list(symbols)[round(token) - 1] for token in tokens)
        return prompt, 4 * values[len(tokens) + 2], values[-1]

    return SimpleNamespace(run=run, inputs=inputs)


def test_kokoro_gets_one_style_for_every_length_unless_told_otherwise(kokoro, capsys):
    line = "Be still and sleep well."
    assert kokoro.run(["Be.", "Shush.", line], "--speed", "0.5", "--jobs", "1") == 0
    assert kokoro.inputs(1) == ("bˈi.", 3, 0.5)
    assert kokoro.inputs(3) == ("bi stˈɪl ænd slˈip wˈɛl.", 129, 0.5)
    assert "line00002 (Shush.): the vocabulary lacks ʃ" in capsys.readouterr().err
    assert kokoro.run([line], "--row", "0") == 0
    assert kokoro.inputs(1)[1:] == (23, 1)


def test_kokoro_gets_only_the_written_punctuation_and_its_phones_are_kept(kokoro, tmp_path):
    line = (
        "Well, the little black kitten slept in the basket beside the stove until the "
        "farmer came in from the field and lifted it into his warm pocket."
    )
    assert len(list(edgetts.load("tiny").read(line))) > 2
    assert kokoro.run([line]) == 0
    assert kokoro.inputs(1)[0].count(",") == 1
    first, second = stored_phrases(tmp_path / "out")[line]
    assert (first.words[0].phones, len(second.words)) == (("W", "EH1", "L"), 26)


def test_a_damaged_list_of_phones_is_named(tmp_path):
    (tmp_path / "phones.jsonl").write_text('{"text": "A.", "phrases": [{"words": 1}]}')
    with pytest.raises(BuildError, match=r"row 1 of .*phones.jsonl is damaged"):
        stored_phrases(tmp_path)


def test_an_export_with_a_whole_number_for_speed(kokoro, tmp_path, capsys):
    export(tmp_path / "model", onnx.TensorProto.INT32)
    assert kokoro.run(["Be."]) == 0
    assert kokoro.inputs(1)[2] == 1
    assert kokoro.run(["Be."], "--speed", "0.9") == 1
    assert "give --speed 1" in capsys.readouterr().err


@pytest.mark.parametrize("wrong", ["style", "model", "vocabulary"])
def test_kokoro_names_the_wrong_file(kokoro, tmp_path, capsys, wrong):
    (tmp_path / wrong).write_text("[1]")
    assert kokoro.run(["Be."]) == 1
    assert f"not a Kokoro {wrong}" in capsys.readouterr().err
