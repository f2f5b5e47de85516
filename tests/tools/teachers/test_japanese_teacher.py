"""Open JTalk's melody is read as its own engine reads it, and reaches Kokoro's decoder."""

import json
import re
import sys

import numpy as np
import onnx
import parselmouth
import pyopenjtalk
import pytest

from edgetts_tools.languages import ja
from edgetts_tools.languages.ja.hts_labels import full_context_labels
from edgetts_tools.languages.ja.hts_voice import installed_voice
from edgetts_tools.languages.ja.kokoro import phone_spellings
from edgetts_tools.teachers.kokoro.borrowed_melody import (
    STEP_SECONDS,
    sound_edges,
    with_melody,
)
from edgetts_tools.teachers.kokoro.japanese import with_accents
from edgetts_tools.teachers.kokoro.model import Prosody
from edgetts_tools.teachers.kokoro.voice import Kokoro
from edgetts_tools.teachers.spelling import Speller

SPELLER = Speller("ja")
# Each token lasts 4 frames, the pitch wavers about 200 Hz, and the "sound" is the decoder's F0.
STAND_IN = """
<ir_version: 8, opset_import: ["" : 17]>
kokoro (int64[1, n] tokens, float[1, 256] style, float[1] speed) => (float[1, 1, m] audio) {
    zero = Constant <value_float = 0.0> ()
    one = Constant <value_float = 1.0> ()
    four = Constant <value_float = 4.0> ()
    energy = Constant <value_float = 7.0> ()
    swing = Constant <value_float = 40.0> ()
    mean = Constant <value_float = 200.0> ()
    axes = Constant <value_ints = [0, 1]> ()
    real = Cast <to = 1> (tokens)
    none = Mul (real, zero)
    FRAMES = Add (none, four)
    total = ReduceSum <keepdims = 0> (FRAMES)
    steps = Add (total, total)
    counted = Range (zero, steps, one)
    time = Unsqueeze (counted, axes)
    wave = Sin (time)
    wavering = Mul (wave, swing)
    PITCH = Add (wavering, mean)
    flat = Mul (time, zero)
    ENERGY = Add (flat, energy)
    unheard = Mul (ENERGY, zero)
    audio = Add (PITCH, unheard)
}
"""
NAMES = {"FRAMES": "Clip", "PITCH": "F0_proj/Conv", "ENERGY": "N_proj/Conv"}


def stand_in(folder, names=NAMES):
    model = onnx.parser.parse_model(STAND_IN)
    for node in model.graph.node:
        for ends in (node.input, node.output):
            ends[:] = [f"/encoder/{names[end]}_output_0" if end in names else end for end in ends]
    onnx.save(onnx.shape_inference.infer_shapes(model), folder / "model")
    np.zeros((200, 256), "<f4").tofile(folder / "style.bin")
    symbols = map(chr, [*range(32, 0x2B8), ord("ː"), ord("β")])
    (folder / "tokens").write_text(json.dumps({s: n for n, s in enumerate(symbols, 1)}))
    files = (folder / name for name in ("style.bin", "model", "tokens"))
    return with_accents(Kokoro(*files, 1.0, SPELLER))


@pytest.mark.parametrize("text", ["雨が降る、橋ですか？", "弟は毎朝、犬を連れて、公園を走ります。"])
def test_the_labels_are_open_jtalks_but_for_parts_of_speech(text):
    def compared(labels):
        return [re.sub("/B:.*/E:", "/E:", label).replace("_xx", "_0") for label in labels]

    ours = full_context_labels(SPELLER.phrases(text), ja.PHONES)
    assert compared(ours) == compared(pyopenjtalk.extract_fullcontext(text))


def test_the_contour_is_that_of_open_jtalks_own_engine():
    labels = pyopenjtalk.extract_fullcontext("青い海が見える。")
    frames, log_f0 = installed_voice().contour(labels)
    sound, rate = pyopenjtalk.synthesize(labels)
    assert len(sound) == frames.sum() * rate // 200
    pitch = parselmouth.Sound(sound, rate).to_pitch(0.005, 150, 600)
    heard = np.log([pitch.get_value_at_time((n + 0.5) / 200) for n in range(len(log_f0))])
    both = np.isfinite(heard + log_f0)
    assert both.sum() > 0.8 * np.isfinite(log_f0).sum() > 100
    assert np.corrcoef(heard[both], log_f0[both])[0, 1] > 0.97


def test_the_decoder_gets_each_accent_in_kokoros_register(tmp_path):
    teacher, semitones = stand_in(tmp_path), []
    for line in ("ナ'ミガ/アリマ'ス。", "ナミ'ガ/アリマ'ス。", "ナミガ/アリマ'ス。"):
        prompt = teacher.prompt(line)
        spellings = [phone_spellings(phrase.words) for phrase in SPELLER.phrases(line)]
        edges = sound_edges(spellings, np.full(len(SPELLER(line)) + 2, 4)) / STEP_SECONDS
        f0 = teacher.speak([prompt])[0].audio
        vowels = [f0[round(edges[at]) : round(edges[at + 1])] for at in (2, 4, 6)]
        semitones.append([12 * np.log2(vowel / 200).mean() for vowel in vowels])
    first, second, flat = np.diff(semitones)
    assert first.sum() < -2
    assert second[0] > 1 and second[1] < -1
    assert flat[0] > 1 and flat[1] > -1
    assert abs(np.mean(semitones)) < 2  # the source's own register is 9 semitones higher


def test_silence_and_quick_movements_stay_and_energy_follows_the_pitch():
    f0, energy = np.full(60, 200.0), np.full(60, 7.0)
    f0[:10], energy[:10], f0[40] = 0, -8, 170
    new = with_melody(Prosody(np.array([30]), f0, energy), np.log(np.full(60, 300)))
    assert not new.f0[:10].any() and (new.energy[:10] == -8).all()
    assert new.f0[20] == pytest.approx(300)
    assert new.f0[40] < 0.9 * new.f0[39]
    assert 7.5 < new.energy[20] < 8.5


def test_a_phones_sound_comes_before_its_token_and_a_pause_lies_between_phrases():
    frames = np.array([12, 4, 4, 2, 12, 4, 2, 4, 24, 4, 1])  # for "ka o, ni."
    edges = sound_edges([["k", "a ", "o"], ["n", "i"]], frames)
    assert edges == pytest.approx([0, 0.21, 0.34, 0.47, 0.64, 0.91, 1.04, 1.19, 1.825])


def test_an_export_that_hides_its_pitch_still_reads(tmp_path, capsys):
    teacher = stand_in(tmp_path, {})
    assert len(teacher.speak([teacher.prompt("アメ/")])[0].audio)
    assert "will guess the accents" in capsys.readouterr().err


def test_without_open_jtalk_kana_is_still_read(tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopenjtalk", None)
    assert stand_in(tmp_path).prompt("アメ/") == "ame."
    assert "[ja]" in capsys.readouterr().err
