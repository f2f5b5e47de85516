"""Reads one list of transcripts into rows, and says how it was understood."""

from pathlib import Path
from typing import NamedTuple

from edgetts_tools.corpus.layouts import headings, kaldi
from edgetts_tools.corpus.layouts.columns import Columns, find_columns
from edgetts_tools.corpus.layouts.commas import PUNCTUATION, rejoined, with_sentences_whole
from edgetts_tools.corpus.layouts.manifests import json_table
from edgetts_tools.corpus.layouts.tables import IsRecording, Table, filled_lines, text_table
from edgetts_tools.corpus.lists import file_lines, tidy
from edgetts_tools.errors import BuildError


class Row(NamedTuple):
    """`text` is empty where the line could not be read."""

    line: int
    name: str
    text: str
    speaker: str = ""
    is_excerpt: bool = False  # it starts part of the way into its recording


class Transcripts(NamedTuple):
    path: Path
    rows: list[Row]
    understood: str


class ListFile:
    """A file that may list transcripts. What its cells mean depends on the recordings there are."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines = filled_lines(file_lines(path))
        self._json = json_table(path, self.lines)
        self._kaldi_paths, self._kaldi_speakers = kaldi.paths_and_speakers(path)

    def pieces(self) -> list[str]:
        """Returns every stretch of the file that could be a path."""
        if self._json:
            return [cell for row in self._json.rows.values() for cell in row if _has_folder(cell)]
        marks = str.maketrans('\t;,"', "||||")
        cells = [
            cell.strip()
            for line in filter(_has_folder, self.lines.values())
            for cell in line.translate(marks).split("|")
            if _has_folder(cell)
        ]
        return [*cells, *(cell.split()[0] for cell in cells), *self._kaldi_paths.values()]

    def read(self, is_recording: IsRecording) -> Transcripts:
        def is_id(name: str) -> bool:
            return is_recording(self._kaldi_paths.get(name, name))

        table = self._json or text_table(self.lines, is_id)
        if table.delimiter:
            table = headings.with_header_apart(table, is_id)
        if table.delimiter in PUNCTUATION and not table.headings:
            table = with_sentences_whole(table, is_id)
        columns = find_columns(table, is_id)
        if not columns.texts and not any(any(map(is_id, row)) for row in table.rows.values()):
            return Transcripts(self.path, [], table.form)  # It is about something else.
        if not columns.texts:
            raise BuildError(
                f"{self.path} holds no sentences, only names, numbers or phonemes: name the list "
                "that has the text, or head its column `text`"
            )
        offsets = headings.headed(table.headings, headings.OFFSET)
        rows = []
        for number, cells in table.rows.items():
            cells = rejoined(cells, columns.texts, columns.width, table.delimiter)
            cells = [tidy(cell) for cell in cells] + [""] * columns.width
            name = cells[columns.audio]
            speaker = "" if columns.speaker is None else cells[columns.speaker]
            rows.append(
                Row(
                    number,
                    self._kaldi_paths.get(name, name),
                    next((cells[column] for column in columns.texts if cells[column]), ""),
                    speaker or self._kaldi_speakers.get(name, ""),
                    any(cells[column].strip("0.") for column in offsets),
                )
            )
        understood = _described(table, columns)
        understood += "; audio from wav.scp" * bool(self._kaldi_paths)
        understood += "; speakers from utt2spk" * bool(self._kaldi_speakers)
        return Transcripts(self.path, rows, understood)

    def as_script(self, first_number: int) -> Transcripts:
        """Reads a file with no ids, whose sentences are in the order of the recordings."""
        rows = [
            Row(line, str(number), tidy(text))
            for number, (line, text) in enumerate(self.lines.items(), first_number)
        ]
        return Transcripts(self.path, rows, "a sentence on each line, in the recordings' order")


def _has_folder(text: str) -> bool:
    return "/" in text or "\\" in text


def _described(table: Table, columns: Columns) -> str:
    if not (table.delimiter or table.headings):
        return table.form

    def name(column: int) -> str:
        heading = table.headings[column] if column < len(table.headings) else ""
        return repr(heading[:30]) if heading else f"column {column + 1}"

    parts = [f"audio in {name(columns.audio)}", f"text in {name(columns.texts[0])}"]
    if columns.speaker is not None:
        parts.append(f"speaker in {name(columns.speaker)}")
    used = (columns.audio, columns.speaker, *columns.texts)
    unused = [name(column) for column in range(columns.width) if column not in used]
    ignored = f"; not used: {', '.join(unused[:6])}{', ...' * (len(unused) > 6)}" * bool(unused)
    return f"{table.form}; {', '.join(parts)}{ignored}"
