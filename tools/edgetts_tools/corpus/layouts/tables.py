"""Cuts the lines of a list of transcripts into cells, in whichever way names most recordings."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from edgetts_tools.corpus.files import AUDIO_SUFFIXES
from edgetts_tools.corpus.lists import tidy

IsRecording = Callable[[str], bool]
Item = TypeVar("Item")

MAX_COLUMNS = 200
_DELIMITERS = {"|": "pipes", "\t": "tabs", ";": "semicolons", ",": "commas"}
_LINES_SAMPLED = 200
# These are for tidied lines only: a long run of spaces would take quadratic time.
_FESTVOX = re.compile(r'\(\s*(?P<id>\S+)\s+["“](?P<text>.*?)["”]?\s*\)$')
_FILE_NAME = f".{{1,255}}?(?:{'|'.join(map(re.escape, AUDIO_SUFFIXES))})"
_LINE_FORMS = {
    "id:text lines": re.compile(r"(?P<id>[^:：]+)[:：](?P<text>.*)"),
    "lines of an id and a text": re.compile(
        rf"(?P<id>{_FILE_NAME}|\S+?)[.):]? (?:[-–—=|] )?(?P<text>.*)", re.I
    ),
    "Sphinx transcriptions": re.compile(r"(?:<s> )?(?P<text>.*?)(?: </s>)? \((?P<id>\S+)\)$"),
}
_LINE_FORM_HANDICAP = 0.8  # `a | b` is also an id, a space and a text


class Table(NamedTuple):
    form: str
    rows: dict[int, list[str]]  # by line number
    headings: tuple[str, ...] = ()
    delimiter: str = ""


def sample_of(items: list[Item]) -> list[Item]:
    return items[:: len(items) // _LINES_SAMPLED + 1]


def filled_lines(lines: list[str]) -> dict[int, str]:
    return {
        number: line
        for number, line in enumerate(lines, 1)
        if line.strip("".join(_DELIMITERS) + '" \xa0')
        and not line.lower().startswith(("#", "sep="))
    }


def text_table(lines: dict[int, str], is_recording: IsRecording) -> Table:
    sample = sample_of(list(lines.values()))
    if 2 * sum(bool(_FESTVOX.match(tidy(line))) for line in sample) >= len(sample):
        rows = {n: _id_and_text(line, _FESTVOX) for n, line in lines.items()}
        unescaped = {n: [row[0], re.sub(r"\\(.)", r"\1", row[1])] for n, row in rows.items()}
        return Table("Festvox prompts", unescaped)

    def delimiter_fit(delimiter: str) -> tuple[int, int]:
        rows = [cells for line in sample if len(cells := _cells(line, delimiter)) > 1]
        return sum(any(map(is_recording, row[:MAX_COLUMNS])) for row in rows), len(rows)

    delimiters = {delimiter: delimiter_fit(delimiter) for delimiter in _DELIMITERS}
    forms = {
        form: sum(is_recording(_id_and_text(line, pattern)[0]) for line in sample)
        for form, pattern in _LINE_FORMS.items()
    }
    delimiter, form = max(delimiters, key=delimiters.__getitem__), max(forms, key=forms.__getitem__)
    if _LINE_FORM_HANDICAP * forms[form] > delimiters[delimiter][0]:
        return Table(form, {n: _id_and_text(line, _LINE_FORMS[form]) for n, line in lines.items()})
    lines = _with_cells_unbroken(
        lines, lambda line: any(map(is_recording, _cells(line, delimiter)))
    )
    rows = {number: _cells(line, delimiter) for number, line in lines.items()}
    return Table(f"rows divided by {_DELIMITERS[delimiter]}", rows, delimiter=delimiter)


def _id_and_text(line: str, pattern: re.Pattern[str]) -> list[str]:
    found = pattern.match(tidy(line))
    return [found["id"], found["text"]] if found else ["", ""]


def _with_cells_unbroken(lines: dict[int, str], is_row: Callable[[str], bool]) -> dict[int, str]:
    """Joins a quoted cell that runs over two lines. A stray quote never swallows the next row."""
    joined: dict[int, str] = {}
    last = 0
    for number, line in lines.items():
        if joined.get(last, "").count('"') % 2 and line.count('"') % 2 and not is_row(line):
            joined[last] += f" {line}"
        else:
            joined[last := number] = line
    return joined


def _cells(line: str, delimiter: str) -> list[str]:
    """Unlike in the csv module, a quote counts only around a whole cell, and never past a line."""
    mark = re.escape(delimiter)
    # Pipes and tabs are not found in speech, so they end a cell even within quotes.
    inner = f'[^"{mark}]' if delimiter in "|\t" else '[^"]'
    pattern = f'{mark}(?: *"((?:{inner}|"")*)" *(?={mark}|$)|([^{mark}]*))'
    found = re.findall(pattern, delimiter + line)
    cells = [quoted.replace('""', '"') or bare for quoted, bare in found]
    while len(cells) > 1 and not cells[-1].strip():
        cells.pop()
    return cells
