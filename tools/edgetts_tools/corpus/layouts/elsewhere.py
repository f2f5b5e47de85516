"""Follows a list's own paths to recordings outside the folder that was named."""

import os
from pathlib import Path

from edgetts_tools.corpus.files import AUDIO_SUFFIXES, MAX_FILES, list_files
from edgetts_tools.corpus.layouts.recordings import Recordings
from edgetts_tools.corpus.layouts.transcripts import ListFile
from edgetts_tools.errors import BuildError

_MOST_LEVELS_UP = 3
_AUDIO_FOLDERS = ("wavs", "wav", "audio", "clips")


def with_recordings_elsewhere(recordings: Recordings, lists: list[ListFile]) -> Recordings:
    """Only the folders that rows name are opened, since a parent may be someone's whole home."""
    folders: dict[str, None] = {}
    for file in lists:
        folders |= dict.fromkeys(_folders_named(file, recordings))
    own = {os.path.realpath(folder) for folder in {path.parent for path in recordings.paths}}
    found: list[Path] = []
    for folder in (folder for folder in folders if folder not in own):
        found += _recordings_in(folder)
        if len(found) > MAX_FILES:
            raise BuildError(f"{lists[0].path} leads to over {MAX_FILES:,} files: shorten it")
    if not found and not recordings.paths and lists:
        # Rows may hold bare ids, or the paths of another machine.
        beside = [recordings.root.resolve().parent / name for name in _AUDIO_FOLDERS]
        found = [path for folder in beside if folder.is_dir() for path in list_files(folder)]
    return Recordings(recordings.root, recordings.paths + found) if found else recordings


def _folders_named(file: ListFile, recordings: Recordings) -> list[str]:
    pieces = [piece.replace("\\", "/") for piece in file.pieces()]
    home = file.path.absolute().parent
    # Tools are run from a project's top folder, so paths in filelists/ start from above it.
    is_local = any(map(recordings.knows, pieces))
    bases = [home] if is_local else [home, *home.resolve().parents[:_MOST_LEVELS_UP]]
    folders = []
    for written in dict.fromkeys(piece.rpartition("/")[0] for piece in pieces):
        places = (os.path.join(base, os.path.expanduser(written)) for base in bases)
        if written and (place := next(filter(os.path.isdir, places), None)):
            folders.append(os.path.realpath(place))
    return folders


def _recordings_in(folder: str) -> list[Path]:
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return []
    return [Path(folder, n) for n in names if n.lower().endswith(AUDIO_SUFFIXES) and n[0] != "."]
