"""Parses a file of transcripts: a table as LJSpeech and Piper use, or Festvox's prompt list."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from edgetts_tools.corpus.lists import file_lines, tidy

_DELIMITERS = "|\t;,"
# For tidied lines only: a long run of spaces would take quadratic time.
_FESTVOX = re.compile(r'\(\s*(\S+)\s+["“](.*?)["”]?\s*\)$')
_ID_HEADING = re.compile(r"((audio|wav|clip|utt|utterance)?(file)?(id|name|path)?)")
_TEXT_HEADING = re.compile(r"(normali[sz]ed|raw)?(text|sentence|transcript(ion)?|prompt)?")
_SPEAKER_HEADING = re.compile(r"(speaker|client|voice)(id|name)?")
_LABEL = re.compile(r"(\S+ ){0,2}\S*(?<![.?!])")
_LINES_SAMPLED = 200


class Row(NamedTuple):
    """`text` is empty where the line could not be read."""

    line: int
    name: str
    text: str
    speaker: str = ""


class _Columns(NamedTuple):
    name: int
    texts: list[int]  # best first
    speaker: int | None
    width: int


def read_rows(path: Path, is_recording: Callable[[str], bool]) -> list[Row]:
    lines = {
        number: line
        for number, line in enumerate(file_lines(path), 1)
        if line.strip(_DELIMITERS + '" \xa0') and not line.lower().startswith(("#", "sep="))
    }
    if 2 * sum(bool(_FESTVOX.match(tidy(line))) for line in lines.values()) >= len(lines):
        return [_festvox_row(number, line) for number, line in lines.items()]
    return _table_rows(lines, is_recording)


def _festvox_row(number: int, line: str) -> Row:
    found = _FESTVOX.match(tidy(line))
    if not found:
        return Row(number, "", "")
    return Row(number, found[1], tidy(re.sub(r"\\(.)", r"\1", found[2])))


def _table_rows(lines: dict[int, str], is_recording: Callable[[str], bool]) -> list[Row]:
    sample = list(lines.values())[:: len(lines) // _LINES_SAMPLED + 1]

    def fit(delimiter: str) -> tuple[int, int]:
        rows = [cells for line in sample if len(cells := _cells(line, delimiter)) > 1]
        return sum(any(is_recording(cell.strip()) for cell in row) for row in rows), len(rows)

    delimiter = max(_DELIMITERS, key=fit)
    lines = _with_cells_unbroken(
        lines, lambda line: any(map(is_recording, _cells(line, delimiter)))
    )
    table = {number: _cells(line, delimiter) for number, line in lines.items()}
    columns = None
    for number, cells in list(table.items())[:5]:
        if not any(map(is_recording, cells)) and (columns := _columns_from_header(cells)):
            table = {n: row for n, row in table.items() if n > number and row != cells}
            break
    if not columns:
        table = _with_ids_first(table, is_recording)
        columns = _columns_from_content(list(table.values()), delimiter)
    return [_row(number, cells, columns, delimiter) for number, cells in table.items()]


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


def _with_ids_first(
    table: dict[int, list[str]], is_recording: Callable[[str], bool]
) -> dict[int, list[str]]:
    found = Counter(
        index
        for cells in islice(table.values(), _LINES_SAMPLED)
        for index, cell in enumerate(cells)
        if is_recording(cell)
    )
    # Speakers and clips may both be numbered, so the first column has the benefit of the doubt.
    at = found.most_common(1)[0][0] if found and not found[0] else 0
    return {n: [*row[at : at + 1], *row[:at], *row[at + 1 :]] for n, row in table.items()}


def _cells(line: str, delimiter: str) -> list[str]:
    """Unlike in the csv module, a quote counts only around a whole cell, and never past a line."""
    mark = re.escape(delimiter)
    # Pipes and tabs are not found in speech, so they end a cell even within quotes.
    inner = f'[^"{mark}]' if delimiter in "|\t" else '[^"]'
    pattern = f'(?:^|{mark})(?: *"((?:{inner}|"")*)" *(?={mark}|$)|([^{mark}]*))'
    cells = [quoted.replace('""', '"') or bare for quoted, bare in re.findall(pattern, line)]
    while len(cells) > 1 and not cells[-1].strip():
        cells.pop()
    return cells


def _columns_from_header(cells: list[str]) -> _Columns | None:
    headings = [re.sub("[^a-z]", "", cell.lower()) for cell in cells]

    def matching(pattern: re.Pattern[str]) -> list[int]:
        return [i for i, heading in enumerate(headings) if heading and pattern.fullmatch(heading)]

    names, texts, speakers = map(matching, (_ID_HEADING, _TEXT_HEADING, _SPEAKER_HEADING))
    if not names or not texts:
        return None
    names.sort(key=lambda index: headings[index] in ("id", "name"))
    texts.sort(key=lambda index: not headings[index].startswith("norm"))
    return _Columns(names[0], texts, speakers[0] if speakers else None, len(cells))


def _columns_from_content(rows: list[list[str]], delimiter: str) -> _Columns:
    wide = [[tidy(cell) for cell in row] for row in rows if len(row) > 2]
    if 2 * len(wide) < len(rows) or not wide:
        return _Columns(0, [1], None, 2)
    speakers = Counter(row[1] for row in wide)
    is_label = mean(bool(_LABEL.fullmatch(row[1])) for row in wide) > 0.8
    if mean(_is_same_sentence(row[1], row[2]) for row in wide) >= 0.5:
        return _Columns(0, [2, 1], None, 3)
    is_punctuation = delimiter in ",;" and all(row[2][:1] == " " for row in rows if len(row) > 2)
    if is_punctuation and not (is_label and len(speakers) < len(wide) == len(rows)):
        return _Columns(0, [1], None, 2)
    if is_label:
        return _Columns(0, [2], 1, 3)
    if all(_LABEL.fullmatch(row[2]) for row in wide):
        return _Columns(0, [1], None, 3)  # The third is a speaker, a duration or a remark.
    return _Columns(0, [2, 1], None, 3)


def _is_same_sentence(written: str, normalised: str) -> bool:
    first, second = (set(re.findall(r"\w+", text.lower())) for text in (written, normalised))
    return 2 * len(first & second) >= len(first | second)


def _row(number: int, cells: list[str], columns: _Columns, delimiter: str) -> Row:
    if delimiter in ",;" and len(cells) > columns.width:
        cells = _rejoined(cells, columns, delimiter)
    cells = [tidy(cell) for cell in cells] + [""] * columns.width
    text = next((cells[index] for index in columns.texts if cells[index]), "")
    speaker = "" if columns.speaker is None else cells[columns.speaker]
    return Row(number, cells[columns.name], text, speaker)


def _rejoined(cells: list[str], columns: _Columns, delimiter: str) -> list[str]:
    """Mends a row whose text holds the delimiter without quotes. Two texts share the pieces."""
    pieces = 1 + (len(cells) - columns.width) // len(columns.texts)
    for index in sorted(columns.texts):
        cells[index : index + pieces] = [delimiter.join(cells[index : index + pieces])]
    return cells
