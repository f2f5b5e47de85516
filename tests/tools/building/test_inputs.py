"""What a build does with its inputs before any audio is analysed."""

import pytest

from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import installed_voices
from edgetts.text.reader import Reader
from edgetts_tools.building.labelling import takes
from edgetts_tools.building.recipe import load_recipe
from edgetts_tools.cli import build, main, parse


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(build, "build_pack", lambda recipe: pytest.fail("the build began"))
    (tmp_path / "anna").mkdir()
    (tmp_path / "anna/a.wav").touch()
    (tmp_path / "anna/metadata.csv").write_text("a|Zyx.")
    return tmp_path


@pytest.mark.parametrize("before", [[], ["--exclude"], ["--domain"], ["--lexicon"]])
def test_a_missing_path_stops_a_build_before_it_begins(folder, capsys, before):
    assert main(["build", "anna", *before, "gone", "-o", "a.voice"]) != 0
    assert "gone" in capsys.readouterr().err


@pytest.mark.parametrize("key", ["running_text", "phrasing", "lexicon"])
def test_so_does_one_in_a_recipe(folder, capsys, key):
    (folder / "a.toml").write_text(f'corpus = "anna"\n{key} = "gone"')
    assert main(["build", "a.toml", "-o", "a.voice"]) != 0
    assert "gone" in capsys.readouterr().err


def test_a_corpus_is_described_and_too_many_speakers_are_refused(folder, capsys):
    for number in range(34):
        (folder / f"anna/c{number}.wav").touch()
    rows = "".join(f"c{number}|Line {number}.|{number % 17}\n" for number in range(34))
    (folder / "anna/metadata.csv").write_text(rows)
    assert main(["build", "anna", "-o", "a.voice"]) != 0
    said = capsys.readouterr().err
    assert "34 clips by 17 speakers in anna" in said and "speaker in column 3" in said
    assert "a pack holds 16 speakers" in said


def test_a_lexicon_gives_the_phones_that_are_aligned(folder, monkeypatch):
    (folder / "names.txt").write_text("Zyx HH AY1")
    (folder / "a.toml").write_text('corpus = "anna"\nlexicon = "names.txt"')
    monkeypatch.setattr(takes, "analyse_takes", lambda candidates, *_: (candidates, []))
    reader = Reader.of_pack(Pack.open(installed_voices()["tiny"]), max_phones=120)
    (take,), _ = takes.prepare_takes(load_recipe(folder / "a.toml"), reader)
    assert take.phrases[0].words[0].phones == ("HH", "AY1")


def test_the_short_form_of_language_still_works():
    assert parse(["build", "a", "-o", "b", "--l", "ja"]).language == "ja"
