"""Reads the files that lie beside the `text` of a Kaldi data folder."""

from pathlib import Path

from edgetts_tools.corpus.files import AUDIO_SUFFIXES
from edgetts_tools.corpus.lists import read_lines
from edgetts_tools.errors import BuildError


def paths_and_speakers(text: Path) -> tuple[dict[str, str], dict[str, str]]:
    """Returns each id's recording and speaker. Both are empty for any other kind of list."""
    if text.stem != "text":
        return {}, {}
    if text.with_name("segments").is_file():
        raise BuildError(
            f"{text} describes segments of long recordings: cut them into a file for each sentence"
        )
    paths = {name: _path_in(entry) for name, entry in _pairs(text.with_name("wav.scp")).items()}
    # Kaldi asks for each utterance to be its own speaker where the speakers are not known.
    speakers = {k: v for k, v in _pairs(text.with_name("utt2spk")).items() if k != v}
    return paths, speakers


def _pairs(path: Path) -> dict[str, str]:
    lines = read_lines(path) if path.is_file() else []
    return {name: value for name, _, value in (line.partition(" ") for line in lines)}


def _path_in(entry: str) -> str:
    """An entry may be a command that converts a file. It is never run."""
    if not entry.endswith("|"):
        return entry
    words = [word.strip("\"'") for word in entry.split()]
    return next((word for word in words if word.lower().endswith(AUDIO_SUFFIXES)), entry)
