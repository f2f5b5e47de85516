import pytest

from edgetts.text.items import Phrase, Word
from edgetts_tools.cli import main
from edgetts_tools.corpus.script import Sentence, choose
from edgetts_tools.languages.en import sentences as english

WRAPPED = "The old ferry crosses the river twice a day, and in summer it\ncarries bicycles too."


def sentences(*spellings):
    return [Sentence(text, [Phrase([Word(text, phones=tuple(text))])]) for text in spellings]


def test_new_sounds_beat_more_of_the_same():
    chosen = choose(sentences("abcd", "abc", "ab"), sentences("abcd", "wxyz"), 2)
    assert [sentence.text for sentence in chosen] == ["abcd", "wxyz"]


def test_words_that_the_voice_will_need_come_first():
    offered = sentences("abcd", "efgh", "ijkl")
    for wanted in ("efgh", "ijkl"):
        assert choose([], offered, 1, sentences(wanted))[0].text == wanted


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(english, "WORDNET", tmp_path)
    monkeypatch.setattr(english, "prompts", lambda: ["Are we there yet?", "Thank you."])
    return lambda *options: main(["script", "-o", "script", *options])


@pytest.mark.filterwarnings("default")
def test_own_text_is_split_and_filtered(script, tmp_path, capsys):
    text = (
        f"{WRAPPED} The zorblax is here. What a bastard. Keep this out.\nMind the gap\nThank you."
    )
    (tmp_path / "text").write_text(text, "utf-16")
    (tmp_path / "held").write_text("a1|keep this out\n")
    assert script("--text", "text", "--exclude", "held") == 0
    expected = ["Are we there yet?", "Mind the gap", "Thank you.", WRAPPED.replace("\n", " ")]
    assert sorted((tmp_path / "script").read_text().splitlines()) == expected
    assert "only 4 sentences" in capsys.readouterr().err


def test_wordnet_examples_become_sentences(script, tmp_path):
    for part in ("noun", "verb", "adj", "adv"):
        (tmp_path / f"data.{part}").write_text(
            '1 | a gloss; "the dog ran up the hill"; "too short"'
        )
    assert script("--count", "1") == 0
    assert (tmp_path / "script").read_text() == "The dog ran up the hill.\n"


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ([], "wordnet-base"),
        (["--count", "0"], "1 or more"),
        (["--language", "no-such"], "no-such"),
        (["--text", "absent"], "cannot read"),
        (["--text", "empty"], "no usable sentence"),
    ],
)
def test_errors_write_nothing(script, tmp_path, capsys, options, complaint):
    (tmp_path / "empty").touch()
    assert script(*options) == 1
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "script").exists()


def test_a_language_without_sentences_asks_for_a_text(script, monkeypatch, capsys):
    monkeypatch.setattr(english, "prompts", list)
    monkeypatch.setattr(english, "script_text", list)
    assert script() == 1
    assert "--text" in capsys.readouterr().err
