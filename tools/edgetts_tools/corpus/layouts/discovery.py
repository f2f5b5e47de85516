"""Finds the lists of transcripts among a folder's files."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from edgetts_tools.corpus.layouts import contents
from edgetts_tools.corpus.layouts.elsewhere import with_recordings_elsewhere
from edgetts_tools.corpus.layouts.recordings import Recordings
from edgetts_tools.corpus.layouts.sidecars import is_about_the_corpus
from edgetts_tools.corpus.layouts.speakers import speaker_by_name
from edgetts_tools.corpus.layouts.transcripts import ListFile, Row, Transcripts
from edgetts_tools.errors import BuildError

# Each is in order of preference.
_USUAL_NAMES = ("metadata.csv", "metadata.tsv", "metadata.txt", "txt.done.data")
_OTHER_NAMES = (
    re.compile(r"metadata\.jsonl?|validated\.tsv|.*\.trans\.(tsv|txt)"),
    re.compile(r".*\.(csv|tsv|data)"),
    re.compile(r".*\.(jsonl?|ndjson|txt|list|lst|psv|transcription)|text"),
)
_PART = re.compile(r"(?<![a-z])(train(ing)?|val(id(ation)?)?|dev|test|eval)(?![a-z])")


class Listing(NamedTuple):
    lists: list[Transcripts]
    recordings: Recordings


def usual_lists(root: Path, files: list[Path]) -> list[Path]:
    """Returns the files whose name says that they are the corpus's list, whatever they hold."""
    for name in _USUAL_NAMES:
        if found := [file for file in files if file.name.lower() == name]:
            found = [file for file in found if file.parent == root] or found
            if not _are_parts(found):
                raise _several(root, found)
            return found
    return []


def read_lists(paths: list[Path], recordings: Recordings) -> Listing:
    files = [ListFile(path) for path in paths]
    recordings = with_recordings_elsewhere(recordings, files)
    listing = Listing([file.read(recordings.knows) for file in files], recordings)
    if all(_fits(each, recordings) for each in listing.lists):
        return listing
    if numbered := recordings.by_number():
        lists = [file.read(numbered.knows) for file in files]
        if all(_fits(each, numbered) for each in lists):
            return Listing(lists, numbered)
        if len(files) == 1 and not _paired(listing.lists[0], recordings):
            return _as_script(files[0], numbered) or listing
    return listing


def search_lists(files: list[Path], recordings: Recordings) -> Listing | None:
    """Tries the files that could be lists. Raises the first one's fault if none is."""
    faults: list[BuildError] = []
    opened: dict[Path, ListFile] = {}
    for names in _OTHER_NAMES:
        paths = [f for f in files if names.fullmatch(f.name.lower()) and not is_about_the_corpus(f)]
        for path in paths:
            try:
                opened[path] = ListFile(path)
            except BuildError as fault:
                faults.append(fault)
        candidates = [opened[path] for path in paths if path in opened]
        for known in _ways_to_know(recordings, candidates):
            lists = []
            for file in candidates:
                try:
                    lists.append(file.read(known.knows))
                except BuildError as fault:
                    faults.append(fault)
            if lists := [each for each in lists if _fits(each, known) and _is_speech(each)]:
                return Listing(_as_one(lists, known), known)
    tables = [path for path in opened if _OTHER_NAMES[1].fullmatch(path.name.lower())]
    if len(tables) == 1:
        return read_lists(tables, recordings)
    scripts = [file for path, file in opened.items() if path.suffix.lower() == ".txt"]
    numbered = recordings.by_number() if len(scripts) == 1 else None
    listing = _as_script(scripts[0], numbered) if numbered else None
    if faults and not listing:
        raise faults[0]
    return listing


def _ways_to_know(recordings: Recordings, files: list[ListFile]) -> Iterator[Recordings]:
    if files:
        yield (recordings := with_recordings_elsewhere(recordings, files))
        if numbered := recordings.by_number():
            yield numbered


def _as_script(file: ListFile, numbered: Recordings) -> Listing | None:
    """The script must end with the last recording, since a title would shift every line."""
    lines = list(file.lines.values())
    if len(lines) < 2 or any(mark in line for line in lines for mark in "|\t{"):
        return None
    has_ids = contents.share(lines, re.compile(r"\s*[^\s\d]*\d").match) > 0.5
    if has_ids or contents.are_labels(lines) or file.path.suffix.lower() != ".txt":
        return None
    numbers = numbered.numbers()
    first = min(*numbers, 1)
    if max(numbers) - first + 1 != len(lines):
        raise BuildError(
            f"{file.path} has {len(lines)} lines that name no recording, and the recordings are "
            f"numbered up to {max(numbers)}: start each line with its number, as in 1|Hello."
        )
    return Listing([file.as_script(first)], numbered)


def _paired(transcripts: Transcripts, recordings: Recordings) -> list[Row]:
    return [row for row in transcripts.rows if row.text and recordings.knows(row.name)]


def _fits(transcripts: Transcripts, recordings: Recordings) -> bool:
    names = {row.name for row in _paired(transcripts, recordings)}
    listed = {row.name or row.line for row in transcripts.rows}
    return bool(names) and 2 * len(names) >= min(len(listed), len(recordings.paths))


def _is_speech(transcripts: Transcripts) -> bool:
    """Lists of durations, speakers and features have an id on each line too."""
    texts = [row.text for row in transcripts.rows if row.text]
    tests = (contents.are_numbers, contents.are_paths, contents.are_repeated_labels)
    return not any(test(texts) for test in tests)


def _as_one(lists: list[Transcripts], recordings: Recordings) -> list[Transcripts]:
    """Lists are read together only where that cannot mix up speakers or versions of a text."""
    if len(lists) == 1:
        return lists
    texts = [
        {path: row.text for row in _paired(each, recordings) for path in _files(row, recordings)}
        for each in lists
    ]
    fullest = max(range(len(lists)), key=lambda n: (len(texts[n]), bool(lists[n].rows[0].speaker)))
    if all(each.items() <= texts[fullest].items() for each in texts):
        return [lists[fullest]]
    merged: dict[Path, str] = {}
    agree = all(merged.setdefault(path, t) == t for each in texts for path, t in each.items())
    name_speakers = all(
        row.speaker or speaker_by_name(path)
        for each in lists
        for row in _paired(each, recordings)
        for path in _files(row, recordings)
    )
    paths = [each.path for each in lists]
    if agree and (name_speakers or _are_parts(paths)):
        return lists
    raise _several(recordings.root, paths)


def _files(row: Row, recordings: Recordings) -> list[Path]:
    name = row.name
    return recordings.named(name) or recordings.resembling(name) or recordings.takes_of(name)


def _are_parts(paths: list[Path]) -> bool:
    """Tells whether the paths differ only as train, val and test do."""
    return len({_PART.sub("", path.as_posix().lower()) for path in paths}) == 1


def _several(root: Path, found: list[Path]) -> BuildError:
    return BuildError(
        f"{root} holds several lists of transcripts, such as {found[0]} and {found[1]}: "
        "name the one to read"
    )
