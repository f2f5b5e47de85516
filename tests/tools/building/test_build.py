import os
import shutil
import subprocess
import sys

import numpy as np
import parselmouth
import pytest
import soundfile

import edgetts
from edgetts.pack.pack import Pack
from edgetts_tools.analysis.align import align
from edgetts_tools.audio import levelled
from edgetts_tools.building.summary import read_summary
from edgetts_tools.cli import main
from edgetts_tools.encoders.round_trip import spectral_errors
from edgetts_tools.languages.en import aligner_phone
from edgetts_tools.pack_writer import pack_tables

UNSEEN = "The brown goat left deep prints in the sand."
SIZE = 1_100_000


def median_f0(speech):
    sound = parselmouth.Sound(np.asarray(speech) / 32768, speech.sample_rate)
    f0 = sound.to_pitch().selected_array["frequency"]
    return np.median(f0[f0 > 0])


def tools(*arguments):
    return main([str(argument) for argument in arguments])


@pytest.fixture(scope="module")
def corpus(record, lines):
    folder = record("anna", lines[:44])
    (folder / "anna3.txt").write_text(
        "Six huge zebras jumped through <b>each</b> window of the church."
    )
    soundfile.write(folder / "anna5.wav", np.zeros(16000), 16000)
    (folder.parent / "held-out.txt").write_text("anna1\nanna2\nanna4\n")
    return folder


@pytest.fixture(scope="module")
def arguments(corpus):
    return ["build", corpus, "--max-size", "1.1M", "--exclude", corpus.parent / "held-out.txt"]


@pytest.fixture(scope="module")
def build_afresh(arguments, tmp_path_factory):
    """Builds with an empty cache, in a new process: this one's workers keep their environment."""

    def build(path):
        environment = os.environ | {"EDGETTS_CACHE": str(tmp_path_factory.mktemp("cache"))}
        command = [sys.executable, "-m", "edgetts_tools", *arguments, "-o", path]
        subprocess.run(command, env=environment, check=True)
        return path

    return build


@pytest.fixture(scope="module")
def pack(corpus, build_afresh):
    return build_afresh(corpus.parent / "anna.voice")


def test_the_size_is_filled_but_not_exceeded(pack):
    assert 0.9 * SIZE < pack.stat().st_size <= SIZE


def test_the_same_input_gives_the_same_bytes(pack, build_afresh, tmp_path):
    assert build_afresh(tmp_path / "again.voice").read_bytes() == pack.read_bytes()


def test_bad_and_excluded_clips_are_left_out(pack):
    summary = read_summary(Pack.open(pack))
    reasons = dict(summary["rejected"])
    assert reasons.keys() == {"anna3", "anna5"}
    assert "does not match" in reasons["anna3"] and "silent" in reasons["anna5"]
    assert summary["clips"] == 44 - 2 - 3
    assert 5 < summary["errors"]["duration_ms_tree"] < 60


def test_the_voice_says_an_unseen_sentence(pack):
    voice = edgetts.load(pack)
    audio = levelled(np.asarray(voice.synthesize(UNSEEN), float), 16000)

    def fit(text):
        words = [[aligner_phone(s) for s in w.phones] for p in voice.read(text) for w in p.words]
        return align(audio, 16000, words)["fit"]

    assert fit(UNSEEN) > fit("A shy cook was singing for the team.") + 15


def test_resynth_copies_closely_and_prints_the_rate(pack, corpus, tmp_path, capsys):
    errors = []
    for kilobits in (10, 40):
        assert (
            tools("resynth", pack, corpus / "anna1.wav", "-o", tmp_path, "--bit-rate", kilobits)
            == 0
        )
        assert float(capsys.readouterr().out.split()[0]) == pytest.approx(kilobits, rel=0.05)
        original, copy = (soundfile.read(folder / "anna1.wav")[0] for folder in (corpus, tmp_path))
        assert len(copy) == len(original)
        errors.append(np.sqrt(np.mean(spectral_errors(original, copy, 16000) ** 2)))
    assert errors[1] < 1.5 < errors[0] < 5


def test_resynth_never_replaces_its_input(pack, corpus, capsys):
    assert tools("resynth", pack, corpus / "anna1.wav", "-o", corpus) == 1
    assert "would replace" in capsys.readouterr().err


def test_inspect_accounts_for_every_byte(pack, capsys):
    assert tools("inspect", pack) == 0
    rows = capsys.readouterr().out.split("\n\n")[1].splitlines()
    assert sum(int(row.split()[-2].replace(",", "")) for row in rows) == pack.stat().st_size


