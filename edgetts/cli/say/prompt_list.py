"""Reads a list of prompts: `id|text` rows, a spreadsheet's two columns, or plain lines."""

import csv
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from edgetts.errors import EdgeTTSWarning, TextError

MAX_CHARACTERS = 4_000_000
_MAX_ID_BYTES = 200
_FENCE = re.compile(r"^```\w*\s*$")  # around a list that was copied from a chat
_LINES_ABOVE_A_HEADER = 5
_ID_NAMES = "id|name|key|file|file ?name|prompt[ _]?id"
_TEXT_NAMES = "text|prompt|sentence|transcript|transcription|message"
_HEADER = re.compile(
    rf'\W*?(?P<first>{_ID_NAMES}|{_TEXT_NAMES})"? *(?P<separator>[|\t;,]) *"?'
    rf'(?P<second>{_ID_NAMES}|{_TEXT_NAMES})"? *(?:(?P=separator).*)?',
    re.IGNORECASE,
)

_Row = tuple[int, list[str]]  # a line's number and its cells


class Prompt(NamedTuple):
    id: str
    text: str


def read_prompts(text: str | Iterable[str], extension: str, is_csv: bool = False) -> list[Prompt]:
    """Checks every row, so that a bad one is found before any file is written."""
    prompts: list[Prompt] = []
    lines_by_id: dict[str, int] = {}
    lines = [_FENCE.sub("", line) for line in re.split(r"\r\n?|\n", _whole(text))]
    for number, cells in prompt_rows(lines, is_csv):
        if not "".join(cells).strip():
            continue
        name = f"{len(prompts) + 1:04}"
        if len(cells) > 1:
            name = _checked_id(cells[0].strip(), extension, number)
        # Some file systems ignore case.
        earlier = lines_by_id.setdefault(unicodedata.normalize("NFC", name).casefold(), number)
        if earlier != number:
            raise TextError(f"lines {earlier} and {number} both have the id {name!r}: change one")
        prompts.append(Prompt(name, cells[-1].strip()))
    if not prompts:
        raise TextError("there are no prompts: give one a line, as text or as id|text")
    return prompts


def _whole(text: str | Iterable[str]) -> str:
    pieces, length = [], 0
    for piece in [text] if isinstance(text, str) else text:
        pieces.append(piece)
        if (length := length + len(piece)) > MAX_CHARACTERS:
            raise TextError(f"the prompts are over {MAX_CHARACTERS:,} characters: split the list")
    return "".join(pieces)


def prompt_rows(lines: list[str], is_csv: bool) -> Iterator[_Row]:
    """Yields an id and a text, or a text alone."""
    for index, line in enumerate(lines[:_LINES_ABOVE_A_HEADER]):
        header = _HEADER.fullmatch(line)
        if header and _is_id(header["first"]) != _is_id(header["second"]):
            if any(re.search(r"\w", above) for above in lines[:index]):
                message = f"line {index + 1} is a header, so the lines above it are not spoken"
                warnings.warn(message, EdgeTTSWarning, stacklevel=1)
            separator = header["separator"]
            columns = len(line.rstrip(f"{separator} ").split(separator))
            for number, cells in _split(lines, index + 1, separator, columns):
                yield number, cells[:2] if _is_id(header["first"]) else cells[1::-1]
            return
    filled = [line for line in lines if re.search(r"\w", line)]
    # The layouts of LJSpeech and Piper have three columns, and the spoken text comes last.
    if filled and all(re.fullmatch(r"[^|]+\|[^|]*[^|\s]\|[^|\s][^|]*", line) for line in filled):
        yield from _split(lines, 0, "|", 3)
        return
    # Prose has commas too, so they part columns only in a file that calls itself CSV.
    for separator in "\t;," if is_csv else "\t":
        if filled and all(re.match(rf'"?[\w.-]+"? *{separator}', line) for line in filled):
            yield from _split(lines, 0, separator, 2)
            return
    yield from _split(lines, 0, "|", 2)


def _is_id(column: str) -> bool:
    return bool(re.fullmatch(_ID_NAMES, column, re.IGNORECASE))


def _split(lines: list[str], first: int, separator: str, columns: int) -> Iterator[_Row]:
    """Separators beyond the last column are part of its text."""
    if separator == "|":  # such lists are typed, and their quotes are text unless ids have them too
        for number, line in enumerate(lines[first:], first + 1):
            cells = line.split("|", columns - 1)
            if len(cells) > 1 and re.fullmatch(r'\s*"[^"]*"\s*', cells[0]):
                cells = [cell.strip().strip('"').replace('""', '"') for cell in cells]
            elif '""' in cells[-1] and re.fullmatch(r'"(?:[^"]|"")*+"', cells[-1]):
                cells[-1] = cells[-1][1:-1].replace('""', '"')  # as a spreadsheet quotes
            yield number, [*cells[:-1], cells[-1].rstrip("| ")]
        return
    reader = csv.reader((f"{line}\n" for line in lines[first:]), delimiter=separator)
    number = first + 1
    try:
        for cells in reader:
            rest = separator.join(cells[columns - 1 :]).rstrip(separator)
            yield number, [*cells[: columns - 1], rest] if len(cells) >= columns else cells
            number = first + reader.line_num + 1
    except csv.Error as error:
        raise TextError(f"line {number} cannot be read ({error}): check its quotes") from None


def _checked_id(name: str, extension: str, line: int) -> str:
    for known in (extension, ".wav"):
        if name.lower().endswith(known):
            name = name[: -len(known)]
    is_plain = name.isprintable() and not re.search(r"^$|^\.|[/\\]", name)
    if not is_plain or len(name.encode()) > _MAX_ID_BYTES:
        raise TextError(
            f"line {line}: the id {name[:40]!r} cannot name a file in the folder: give 1 to "
            f"{_MAX_ID_BYTES} bytes, with no slash and no dot at the start"
        )
    return name
