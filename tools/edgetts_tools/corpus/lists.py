"""Reads scripts and lists of clip ids."""

import re
from collections.abc import Set
from pathlib import Path

from edgetts.errors import TextError
from edgetts.files.decoding import read_text
from edgetts_tools.corpus.files import name_parts, without_take
from edgetts_tools.errors import BuildError

MAX_TEXT_BYTES = 64_000_000

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a\x00"))
_FESTVOX_ID = re.compile(r'\(\s*(\S+)\s+"')


def file_lines(path: Path) -> list[str]:
    """Returns every line of a text file, whatever its encoding and line ends."""
    try:
        text = read_text(path, limit_bytes=MAX_TEXT_BYTES)
    except TextError as error:
        raise BuildError(str(error)) from None
    # The look-behind keeps a long run of carriage returns from taking quadratic time.
    return re.split(r"(?<!\r)\r*\n|\r", text.translate(_INVISIBLE))


def tidy(text: str) -> str:
    return " ".join(text.split())


def read_lines(path: Path) -> list[str]:
    """Returns the lines that are not blank, with single spaces between words."""
    return [line for line in map(tidy, file_lines(path)) if line]


def read_ids(path: Path) -> set[str]:
    """Returns the ids in a list, or in the first column of a table, without folder or extension."""
    lines = [line.strip() for line in file_lines(path)]
    names = [name for line in lines for name in _names(re.sub(r"(^|\s)#.*", "", line))]
    ids = {name_parts(name)[-1] for name in names} - {""}
    if not ids:
        raise BuildError(f"{path} lists no ids: give one clip's id on each line")
    return ids


def is_listed(clip_id: str, ids: Set[str]) -> bool:
    """Tells whether `ids` names a clip, or the sentence of which it is one take."""
    stem = clip_id.rpartition("/")[2]
    return stem in ids or without_take(stem) in ids


def _names(line: str) -> list[str]:
    if festvox := _FESTVOX_ID.match(line):
        return [festvox[1]]
    cells = [cell.strip() for cell in re.split("[,;\t]", line.partition("|")[0].strip("[]"))]
    if any(" " in cell for cell in cells[1:]):
        cells = cells[:1]  # The rest is a transcript or a remark.
    # A space may be part of a file's name, or may separate ids that all hold digits.
    words = cells[0].split()
    if all(re.search(r"\D\d", word) for word in words):
        return words + cells[1:]
    return cells
