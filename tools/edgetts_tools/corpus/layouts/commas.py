"""Mends rows whose text holds the table's delimiter, a comma or a semicolon, without quotes."""

from edgetts_tools.corpus.layouts import contents
from edgetts_tools.corpus.layouts.tables import MAX_COLUMNS, IsRecording, Table, sample_of

PUNCTUATION = (",", ";")


def with_sentences_whole(table: Table, is_recording: IsRecording) -> Table:
    """For a table with no header to give its width. In a sentence, a space follows the mark."""
    sample = [row for row in sample_of(list(table.rows.values())) if len(row) > 1]
    sample = [row for row in sample if any(map(is_recording, row[:MAX_COLUMNS]))]
    if 2 * sum(all(cell[:1] == " " for cell in row[1:]) for row in sample) <= len(sample):
        return table._replace(rows={n: _glued(r, table.delimiter) for n, r in table.rows.items()})

    # A space follows every delimiter too, so the text is what the other fields leave between them.
    def is_field(column: int) -> bool:
        cells = [row[column].strip() for row in sample]
        return (
            contents.share(cells, is_recording) > 0.5
            or contents.are_numbers(cells)
            or contents.are_repeated_labels(cells)
        )

    spare = min(*map(len, sample), MAX_COLUMNS) - 1
    before = next((count for count in range(spare) if not is_field(count)), spare)
    after = next((n for n in range(spare - before) if not is_field(-1 - n)), spare - before)
    middles = [row[before : len(row) - after] for row in sample]
    is_twice = all(len(middle) % 2 == 0 for middle in middles) and contents.are_same_sentences(
        ["".join(middle[: len(middle) // 2]) for middle in middles],
        ["".join(middle[len(middle) // 2 :]) for middle in middles],
    )
    texts = [before, before + 1] if is_twice else [before]
    width = before + len(texts) + after
    return table._replace(
        rows={n: rejoined(row, texts, width, table.delimiter) for n, row in table.rows.items()}
    )


def rejoined(cells: list[str], texts: list[int], width: int, delimiter: str) -> list[str]:
    """Gives the cells beyond `width` back to the columns of text, which share them."""
    if delimiter not in PUNCTUATION or len(cells) <= width or not texts:
        return cells
    cells = list(cells)
    pieces = 1 + (len(cells) - width) // len(texts)
    for column in sorted(texts):
        cells[column : column + pieces] = [delimiter.join(cells[column : column + pieces])]
    return cells


def _glued(cells: list[str], delimiter: str) -> list[str]:
    groups = [cells[:1]]
    for cell in cells[1:]:
        if cell[:1] == " " and (len(groups) > 1 or not _stands_alone(groups[0], cells)):
            groups[-1].append(cell)
        else:
            groups.append([cell])
    return [delimiter.join(group) for group in groups]


def _stands_alone(first: list[str], cells: list[str]) -> bool:
    """A row typed as `id, text` in a table without such spaces still has two cells."""
    return len(first) == 1 and all(cell[:1] == " " for cell in cells[1:])
