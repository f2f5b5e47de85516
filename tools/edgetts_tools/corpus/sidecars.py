"""Reads the text file that lies beside a clip."""

import re
from pathlib import Path

from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.lists import read_lines

SIDECAR_SUFFIXES = (".txt", ".lab")  # best first

_TIMED_LABEL = re.compile(r"[\d.]+ [\d.]+ \S+")


def read_sidecar(path: Path) -> str:
    lines = read_lines(path)
    if not lines:
        raise UnusableClipError(f"{path.name} is empty")
    if len(lines) > 1 and all(_TIMED_LABEL.fullmatch(line) for line in lines[-2:]):
        raise UnusableClipError(f"{path.name} holds timed labels, not a sentence")
    return " ".join(lines)
