"""Splits a plain lexicon into rows, and a row into its word and its pronunciation."""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

SEPARATORS = ("=>", "->", "→", "\t", "=", ",", ";", ":", "|", "＝", "，", "：", "、")
BETWEEN_CELLS = ("\t", ",", ";", "|")
MAX_ROW_LINES = 20
_MAX_CELLS = 100
_SPACES = str.maketrans("\u00a0\u3000", "  ")
_QUOTES = {'"': '"', "“": "”"}
_QUOTED = re.compile(r' *+"((?:[^"]|"")*+)" *+')
_CELL_OPENS = re.compile(r'(?:^|[\t,;|=]) *+"')
_COLUMN_GAP = re.compile(r" {2,}|\t")
# What follows several words, when it is plainly not one more of them.
_AFTER_WORDS = re.compile(r"[,;|](?=[^\s\d])|(?<! )  | (?=/[^/]+/$|\[[^][]+\]$)")
_ARPABET = re.compile(r"(?:[A-Z]{1,2}[012]?(?: ++|$))++")


def rows(text: str) -> Iterator[tuple[int, str]]:
    """Yields each row that holds something, and the number of its first line."""
    lines = text.translate(_SPACES).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    at = 0
    while at < len(lines):
        first, line = at, lines[at].strip().lstrip("\ufeff")
        at += 1
        if not line.strip(',;|\t "\x1a') and line != '"':
            continue
        if line.startswith(("#", ";", "//", "```")) or line.strip('"')[:-1].lower() == "sep=":
            continue
        if '"' in line:
            at = first + _lines_in_row(lines[first : first + MAX_ROW_LINES])
        if (row := " ".join(lines[first:at]).strip(" ").lstrip("\ufeff")).strip('" '):
            yield first + 1, row


def _lines_in_row(lines: list[str]) -> int:
    """A spreadsheet puts quotes round a cell that holds a line break."""
    if lines[0].count('"') % 2 == 0:
        return 1
    text, end = "\n".join(lines), 0
    while (opening := _CELL_OPENS.search(text, end)) and "\n" not in text[end : opening.end()]:
        cell = _QUOTED.match(text, opening.end() - 1)
        if not cell or text[cell.end() : cell.end() + 1] not in ("", "\n", "=", *BETWEEN_CELLS):
            break
        end = cell.end()
    return text.count("\n", 0, end) + 1


def cells(row: str, separator: str) -> list[str]:
    """With no `separator`, columns are set apart by several spaces, or else by the last one."""
    if not separator:
        columns = _COLUMN_GAP.split(row.strip(), _MAX_CELLS)
        return columns if len(columns) > 1 else row.rsplit(None, 1)
    found: list[str] = []
    at = 0
    while at <= len(row) and len(found) < _MAX_CELLS:
        quoted = _QUOTED.match(row, at)
        end = row.find(separator, quoted.end() if quoted else at)
        end = len(row) if end < 0 else end
        found.append((quoted[1].replace('""', '"') if quoted else row[at:end]).strip())
        at = end + len(separator)
    return found


def split_entry(row: str, usual_separator: str) -> tuple[str, str, str]:
    """Returns the word, the separator ("" for spaces) and the pronunciation."""
    written, rest = _take_word(row.strip(), usual_separator)
    rest = rest.strip(" ")
    separator = next((mark for mark in SEPARATORS if rest.startswith(mark)), "")
    rest = rest.removeprefix(separator).strip()
    if separator == "\t" and rest.startswith(("=", ":", "->")):
        rest = rest.lstrip("=:-> \t")
    if rest[:1] in _QUOTES:
        return written, separator, _take_quoted(rest)[0]
    for comment in (" #", "\t#", " //", "\t//", " ;"):
        rest = rest.partition(comment)[0]
    if rest.startswith("# "):
        return written, separator, ""
    if separator in BETWEEN_CELLS:
        rest = rest.partition(separator)[0]
    # Spreadsheets leave empty cells at the end of a row.
    return written, separator, rest.rstrip(",;| \t")


def _take_quoted(text: str) -> tuple[str, str]:
    if quoted := _QUOTED.match(text):
        return quoted[1].replace('""', '"').strip(), text[quoted.end() :]
    inside, _, rest = text[1:].partition(_QUOTES[text[0]])
    return inside.strip(), rest


def _take_word(line: str, usual_separator: str) -> tuple[str, str]:
    """Returns the written form, and the line from its end on."""
    if line[:1] in _QUOTES:
        return _take_quoted(line)
    entry = line.partition(" #")[0].partition("\t#")[0].rstrip(",;| \t")
    first = entry.split(None, 1)[0] if entry else ""
    after = entry[len(first) :]
    # A separator that stands alone lets the word hold others: "1,000 = a thousand".
    if after.lstrip(" ").startswith(SEPARATORS) and not first.endswith(SEPARATORS):
        return first, after
    ends = [first.find(mark) for mark in SEPARATORS if mark in first]
    if not ends:
        # "New York = ..." must not be taken for an entry for "New".
        marks = ("=", "->", "→", "\t", ": ", usual_separator)
        ends = [entry.find(mark) for mark in marks if mark and mark in entry]
    if not ends and after[1:2].isupper() and (gap := gap_among_words(after[1:])):
        ends = [len(first) + 1 + gap]
    end = min(ends, default=len(first))
    return entry[:end].rstrip(), entry[end:]


def gap_among_words(text: str) -> int:
    """Finds where "Vegas  lahs vay gus" divides, or returns 0."""
    text = text.partition(" //")[0].partition(" ;")[0].rstrip()
    gap = None if _ARPABET.fullmatch(text) else _AFTER_WORDS.search(text)
    return gap.start() if gap else 0
