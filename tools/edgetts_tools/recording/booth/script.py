"""Reads the lines that the booth shows."""

from pathlib import Path

from edgetts_tools.corpus import read_lines
from edgetts_tools.corpus.script import Sentence
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import note
from edgetts_tools.recording.lines import Pronouncer

MOST_LINES, MOST_CHARACTERS = 20_000, 600


def read_script(path: Path, pronouncer: Pronouncer) -> list[Sentence]:
    """A line that stands twice is read once. Of `id|text`, only the text counts."""
    texts = list(dict.fromkeys(line.rpartition("|")[2].strip() for line in read_lines(path)))
    if len(texts) > MOST_LINES:
        raise BuildError(
            f"{path} has over {MOST_LINES:,} lines: choose some with `edgetts-tools script --text`"
        )
    if long := next((text for text in texts if len(text) > MOST_CHARACTERS), None):
        raise BuildError(
            f'the line "{long[:40]}..." of {path} has over {MOST_CHARACTERS} characters: '
            "give one sentence a line"
        )
    sentences = [Sentence(text, pronouncer.phrases(text)) for text in texts]
    script = [sentence for sentence in sentences if sentence.phrases]
    if not script:
        raise BuildError(f"{path} holds nothing to say: give one sentence a line")
    if silent := [sentence.text for sentence in sentences if not sentence.phrases]:
        note(f"Lines with nothing to say are left out: {len(silent)}, such as {silent[0]!r}")
    return script
