"""Gathers the sentences from which a script is chosen."""

import re
from collections.abc import Iterator
from pathlib import Path

from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.corpus.lists import file_lines, read_lines, tidy
from edgetts_tools.errors import BuildError

WORDNET = Path("/usr/share/wordnet")

_DATA = Path(__file__).with_name("data")
_EXAMPLE = re.compile(r'"([A-Za-z][a-zI\',; -]+[a-z][.?!]?)"')
_WORDS_IN_EXAMPLE = range(5, 17)
_SHORTEST_WRAPPED_LINE = 55
_CLOSED = re.compile(r"""[.?!]["'”’)]*$""")


def prompts() -> list[str]:
    return read_lines(_DATA / "prompts_en.txt")


def offensive_words() -> re.Pattern[str]:
    patterns = [line for line in read_lines(_DATA / "offensive_en.txt") if line[0] != "#"]
    return re.compile(rf"\b({'|'.join(patterns)})\b", re.I)


def wordnet_examples(folder: Path) -> list[str]:
    """Returns WordNet's example sentences that hold plain words only, capitalised and closed."""
    files = [folder / f"data.{part}" for part in ("noun", "verb", "adj", "adv")]
    if not all(file.is_file() for file in files):
        raise BuildError(
            f"WordNet is not in {folder}: install Debian's wordnet-base, "
            "or give your own sentences with --text"
        )
    found = set()
    for file in files:
        for example in _EXAMPLE.findall(file.read_text("latin-1")):
            if len(example.split()) in _WORDS_IN_EXAMPLE and "--" not in example:
                closing = "" if example[-1] in ".?!" else "."
                found.add(example[0].upper() + example[1:] + closing)
    return sorted(found)


def sentences_in(path: Path, reader: Reader) -> Iterator[str]:
    """Yields the sentences of prose, wrapped or not, or of a list with one on each line."""
    for passage in _passages(path):
        for item in reader.read(passage):
            if isinstance(item, Phrase) and item.sentence:
                yield passage[slice(*item.sentence)].strip()


def _passages(path: Path) -> Iterator[str]:
    pending: list[str] = []
    for line in [*map(tidy, file_lines(path)), ""]:
        pending.append(line.rpartition("|")[2])  # A corpus's metadata ends with its text.
        if len(line) < _SHORTEST_WRAPPED_LINE or "|" in line or _CLOSED.search(line):
            yield " ".join(pending)
            pending = []
