"""Works out which columns of a table hold the recording, its text and its speaker."""

from statistics import median_high
from typing import NamedTuple

from edgetts_tools.corpus.layouts import contents, headings
from edgetts_tools.corpus.layouts.commas import rejoined
from edgetts_tools.corpus.layouts.headings import headed
from edgetts_tools.corpus.layouts.tables import MAX_COLUMNS, IsRecording, Table, sample_of
from edgetts_tools.corpus.lists import tidy

_HEADING_WORTH, _NEAR_TIE = 0.75, 0.25  # on the scale of `likeness_to_text`


class Columns(NamedTuple):
    audio: int
    texts: list[int]  # best first; none if no column holds sentences
    speaker: int | None
    width: int


def find_columns(table: Table, is_recording: IsRecording) -> Columns:
    rows = list(table.rows.values())
    widths = [len(row) for row in rows if len(row) > 1] or [2]
    width = max(2, min(len(table.headings) or median_high(widths), MAX_COLUMNS))
    sample = sample_of(rows) or [[]]
    # Rows of the right width are the ones that no comma in the text has shifted.
    cells = _by_column([row for row in sample if len(row) <= width] or sample, width)
    texts = _text_columns(cells, _audio_column(cells, table, is_recording), table)

    def mended(some: list[list[str]]) -> list[list[str]]:
        return _by_column([rejoined(row, texts, width, table.delimiter) for row in some], width)

    audio = _audio_column(mended(sample), table, is_recording)
    others = [column for column in range(width) if column not in (audio, *texts)]
    speakers = [c for c in headed(table.headings, headings.SPEAKER) if c in others]
    if texts and others and not speakers:
        # Under a heading that says something else, labels are not speakers.
        unsure = [c for c in others if not _says_what_it_is(table, c)]
        cells = mended(rows) if unsure else []
        speakers = [c for c in unsure if contents.are_speakers(cells[c], cells[texts[0]])]
        # One number throughout may be a sample rate.
        speakers.sort(key=lambda c: len(set(cells[c])) == 1 and contents.are_numbers(cells[c]))
    return Columns(audio, texts, speakers[0] if speakers else None, width)


def _says_what_it_is(table: Table, column: int) -> bool:
    heading = table.headings[column] if column < len(table.headings) else ""
    return any(map(str.isalpha, heading)) and heading.lower() != "name"


def _by_column(rows: list[list[str]], width: int) -> list[list[str]]:
    return [[tidy(row[c]) if c < len(row) else "" for row in rows] for c in range(width)]


def _audio_column(cells: list[list[str]], table: Table, is_recording: IsRecording) -> int:
    """Row numbers and speakers may be names of clips too, so a count alone does not settle it."""
    counts = [sum(map(is_recording, set(column))) for column in cells]
    most = max(counts)
    named, ids = (headed(table.headings, meaning) for meaning in (headings.AUDIO, headings.ID))
    return max(
        range(len(cells)),
        key=lambda c: (
            2 * counts[c] >= most,
            contents.are_audio_files(cells[c]),
            c in named,
            c in ids,
            counts[c],
        ),
    )


def _text_columns(cells: list[list[str]], audio: int, table: Table) -> list[int]:
    others = [c for c in range(len(cells)) if c != audio]
    phonemes = [c for c in others if contents.are_phonemes(cells[c])]
    others = [c for c in others if c not in phonemes]
    worded = [
        c
        for c in others
        if any(cells[c]) and not contents.are_numbers(cells[c]) and not contents.are_paths(cells[c])
    ]
    named = [
        c
        for meaning in (headings.NORMALISED, headings.TEXT)
        for c in headed(table.headings, meaning)
        if c in others
    ]
    if named:
        return sorted(named, key=lambda c: any(cells[c]) and c not in worded)
    hinted = headed(table.headings, headings.PERHAPS_TEXT)
    speakers = headed(table.headings, headings.SPEAKER)
    # Where something marks it as another kind of table, a mood must not pass for the text.
    is_strict = bool(phonemes or table.headings)
    scores = {
        c: contents.likeness_to_text(cells[c]) + _HEADING_WORTH * (c in hinted)
        for c in worded
        if c not in speakers and not (is_strict and contents.are_repeated_labels(cells[c]))
    }
    if not scores:
        return [] if is_strict else others[:1]
    best = [c for c, score in scores.items() if score >= max(scores.values()) - _NEAR_TIE]
    # A translation follows its sentence, and a speaker comes before a word.
    text = best[-1] if all(contents.are_labels(cells[c]) for c in best) else best[0]
    for first in (text, text - 1):
        is_pair = first in scores and first + 1 in scores
        if is_pair and contents.are_same_sentences(cells[first], cells[first + 1]):
            return [first + 1, first]
    return [text]
