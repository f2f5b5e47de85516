"""Finds a table's header, and knows what its headings usually mean."""

import re
from itertools import islice

from edgetts_tools.corpus.layouts.tables import MAX_COLUMNS, IsRecording, Table

AUDIO = re.compile(r"(audio|wav|clip|recording)(file)?(id|name|path)?|file(id|name|path)?|path")
ID = re.compile(r"(utt|utterance)?(id|name)|utt|key")
NORMALISED = re.compile(r"(text)?normali[sz]ed(text|sentence|transcript(ion)?|prompt)?")
TEXT = re.compile(r"(raw|original)?(text|sentence|transcript(ion)?)|raw")
PERHAPS_TEXT = re.compile(r"utterance|prompt|line|phrase|script|words|content")
SPEAKER = re.compile(r"(speaker|spk|client|voice|reader|narrator|actor|character)(id|name)?|sid")
OFFSET = re.compile(r"offset")

_KNOWN = (AUDIO, ID, NORMALISED, TEXT, PERHAPS_TEXT, SPEAKER)
_MOST_ROWS_ABOVE = 10


def headed(headings: tuple[str, ...], meaning: re.Pattern[str]) -> list[int]:
    """Returns the columns whose heading has that meaning."""
    plain = [re.sub("[^a-z]", "", heading.lower()) for heading in headings]
    return [column for column, heading in enumerate(plain) if meaning.fullmatch(heading)]


def with_header_apart(table: Table, is_recording: IsRecording) -> Table:
    """Drops any title above the header, and any repeat of the header."""
    known = {
        number: sum(len(headed(tuple(cells), meaning)) for meaning in _KNOWN)
        for number, cells in islice(table.rows.items(), _MOST_ROWS_ABOVE)
        if 1 < len(cells) <= MAX_COLUMNS and not any(map(is_recording, cells))
    }
    line = max(known, key=known.__getitem__, default=0)
    # One known word, such as a speaker called "narrator", makes a header only of the first row.
    if known.get(line, 0) < (1 if line == min(table.rows, default=0) else 2):
        return table
    header = table.rows[line]
    if known[line] == 1 and any(cell.rstrip().endswith((".", "?", "!")) for cell in header[1:]):
        return table
    rows = {
        number: cells
        for number, cells in table.rows.items()
        if cells != header and (number > line or any(map(is_recording, cells)))
    }
    return table._replace(rows=rows, headings=tuple(cell.strip() for cell in header))
