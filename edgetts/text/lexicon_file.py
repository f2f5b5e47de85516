"""Splits a user's lexicon file into words and pronunciations, however it was typed or saved."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_SEPARATORS = ("=>", "->", "→", "\t", "=", ",", ";", ":", "|", "＝", "，", "：", "、")
_BETWEEN_CELLS = ("\t", ",", ";", "|")
_SPACES = str.maketrans("\u00a0\u3000", "  ")
_QUOTES = {'"': '"', "“": "”"}
_WORD_HEADINGS = "word words written term grapheme spelling text name 単語 表記 語句 見出し".split()
_SOUND_HEADINGS = (
    "pronunciation",
    "phone",
    "spoken",
    "respelling",
    "ipa",
    "arpabet",
    "読み",
    "よみ",
    "発音",
)


def read_entries(text: str) -> Iterator[tuple[int, str, str]]:
    """Yields each entry's line number, word and pronunciation. Either text may be empty."""
    separator = ""
    for number, line in enumerate(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1):
        line = line.strip().lstrip("\ufeff")
        if not line.strip(',;\t "\x1a') or _is_comment(line) or line[:-1].lower() == "sep=":
            continue
        written, separator, pronunciation = _split(line.translate(_SPACES), separator)
        is_heading = written.lower() in _WORD_HEADINGS and pronunciation.lower().startswith(
            _SOUND_HEADINGS
        )
        if not is_heading and not _is_later_variant(written):
            yield number, written, pronunciation


def _is_comment(line: str) -> bool:
    return line.startswith(("#", ";", "//", "```"))


def _is_later_variant(written: str) -> bool:
    """CMUdict writes a word's further pronunciations as "word(2)"."""
    word, _, number = written.partition("(")
    return bool(word) and number.endswith(")") and number[:-1].isdigit()


def _split(line: str, last_separator: str) -> tuple[str, str, str]:
    """Returns the word, the separator ("" for spaces) and the pronunciation."""
    written, rest = _take_word(line, last_separator)
    rest = rest.strip(" ")
    separator = next((mark for mark in _SEPARATORS if rest.startswith(mark)), "")
    rest = rest.removeprefix(separator).strip()
    if separator == "\t" and rest.startswith(("=", ":", "->")):
        rest = rest.lstrip("=:-> \t")
    for comment in (" #", "\t#", " //", "\t//", " ;"):
        rest = rest.partition(comment)[0]
    if rest.startswith("# "):
        return written, separator, ""
    if rest[:1] in _QUOTES:
        return written, separator, rest[1:].partition(_QUOTES[rest[0]])[0]
    if separator in _BETWEEN_CELLS:
        rest = rest.partition(separator)[0]
    # Spreadsheets leave empty cells at the end of a row.
    return written, separator, rest.rstrip(",;| \t")


def _take_word(line: str, last_separator: str) -> tuple[str, str]:
    """Returns the written form, and the line from its end on."""
    if line[0] in _QUOTES:
        written, _, rest = line[1:].partition(_QUOTES[line[0]])
        return written, rest
    entry = line.partition(" #")[0].partition("\t#")[0].rstrip(",;| \t")
    first = entry.split(None, 1)[0] if entry else ""
    after = entry[len(first) :]
    # A separator that stands alone lets the word hold others: "1,000 = a thousand".
    if after.lstrip(" ").startswith(_SEPARATORS) and not first.endswith(_SEPARATORS):
        return first, after
    ends = [first.find(mark) for mark in _SEPARATORS if mark in first]
    if not ends:
        # "New York = ..." must not be taken for an entry for "New".
        marks = ("=", "->", "→", "\t", ": ", last_separator)
        ends = [entry.find(mark) for mark in marks if mark and mark in entry]
    end = min(ends, default=len(first))
    return entry[:end], entry[end:]
