"""Finds a corpus's files, and the recording that a row of metadata means."""

import os
import re
import unicodedata
from collections import defaultdict
from pathlib import Path

from edgetts_tools.errors import BuildError

# Best first, for a clip that is there in several formats.
AUDIO_SUFFIXES = (".wav", ".flac", ".aiff", ".aif", ".ogg", ".oga", ".opus", ".mp3")
MAX_FILES = 500_000

_USUAL_FOLDERS = ("wavs", "wav")
_EXTENSION = re.compile(f"({'|'.join(map(re.escape, AUDIO_SUFFIXES))}|\\.txt|\\.lab)$", re.I)
_TAKE = re.compile(r"(?<=.)([-_. ]+(take|t)?[-_ ]?\d+| ?\(\d+\))$", re.I)


def list_files(root: Path) -> list[Path]:
    """Returns the visible files under `root` in a fixed order, following each link once."""
    files: list[Path] = []
    visited = {root.resolve()}
    for folder, subfolders, names in os.walk(root, followlinks=True):
        candidates, subfolders[:] = sorted(subfolders), []
        for name in candidates:
            target = Path(folder, name).resolve()
            if not name.startswith(".") and target not in visited:
                visited.add(target)
                subfolders.append(name)
        files += [Path(folder, name) for name in sorted(names) if not name.startswith(".")]
        if len(files) > MAX_FILES:
            raise BuildError(f"{root} holds over {MAX_FILES:,} files: name the corpus's own folder")
    return files


def name_parts(written: str) -> list[str]:
    """Splits a clip's name as someone wrote it into folders and a stem."""
    name = unicodedata.normalize("NFC", written.strip(" \t\"'"))
    return re.split(r"[/\\]+", _EXTENSION.sub("", name))


def without_take(stem: str) -> str:
    """Drops an ending such as `_2`, `-take3` or ` (1)`."""
    return _TAKE.sub("", stem)


class Recordings:
    """The audio files of one corpus, by name."""

    def __init__(self, root: Path, files: list[Path]) -> None:
        self._root = root
        audio = [path for path in files if path.suffix.lower() in AUDIO_SUFFIXES]
        best: dict[Path, Path] = {}
        for path in sorted(audio, key=lambda path: AUDIO_SUFFIXES.index(path.suffix.lower())):
            best.setdefault(path.with_suffix(""), path)
        self.paths = sorted(best.values())
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        self._takes: dict[str, list[Path]] = defaultdict(list)
        for path in self.paths:
            stem = _folded(path.name)[-1]
            self._by_stem[stem].append(path)
            self._takes[without_take(stem)].append(path)

    def named(self, written: str) -> list[Path]:
        """Returns the files that fit the name best: one, unless it is missing or ambiguous."""
        parts = _folded(written)
        found = self._by_stem.get(parts[-1], [])
        if len(found) < 2:
            return found
        stem = name_parts(written)[-1]
        fits = [(_shared_ending(parts, path), *self._preference(path, stem)) for path in found]
        best = max(fits)
        return [path for path, fit in zip(found, fits, strict=True) if fit == best]

    def sharing_stem(self, path: Path) -> list[Path]:
        return self._by_stem[_folded(path.name)[-1]]

    def takes_of(self, written: str) -> list[Path]:
        return self._takes.get(_folded(written)[-1], [])

    def relative_name(self, path: Path) -> str:
        return "/".join(name_parts(path.relative_to(self._root).as_posix()))

    def _preference(self, path: Path, stem: str) -> tuple[bool, bool, int]:
        return path.stem == stem, path.parent.name in _USUAL_FOLDERS, -len(path.parts)


def _folded(written: str) -> list[str]:
    return name_parts(written.casefold())


def _shared_ending(parts: list[str], path: Path) -> int:
    own = _folded(path.as_posix())
    return sum(parts[-length:] == own[-length:] for length in range(1, len(parts) + 1))