def test_verify_finds_damage_that_opening_does_not_look_for(pack, tmp_path, capsys):
    assert tools("verify", pack) == 0
    data = bytearray(pack.read_bytes())
    data[data.index(Pack.open(pack).container.section("units.frames")) + 99] ^= 1
    (tmp_path / "bad.voice").write_bytes(data)
    assert tools("verify", tmp_path / "bad.voice") == 1
    assert "'units.frames' fails its checksum" in capsys.readouterr().err


def test_the_report_is_self_contained_and_keeps_text_as_text(pack, tmp_path):
    (tmp_path / "say.txt").write_text("Say <script>alert</script> $x$.\n")
    assert tools("report", pack, "--text", tmp_path / "say.txt", "-o", tmp_path / "page.html") == 0
    page = (tmp_path / "page.html").read_text()
    assert "<script" not in page and "&lt;script&gt;" in page
    assert page.count('src="') == page.count('src="data:') == 3
    assert all(part in page for part in ("anna3", "units.frames", "pairs of sounds", "dB RMS"))


def test_too_little_speech_names_what_is_missing_and_keeps_the_old_pack(corpus, tmp_path, capsys):
    (tmp_path / "few").mkdir()
    for path in corpus.glob("anna0.*"):
        shutil.copy(path, tmp_path / "few")
    (tmp_path / "old.voice").write_bytes(b"precious")
    assert tools("build", tmp_path / "few", "-o", tmp_path / "old.voice") == 1
    message = capsys.readouterr().err.splitlines()[-1]
    assert "at least 60 s" in message and " OY " in message
    assert (tmp_path / "old.voice").read_bytes() == b"precious"


def test_an_impossible_size_says_what_is_needed(corpus, tmp_path, capsys):
    assert tools("build", corpus, "--max-size", "300K", "-o", tmp_path / "small.voice") == 1
    assert "--max-size of at least" in capsys.readouterr().err.splitlines()[-1]


@pytest.fixture(scope="module")
def pooled(corpus, record, lines):
    """A second speaker and a style, each made by a known change to the first speaker."""
    other = record("bert", lines[:26], pitch=-7, rate=0.8, timbre=0.88)
    bright = record("bright", lines[26:44], pitch=4, rate=1.2)
    recipe = corpus.parent / "pooled.toml"
    recipe.write_text(f"""
        max_size = "3M"
        prosody = "tree"
        corpus = [
            {{ path = "{other}" }},
            {{ path = "anna" }},
            {{ path = "{bright}", speaker = "anna" }},
        ]
        speaker = "anna"
        styles.bright.ids = "bright*"
        speaker_costs.anna.bert = 1000
        speaker_costs.bert.anna = 0
        style_costs.bright.neutral = 3
        codec_settings = {{ order = 20, lsp_codebooks = 6, lsp_entries = 256, bands = 13 }}
    """)
    assert tools("build", recipe, "-o", corpus.parent / "pooled.voice") == 0
    return corpus.parent / "pooled.voice"


def test_a_pooled_speakers_differences_are_recovered(pooled):
    anna, bert = pack_tables(Pack.open(pooled))["prosody.speakers"]
    assert 12 * (bert["pitch_mean"] - anna["pitch_mean"]) / np.log(2) == pytest.approx(-8, abs=1.5)
    assert bert["pace"] == pytest.approx(1.3, abs=0.12)
    assert bert["formant_scale"] == pytest.approx(0.88, abs=0.04)


def test_the_speaker_is_picked_at_run_time(pooled):
    voice = edgetts.load(pooled)
    assert voice.speakers == ("anna", "bert")
    anna, bert = (voice.synthesize(UNSEEN, speaker=name) for name in voice.speakers)
    assert median_f0(bert) < 0.78 * median_f0(anna)
    assert len(bert) > 1.15 * len(anna)


def test_costs_between_speakers_are_asymmetric(pooled, tmp_path, capsys):
    (tmp_path / "text.txt").write_text(UNSEEN)
    shares = {}
    for speaker in ("anna", "bert"):
        assert tools("inspect", pooled, "--text", tmp_path / "text.txt", "--speaker", speaker) == 0
        (row,) = (
            r for r in capsys.readouterr().out.splitlines() if r.startswith("Chosen speakers")
        )
        shares[speaker] = float(row.split()[3].rstrip("%,"))
    assert shares["anna"] == 100
    assert 30 < shares["bert"] < 100


def test_a_style_brings_its_own_prosody(pooled):
    voice = edgetts.load(pooled)
    neutral, bright = (voice.synthesize(UNSEEN, style=style) for style in ("neutral", "bright"))
    assert median_f0(bright) > 1.1 * median_f0(neutral)
    assert len(bright) < len(neutral)
    assert voice.synthesize(f'<express-as type="bright">{UNSEEN}</express-as>', ssml=True) == bright
