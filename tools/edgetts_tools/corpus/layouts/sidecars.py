"""Pairs recordings with text that is kept in a file for each clip."""

import re
from collections import Counter
from pathlib import Path

from edgetts_tools.corpus.clips import Clip, Corpus, Rejection, UnusableClipError
from edgetts_tools.corpus.files import AUDIO_SUFFIXES, without_take
from edgetts_tools.corpus.layouts.recordings import Recordings, unpadded
from edgetts_tools.corpus.lists import read_lines
from edgetts_tools.errors import BuildError

_SUFFIXES = (".txt", ".lab")  # best first
_VERSIONS = ("", ".normalized", ".original", *AUDIO_SUFFIXES)  # best first, as in a.original.txt
_ABOUT = re.compile(r"(readme|licen|copying).*|synthetic\.txt|(phones|prosody)\.jsonl")
_TIMED_LABEL = re.compile(r"[\d.]+ [\d.]+ \S+")


def is_about_the_corpus(path: Path) -> bool:
    return bool(_ABOUT.fullmatch(path.name.lower()))


def find_sidecars(files: list[Path], recordings: Recordings) -> dict[Path, Path]:
    """Returns the best text file for each path without its extension."""
    stems = {path.stem for path in recordings.paths}
    found = []
    for file in (file for file in files if file.suffix.lower() in _SUFFIXES):
        base = file.with_suffix("")
        version = base.suffix.lower()
        if version in _VERSIONS and base.name not in stems:
            base = base.with_suffix("")
        else:
            version = ""
        found.append(((_SUFFIXES.index(file.suffix.lower()), _VERSIONS.index(version)), base, file))
    return {base: file for _, base, file in sorted(found, reverse=True)}


def add_sidecars(corpus: Corpus, beside: dict[Path, Path], recordings: Recordings) -> None:
    # Some corpora keep text in a folder of its own, as txt/a.txt for wav/a.wav.
    apart = _unique({base: base.name for base in beside})
    alike = _unique(
        {base: unpadded(base.name) for base in beside if not recordings.named(base.name)}
    )
    used = set()
    for path in recordings.paths:
        name, sentence = recordings.relative_name(path), without_take(path.stem)
        is_only = len(recordings.sharing_stem(path)) == 1
        own = [path.with_suffix(""), apart.get(path.stem) if is_only else None]
        shared: list[Path | None] = [path.parent / sentence]
        if is_only and len(recordings.named(sentence)) < 2:
            shared += [
                apart.get(sentence),
                *(alike.get(unpadded(s)) for s in (path.stem, sentence)),
            ]
        base = next((base for base in own + shared if base in beside), None)
        if base not in own and recordings.is_second_microphone(path):
            continue
        if not base:
            corpus.rejected.append(Rejection(name, "no .txt or .lab file gives its text"))
            continue
        used.add(base)
        try:
            corpus.clips.append(Clip(name, path, _read_sidecar(beside[base])))
        except BuildError as error:
            corpus.rejected.append(Rejection(name, str(error)))
    corpus.rejected += [
        Rejection(recordings.relative_name(base), "its audio file is missing")
        for base, file in sorted(beside.items())
        if base not in used and not is_about_the_corpus(file)
    ]


def _unique(keys: dict[Path, str]) -> dict[str, Path]:
    counts = Counter(keys.values())
    return {key: base for base, key in keys.items() if counts[key] == 1}


def _read_sidecar(path: Path) -> str:
    lines = read_lines(path)
    if not lines:
        raise UnusableClipError(f"{path.name} is empty")
    if len(lines) > 1 and all(_TIMED_LABEL.fullmatch(line) for line in lines[-2:]):
        raise UnusableClipError(f"{path.name} holds timed labels, not a sentence")
    return " ".join(lines)
