"""What assistants, sensors and people write. The readings are model-labelled.

In the tables, ⏎ is a line break, ␛ the escape character, `ay` the letter A and `/` a pause.
"""

from pathlib import Path

import pytest

from edgetts.text.items import Phrase
from edgetts.text.phrasing import COMMA_PAUSE


def cases(*names):
    tables = [(Path(__file__).parent / "data" / name).read_text("utf-8") for name in names]
    return [line.split("\t") for table in tables for line in table.split("\n") if "\t" in line]


def transcribed(items, expected):
    """Shows pauses and the letter A only if the expected words do."""
    words = []
    for phrase in (item for item in items if isinstance(item, Phrase)):
        for word in phrase.words:
            is_letter_a = word.text == "a" and word.phones == ("EY1",)
            words.append("ay" if is_letter_a and "ay" in expected else word.text)
        if "/" in expected and phrase.pause >= COMMA_PAUSE:
            words.append("/")
    return " ".join(words).removesuffix(" /")


@pytest.mark.parametrize(("written", "readings"), cases("everyday.tsv", "everyday_more.tsv"))
def test_everyday_text(reader, written, readings):
    text = written.replace("⏎", "\n").replace("␛", "\x1b")
    expected = readings.replace("|", " ").split()
    whole = transcribed(reader.read(text), expected)
    assert whole in readings.split("|")
    assert transcribed(reader.read(iter(text)), expected) == whole
