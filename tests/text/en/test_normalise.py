import subprocess
import sys
from pathlib import Path

import pytest

from edgetts.errors import EdgeTTSWarning
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.languages.en.pronunciations import english_lexicon


def cases(name):
    lines = (Path(__file__).parent / "data" / name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if "\t" in line]


@pytest.mark.parametrize(("written", "readings"), cases("spoken.tsv") + cases("written_forms.tsv"))
def test_written_forms(spoken, written, readings):
    assert spoken(written) in readings.split("|")


@pytest.mark.parametrize(
    ("text", "spans"),
    [
        ("  Hello, “world”!", ["Hello", "world"]),
        ("Pay $2.50.", ["Pay", *["$2.50"] * 5]),
        ("a well-known café", ["a", "well", "known", "café"]),
        ("cafe\u0301 😀 ﬁne", ["cafe\u0301", "ﬁne"]),
        ("**Dr. Lee** ran 5 km", ["Dr.", "Lee", "ran", "5", "km"]),
        ("One.\r\n\r\nTwo.", ["One", "Two"]),
    ],
)
def test_words_know_where_they_were_written(words, text, spans):
    assert [text[word.start : word.end] for word in words(text)] == spans


@pytest.mark.parametrize(
    ("text", "is_letter"),
    [
        ("Plan A works", True),
        ("Take the A train", True),
        ("At 9 am sharp", True),
        ("A cat", False),
        ("Take a 5 minute break", False),
        ("THIS IS A TEST", False),
        ("Once Upon A Time", False),
    ],
)
def test_the_letter_a_is_not_the_article(words, text, is_letter):
    (phones,) = [word.phones for word in words(text) if word.text == "a"]
    assert (phones == ("EY1",)) == is_letter


def test_user_lexicon_comes_before_the_rules(words, spoken):
    lexicon = UserLexicon({"C3PO": "see three pee oh", "AT&T": "T EH1 L", "SQL": "see quell"})
    assert (
        spoken('Ask "C3PO" about SQL.', lexicon=lexicon) == "ask see three pee oh about see quell"
    )
    (word,) = words("(AT&T's)", lexicon=lexicon)
    assert (word.phones, word.start, word.end) == (("T", "EH1", "L", "Z"), 1, 7)


def test_wi_fi_rhymes(words):
    assert [word.phones[-1] for word in words("Wi-Fi")] == ["AY1", "AY1"]


def test_other_scripts_warn_once(spoken):
    with pytest.warns(EdgeTTSWarning, match="cannot speak") as caught:
        assert spoken("Hello 世界. Привет, καλημέρα there.") == "hello there"
    assert len(caught) == 1


def test_terminal_colours_are_skipped(spoken):
    assert spoken("\x1b[1;31mFailed\x1b[0m again") == "failed again"


def test_everyday_text_imports_nothing_costly():
    script = (
        "import sys; from edgetts.text.reader import Reader\n"
        "list(Reader('en', sys.stdin.buffer.read()).read('It’s $5 at 9:00, Dr. Lee.'))\n"
        "print(*{'re', 'typing', 'enum', 'unicodedata', 'warnings', 'pyexpat'} & set(sys.modules))"
    )
    result = subprocess.run(
        [sys.executable, "-S", "-c", script],
        input=english_lexicon(),
        cwd=Path(__file__).parents[3],
        capture_output=True,
        check=True,
    )
    assert result.stdout.split() == []
