import io

import numpy as np
import pytest
import soundfile

from edgetts_tools.cli import check, main

NOISE = 0.1 * np.random.default_rng(0).normal(size=6 * 8000)


@pytest.fixture
def corpus(tmp_path):
    for name in "abc":
        soundfile.write(tmp_path / f"{name}.wav", NOISE, 8000)
    soundfile.write(tmp_path / "d.wav", 0 * NOISE, 8000)
    rows = "a|anna|One \x1b[2J.\nb|bo|Two.\nc|anna|Three.\nd|bo|Four.\ne|anna|Five.\n"
    (tmp_path / "metadata.csv").write_text(rows)
    return tmp_path


def test_a_corpus_is_described(corpus, capsys):
    assert main(["check", str(corpus)]) == 0
    shown = capsys.readouterr().out
    for expected in (
        "text in column 3, speaker in column 2",
        "3 clips, 0.3 minutes\n",
        "anna: 2 clips, 0.2 minutes",
        "a.wav  One ?[2J.",
        "d: it is silent",
        "e: its audio file is missing",
    ):
        assert expected in shown


def test_a_large_corpus_is_sampled_unless_all_is_asked_for(corpus, capsys, monkeypatch):
    monkeypatch.setattr(check, "_MOST_OPENED", 2)
    main(["check", str(corpus)])
    assert "0.3 minutes, estimated from 2" in capsys.readouterr().out
    main(["check", str(corpus), "--all"])
    assert "estimated" not in capsys.readouterr().out


def test_a_terminal_without_accents_gets_escapes(corpus, monkeypatch):
    (corpus / "metadata.csv").write_text("a|Café.\n", "utf-8")
    monkeypatch.setattr("sys.stdout", terminal := io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert main(["check", str(corpus)]) == 0
    terminal.seek(0)
    assert "Caf\\xe9." in terminal.read()


def test_nothing_usable_is_a_failure(corpus, capsys):
    (corpus / "metadata.csv").write_text("d|Four.\n")
    assert main(["check", str(corpus)]) != 0
    assert "d: it is silent" in capsys.readouterr().err
