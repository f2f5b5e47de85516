"""Lists a corpus's files, and takes their names apart."""

import os
import re
import unicodedata
from pathlib import Path

from edgetts_tools.errors import BuildError

# Best first, for a clip that is there in several formats.
AUDIO_SUFFIXES = (
    *(".wav", ".flac", ".aiff", ".aif", ".ogg", ".oga", ".opus", ".mp3"),
    *(".m4a", ".aac", ".webm", ".weba", ".mp4"),
)
MAX_FILES = 500_000

_EXTENSION = re.compile(f"({'|'.join(map(re.escape, AUDIO_SUFFIXES))}|\\.txt|\\.lab)$", re.I)
_TAKE = re.compile(
    r"(?<=.)([-_. ]+((take|t|v|mic)?[-_ ]?\d+|(retake|redo|copy)[-_ ]?\d*)| ?\(\d+\))$", re.I
)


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
    """Drops an ending such as `_2`, `-take3`, `_mic1` or ` (1)`."""
    return _TAKE.sub("", stem)
