"""Takes the captions out of SubRip and WebVTT, a line at a time."""

from __future__ import annotations

import html
import itertools
import re
from collections.abc import Iterable, Iterator

_LONGEST_LINE = 4096
_SCENE_GAP_SECONDS = 2.0
_TIME = r"(\d{1,4}(?: ?: ?\d{1,2}){1,2})(?:[,.:](\d{1,3}))?"
_TIMING = re.compile(rf"{_TIME}\s*-{{1,3}} ?>\s*{_TIME}")
_WORD_TIME = re.compile(r"<\d[\d:.]+>")
_MARKUP = re.compile(r"<rt>[^<]*|</?[A-Za-z][^<>]*>|<\d[\d:.]+>|\{(?:\\[^{}]*|/?[biu])\}")
_LINE_BREAK = re.compile(r"<br ?/?>|\\[Nh]")
_NEW_SPEAKER = re.compile(r"(?:[-–—](?!\d)|>>)+\s*")
_LINE_END = re.compile(r"\r\n?|\n")


def captions(head: str, rest: Iterable[str]) -> Iterator[str]:
    """Captions run on as prose does. A new speaker starts a line, and a silence a paragraph."""
    is_webvtt = head.lstrip().startswith("WEBVTT")
    in_cue = rolls = False
    number = previous = separator = ""
    last_end = 0.0
    for line in _lines(itertools.chain((head,), rest)):
        if line is None:
            yield ""
        elif timing := _TIMING.match(line.strip()):
            is_new_scene = _seconds(timing[1], timing[2]) - last_end > _SCENE_GAP_SECONDS
            separator = "\n\n" if is_new_scene else separator
            last_end, in_cue, number = _seconds(timing[3], timing[4]), True, ""
        elif not line and is_webvtt:
            in_cue = False  # what follows is a note, a style or a cue's name
        elif in_cue and line.strip():
            # In SubRip, only the next line tells a cue's number from a caption that is a number.
            waiting, number = number, line if line.strip().isdigit() and not is_webvtt else ""
            # Automatic captions time each word, and show each line again as it rolls up.
            rolls = rolls or bool(_WORD_TIME.search(line))
            for text in map(_plain, (waiting, "" if number else line)):
                if text and not (rolls and text == previous):
                    speaker = _NEW_SPEAKER.match(text)
                    separator = separator.strip(" ") or ("\n" if speaker else " ")
                    yield (separator if previous else "") + text[speaker.end() if speaker else 0 :]
                    previous, separator = text, ""
    if number:
        yield f" {number.strip()}" if previous else number.strip()
    yield "\n"


def _lines(pieces: Iterable[str]) -> Iterator[str | None]:
    """Yields None where the source is idle."""
    rest, after_return = "", False
    for piece in pieces:
        if not piece:
            yield None
            continue
        *lines, rest = _LINE_END.split(rest + (piece.removeprefix("\n") if after_return else piece))
        after_return = piece.endswith("\r")
        yield from lines
        if len(rest) > _LONGEST_LINE:
            line, _, rest = rest.rpartition(" ") if " " in rest[-100:] else (rest, "", "")
            yield line
    yield rest


def _seconds(clock: str, fraction: str | None) -> float:
    fields = reversed(clock.split(":"))
    whole: int = sum(int(field) * 60**place for place, field in enumerate(fields))
    return whole + float(f"0.{fraction or 0}")


def _plain(line: str) -> str:
    return " ".join(html.unescape(_MARKUP.sub("", _LINE_BREAK.sub(" ", line))).split())
