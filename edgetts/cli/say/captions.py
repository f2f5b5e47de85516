"""Writes SubRip or WebVTT: a cue for each sentence, as it was written."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import pairwise
from typing import BinaryIO
from unicodedata import east_asian_width

from edgetts.audio.chunk import Chunk
from edgetts.cli.say.markup import GONE, blanked
from edgetts.events import Event

# Two lines of 42 columns, as broadcasters' guidelines have it.
_LINE_COLUMNS = 42
_CUE_COLUMNS = 2 * _LINE_COLUMNS
_CLAUSE_ENDS = (",", ";", ":", "—", "–", ")", "、", "，")
_OPENERS = "「『（“‘([" + GONE


class CaptionWriter:
    """Give it the text through `noting`, and the speech through `following`.

    It keeps only the text that has been read and not yet captioned.
    """

    def __init__(self, file: BinaryIO, is_webvtt: bool, is_ssml: bool) -> None:
        self._file = file
        self._is_webvtt, self._is_ssml = is_webvtt, is_ssml
        self._text = ""
        self._text_start = 0
        self._count = 0

    def noting(self, text: str | Iterable[str]) -> Iterator[str]:
        for piece in [text] if isinstance(text, str) else text:
            self._text += piece
            yield piece

    def following(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        if self._is_webvtt:
            self._file.write(b"WEBVTT\n\n")
        events: list[Event] = []  # a sentence, then its words
        for chunk in chunks:
            for event in chunk.events:
                if event.kind == "sentence":
                    self._write_sentence(events)
                    events = [event]
                elif event.kind == "word" and events:
                    events.append(event)
            yield chunk
        self._write_sentence(events)

    def _write_sentence(self, events: list[Event]) -> None:
        if len(events) < 2:
            return
        sentence, *words = events
        start, end = sentence.start or 0, sentence.end or 0
        written = self._text[start - self._text_start : end - self._text_start]
        self._text, self._text_start = self._text[start - self._text_start :], start
        text = blanked(written, self._is_ssml)
        # The words of one written form, such as a price, share its start and stay together.
        cuts = {0: 0}
        for index, (before, word) in enumerate(pairwise(words), 1):
            cut = _cut_between(text, (before.end or 0) - start, (word.start or 0) - start)
            if cut is not None and cut > next(reversed(cuts)):
                cuts[cut] = index
        cuts[len(text)] = len(words)
        for first, last in _parts(text, list(cuts)):
            if shown := _shown(text[first:last]):
                self._write_cue(shown, words[cuts[first]], words[cuts[last] - 1])

    def _write_cue(self, text: str, first: Event, last: Event) -> None:
        self._count += 1
        lines = _wrapped(text)
        # SubRip has no escapes, and its readers take an arrow for the start of another cue.
        lines = escape(lines, quote=False) if self._is_webvtt else re.sub("--+>", "->", lines)
        times = (self._time(seconds or 0) for seconds in (first.seconds, last.end_seconds))
        self._file.write(
            f"{self._count}\n{' --> '.join(times)}\n{lines}\n\n".encode(errors="replace")
        )
        self._file.flush()

    def _time(self, seconds: float) -> str:
        whole, milliseconds = divmod(round(1000 * seconds), 1000)
        point = "." if self._is_webvtt else ","
        return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}{point}{milliseconds:03}"


def _cut_between(text: str, end: int, start: int) -> int | None:
    """Returns where a cue may start, between one word's end and the next one's start."""
    if not 0 < end <= start < len(text):
        return None
    if space := re.search(r"\s(?=\S*$)", text[end:start]):
        return end + space.end()
    if east_asian_width(text[start]) in "WF":  # a script without spaces
        return end + len(text[end:start].rstrip(_OPENERS))
    return None


def _parts(text: str, cuts: list[int]) -> Iterator[tuple[int, int]]:
    """Divides the text between the first and last cut into even parts, at a clause if it can."""
    first, last = cuts[0], cuts[-1]
    columns = _columns(_shown(text[first:last]))
    if columns <= _CUE_COLUMNS or len(cuts) == 2:
        yield first, last
        return
    count = -(-columns // _CUE_COLUMNS)
    ideal = columns * (count // 2) / count

    def cost(index: int) -> float:
        before = _shown(text[first : cuts[index]])
        return abs(_columns(before) - ideal) - _LINE_COLUMNS / 2 * before.endswith(_CLAUSE_ENDS)

    best = min(range(1, len(cuts) - 1), key=cost)
    yield from _parts(text, cuts[: best + 1])
    yield from _parts(text, cuts[best:])


def _shown(text: str) -> str:
    return " ".join(text.replace(GONE, "").split())


def _columns(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(character) in "WF") for character in text)


def _wrapped(text: str) -> str:
    spaces = [index for index, character in enumerate(text) if character == " "]
    if _columns(text) <= _LINE_COLUMNS or not spaces:
        return text
    middle = min(spaces, key=lambda index: abs(2 * index - len(text)))
    return f"{text[:middle]}\n{text[middle + 1 :]}"
