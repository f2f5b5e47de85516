"""Works out how a corpus is laid out, and pairs its recordings with their text."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

from edgetts_tools.corpus.clips import Clip, Corpus, Rejection
from edgetts_tools.corpus.files import (
    AUDIO_SUFFIXES,
    Recordings,
    list_files,
    name_parts,
    without_take,
)
from edgetts_tools.corpus.metadata import Row, read_rows
from edgetts_tools.corpus.sidecars import SIDECAR_SUFFIXES, read_sidecar
from edgetts_tools.errors import BuildError

_METADATA_NAMES = ("metadata.csv", "metadata.tsv", "metadata.txt", "txt.done.data")
_METADATA_SUFFIXES = (".csv", ".tsv", ".data")
_MOST_TAKES = 5


def read_corpus(path: Path) -> Corpus:
    """Reads a corpus from its folder or its metadata file. No audio is opened."""
    if not path.exists():
        raise BuildError(f"{path} does not exist: name a folder of recordings")
    if path.suffix.lower() in AUDIO_SUFFIXES and path.is_file():
        raise BuildError(f"{path} is one recording: name the folder that holds the corpus")
    root = path if path.is_dir() else path.parent
    if not path.is_dir() and root.resolve().name == "etc":
        root = root.resolve().parent
    files = list_files(root)
    recordings = Recordings(root, files)
    if not recordings.paths:
        raise BuildError(f"{root} holds no WAV, FLAC, Ogg or MP3 files: name a folder that does")
    corpus = Corpus(root.resolve().name)
    metadata = _find_metadata(root, files, recordings) if path.is_dir() else path
    if metadata:
        _add_rows(
            corpus, read_rows(metadata, lambda name: bool(recordings.named(name))), recordings
        )
    else:
        _add_sidecars(corpus, files, recordings)
    if not corpus.clips:
        raise BuildError(_nothing_paired(metadata or root, corpus))
    if len(corpus.clips) > _MOST_TAKES and len({clip.text for clip in corpus.clips}) == 1:
        raise BuildError(
            f'every clip in {metadata or root} has the text "{corpus.clips[0].text}": '
            "give each its own transcript"
        )
    _shorten_ids(corpus)
    return corpus


def _find_metadata(root: Path, files: list[Path], recordings: Recordings) -> Path | None:
    """Returns None where the text is in a file for each clip."""
    for name in _METADATA_NAMES:
        if found := [file for file in files if file.name.lower() == name]:
            return _only_one(root, [file for file in found if file.parent == root] or found)
    texts = [file for file in files if file.suffix.lower() in SIDECAR_SUFFIXES]
    if any(recordings.named(file.name) or recordings.takes_of(file.name) for file in texts):
        return None
    tables = [file for file in files if file.suffix.lower() in _METADATA_SUFFIXES]
    return _only_one(root, tables) if tables else None


def _only_one(root: Path, found: list[Path]) -> Path:
    if len(found) > 1:
        raise BuildError(
            f"{root} holds several lists of transcripts, such as {found[0]} and {found[1]}: "
            "name the one to read"
        )
    return found[0]


def _add_rows(corpus: Corpus, rows: list[Row], recordings: Recordings) -> None:
    matches = [recordings.named(row.name) for row in rows]
    named = {path for paths in matches for path in paths}
    first_line: dict[Path, int] = {}
    for row, paths in zip(rows, matches, strict=True):
        name = name_parts(row.name)[-1]
        takes = [path for path in recordings.takes_of(row.name) if path not in named]
        reason = ""
        if not row.text:
            name = name if paths else f"line {row.line}"
            reason = f"line {row.line} has no text" if paths else "it is not an id and a text"
        elif not paths + takes:
            reason = "its audio file is missing"
        elif len(paths) > 1:
            reason = f"both {paths[0]} and {paths[1]} fit its id"
        elif (paths + takes)[0] in first_line:
            reason = f"line {row.line} repeats the id of line {first_line[(paths + takes)[0]]}"
        if reason:
            corpus.rejected.append(Rejection(name, reason))
            continue
        # Beside `a`, an unlisted `a_2` is as likely to be another sentence as another take.
        for path in paths or takes:
            first_line[path] = row.line
            corpus.clips.append(Clip(recordings.relative_name(path), path, row.text, row.speaker))
    stems = {path.stem for path in (*named, *first_line)}
    corpus.rejected += [
        Rejection(path.stem, "the metadata has no text for it")
        for path in recordings.paths
        if path.stem not in stems
    ]


def _add_sidecars(corpus: Corpus, files: list[Path], recordings: Recordings) -> None:
    beside: dict[Path, Path] = {}
    for suffix in reversed(SIDECAR_SUFFIXES):
        beside |= {file.with_suffix(""): file for file in files if file.suffix.lower() == suffix}
    # Some corpora keep text in a folder of its own, as txt/a.txt for wav/a.wav.
    stems = Counter(base.name for base in beside)
    apart = {base.name: file for base, file in beside.items() if stems[base.name] == 1}
    used = set()
    for path in recordings.paths:
        name = recordings.relative_name(path)
        sidecar = beside.get(path.with_suffix(""))
        if not sidecar and len(recordings.sharing_stem(path)) == 1:
            sidecar = apart.get(path.stem)
        sidecar = sidecar or beside.get(path.parent / without_take(path.stem))
        if not sidecar:
            corpus.rejected.append(Rejection(name, "no .txt or .lab file gives its text"))
            continue
        used.add(sidecar.with_suffix(""))
        try:
            corpus.clips.append(Clip(name, path, read_sidecar(sidecar)))
        except BuildError as error:
            corpus.rejected.append(Rejection(name, str(error)))
    corpus.rejected += [
        Rejection(recordings.relative_name(file), "its audio file is missing")
        for base, file in sorted(beside.items())
        if base not in used and not base.name.lower().startswith(("readme", "licen", "copying"))
    ]


def _shorten_ids(corpus: Corpus) -> None:
    """An id keeps its folders only where another clip has the same stem."""
    stems = [clip.id.rpartition("/")[2] for clip in corpus.clips]
    counts = Counter(stems)
    corpus.clips = [
        replace(clip, id=stem) if counts[stem] == 1 else clip
        for clip, stem in zip(corpus.clips, stems, strict=True)
    ]
    corpus.clips.sort(key=lambda clip: clip.id)


def _nothing_paired(source: Path, corpus: Corpus) -> str:
    first = corpus.rejected[0]
    return (
        f"{source} pairs no recording with a text ({first.id}: {first.reason}): give a "
        "metadata.csv of id|text lines, or put a .txt beside each clip"
    )
