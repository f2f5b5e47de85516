"""Finds the sentences in a user's text."""

import re
from collections.abc import Iterator
from pathlib import Path

from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.corpus.lists import file_lines, tidy

_SHORTEST_WRAPPED_LINE = 55
_CLOSED = re.compile(r"""[.?!]["'”’)]*$""")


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
