import os
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

from edgetts.text.items import Phrase, Word
from edgetts_tools.cli import main, parse
from edgetts_tools.corpus.templates import covering_script, draw_fillings, read_templates

PHRASES = Path("phrases.txt")


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def script(text, *options):
        PHRASES.write_text(text)
        assert main(["script", "--templates", str(PHRASES), "-o", "script", *options]) == 0
        return Path("script").read_text().splitlines()

    return script


def pairs(voice, lines):
    """Neighbouring words, with a sentence's start and a written ending counted as words."""
    found = set()
    for line in lines:
        words = []
        for phrase in voice.read(line):
            words += ["start"] * bool(phrase.sentence) + [word.text for word in phrase.words]
            words += [] if phrase.is_breath else [phrase.ending]
        found.update(pairwise(words))
    return found


def test_fixed_lines_are_kept_exactly_and_once(script):
    lines = ["“Zorblax” is at 5 — isn't it?", "Hi. Come in!", "thanks"]
    assert script("\n".join([*lines, "thanks"])) == lines


def test_the_widest_slot_sets_the_length(script):
    lines = script("The {red|green|blue} line to {Rye|Deal|Old Town} leaves in {1..60} minutes.")
    assert len(lines) == 60
    for value in ("The red line", "to Old Town leaves", *(f"in {n} minutes" for n in range(1, 61))):
        assert any(value in line for line in lines)


def test_slots_that_touch_do_not_multiply(script):
    lines = script("Call {A..Z} {1..30} {A..Z}.\nMeet at {1..12}:{00..59} {am|pm}.")
    assert len(lines) <= 30 + 60
    assert all(any(f":{minute:02} " in line for line in lines) for minute in range(60))


def test_a_value_is_recorded_once_for_each_melody(script):
    lines = script("stop = Rye|Deal|Hove\nGo to {stop}.\nRun to {stop}.\nIs it to {stop}?")
    assert [sum(line.startswith(s) for line in lines) for s in ("Go", "Run", "Is")] == [3, 1, 3]


@pytest.mark.parametrize(
    ("text", "most"),
    [
        ("You won {1..1000000} points.", 130),
        ("That is {price}.", 100),
        ("{|Yes, }{Ann|Bo|Cy} {|now }has {1..30}{, I think|}{.|!}", 130),
    ],
)
def test_every_pair_of_words_is_covered(script, voice, text, most):
    lines = script(text)
    needed = pairs(voice, draw_fillings(read_templates(PHRASES), 300))
    touching = {(name, "now") for name in ("ann", "bo", "cy")}
    assert needed - touching - pairs(voice, lines) == set()
    assert len(lines) <= most


@pytest.mark.parametrize(
    ("text", "most"), [("It is {time} on {date}.", 70), ("Go to room {1000..2999} now.", 170)]
)
def test_forms_with_free_halves_cover_their_words(script, voice, text, most):
    lines = script(text)
    needed = pairs(voice, draw_fillings(read_templates(PHRASES), 200))
    have = pairs(voice, lines)
    assert {word for word, _ in needed} <= {word for word, _ in have}
    assert {pair for pair in needed if {"is", "on", "room", "now", 0} & set(pair)} <= have
    assert len(lines) <= most


def test_numbers_that_are_single_words_are_covered_by_their_digits(tmp_path):
    def pronounce(text):
        return [Phrase([Word(text, 0, len(text), phones=(text,))], sentence=(0, len(text)))]

    (tmp_path / "a").write_text("{1..9999}")
    lines = [line.text for line in covering_script(read_templates(tmp_path / "a"), pronounce)]
    assert len(lines) <= 110 and {int(line) % 100 for line in lines} == set(range(100))


def test_fixed_sentences_are_not_read_again_for_each_value(script):
    assert script("Hello! Bay {1..3}. Bye.") == ["Hello! Bay 1. Bye.", "Bay 2.", "Bay 3."]


def test_a_paragraph_is_divided_between_sentences(script):
    paragraph = " ".join(f"The fox hid behind tree number {n}." for n in range(30))
    lines = script(paragraph)
    assert " ".join(lines) == paragraph and max(map(len, lines)) <= 400


def test_only_what_an_earlier_script_lacks_is_added(script):
    old = "Hello.\nTo {Rye|Deal} at {6:00..9:00..5} for {$1.00..$4.00..0.10}."
    Path("old").write_text("\n".join(script(old)))
    assert script(old, "--exclude", "old") == []
    bye, hove = script(old.replace("Deal", "Deal|Hove") + "\nBye.", "--exclude", "old")
    assert bye == "Bye." and hove.startswith("To Hove at")


def test_every_run_gives_the_same_script(script):
    lines = script("{Ann|Bo|} {has|had} {1..500}{.|?}")
    command = [sys.executable, "-m", "edgetts_tools", "script", "--templates", PHRASES, "-o", "two"]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": "7"})
    assert Path("two").read_text().splitlines() == lines


@pytest.mark.filterwarnings("default")
def test_what_cannot_be_spoken_is_pointed_out(script, capsys):
    assert script("Hello.\n---\nSay {привет|hi} now.")[0] == "Hello."
    errors = capsys.readouterr().err
    assert "line 2: it has nothing to say" in errors and "line 3: " in errors


@pytest.mark.parametrize(
    ("text", "options", "complaint"),
    [("Hi.\n{a|b", [], "line 2"), ("Hi.", ["--count", "5"], "leave out --count")],
)
def test_an_error_keeps_the_old_script(script, capsys, text, options, complaint):
    script("Old.")
    PHRASES.write_text(text)
    assert main(["script", "--templates", str(PHRASES), "-o", "script", *options]) == 1
    assert complaint in capsys.readouterr().err
    assert Path("script").read_text() == "Old.\n"


@pytest.mark.parametrize("flag", ["--t", "--te"])
def test_abbreviations_still_mean_text(flag):
    assert parse(["script", "-o", "a", flag, "b"]).text == [Path("b")]
    assert parse(["report", "heart", flag, "b"]).text == Path("b")
