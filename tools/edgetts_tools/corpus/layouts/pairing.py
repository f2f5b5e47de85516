"""Pairs the rows of lists with recordings and their takes."""

from pathlib import Path

from edgetts_tools.corpus.clips import Clip, Corpus, Rejection
from edgetts_tools.corpus.files import name_parts
from edgetts_tools.corpus.layouts.recordings import Recordings
from edgetts_tools.corpus.layouts.transcripts import Row, Transcripts
from edgetts_tools.errors import BuildError


def add_rows(corpus: Corpus, lists: list[Transcripts], recordings: Recordings) -> None:
    entries = [(each.path, row) for each in lists for row in each.rows]
    rows = [row for _, row in entries]
    _refuse_shifted_numbers(lists[0].path, rows, recordings)
    matches = _matches(rows, recordings)
    named = {path.stem for paths in matches for path in paths}
    long_ones = {row.name for row in rows if row.is_excerpt}
    first: dict[Path, tuple[Path, Row]] = {}
    for (source, row), paths in zip(entries, matches, strict=True):
        name = name_parts(row.name)[-1]
        line = f"line {row.line}" + f" of {source.name}" * (len(lists) > 1)
        found = paths + _takes(row, paths, named, recordings)
        reason = ""
        if not row.text:
            name = name if paths else line
            reason = f"{line} has no text" if paths else "it is not an id and a text"
        elif not found:
            reason = "its audio file is missing"
        elif len(paths) > 1:
            reason = f"both {paths[0]} and {paths[1]} fit its id"
        elif row.name in long_ones:
            reason = "it is a part of a longer recording, which `edgetts-tools split` can cut"
        elif found[0] in first:
            other_source, other = first[found[0]]
            if other_source != source and other.text == row.text:
                continue
            where = f" of {other_source.name}" * (other_source != source)
            reason = f"{line} repeats the id of line {other.line}{where}"
        if reason:
            corpus.rejected.append(Rejection(name, reason))
            continue
        for path in (path for path in found if path not in first):
            first[path] = source, row
            corpus.clips.append(Clip(recordings.relative_name(path), path, row.text, row.speaker))
    stems = named | {path.stem for path in first}
    corpus.rejected += [
        Rejection(path.stem, "the metadata has no text for it")
        for path in recordings.paths
        if path.stem not in stems and not recordings.is_second_microphone(path)
    ]


def _matches(rows: list[Row], recordings: Recordings) -> list[list[Path]]:
    """A row settles for a like name only if no other row names that file exactly."""
    exact = [recordings.named(row.name) for row in rows]
    taken = {path for paths in exact for path in paths}
    return [
        paths or [path for path in recordings.resembling(row.name) if path not in taken]
        for row, paths in zip(rows, exact, strict=True)
    ]


def _takes(row: Row, paths: list[Path], named: set[str], recordings: Recordings) -> list[Path]:
    """An unlisted `a_2` may be another sentence than `a`. A build finds that out by listening."""
    takes = [
        path
        for path in recordings.takes_of(row.name)
        if path.stem not in named and not recordings.is_second_microphone(path)
    ]
    if paths and len(recordings.sharing_stem(paths[0])) > 1:
        return [path for path in takes if path.parent == paths[0].parent]
    return takes


def _refuse_shifted_numbers(source: Path, rows: list[Row], recordings: Recordings) -> None:
    if not all(row.name.isdecimal() and len(row.name) < 10 for row in rows):
        return
    listed, recorded = {int(row.name) for row in rows}, recordings.numbers()
    for shift in (-1, 1):
        if len(listed) > 2 and 0 in listed ^ recorded and {n + shift for n in listed} == recorded:
            raise BuildError(
                f"the rows of {source} count from {min(listed)} and the recordings from "
                f"{min(recorded)}: number them alike"
            )
