"""Knows SubRip and WebVTT by their first lines, so that only their captions are spoken."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

_LONGEST_HEAD = 256
_SIGNATURE = "WEBVTT"


def spoken_text(pieces: Iterable[str]) -> Iterator[str]:
    """Yields the captions of subtitles, and any other text unchanged.

    Text is held back only while it could be the start of subtitles, as a bare number could. An
    empty piece, which says that the source is idle, releases a finished line even then.
    """
    source = iter(pieces)
    head = ""
    verdict = None
    for piece in source:
        head += piece
        if not piece and head.strip() and head.endswith(("\n", "\r")):
            yield from (head, "")
            head = ""
            break
        if not piece:
            yield ""
        elif (verdict := _opens_subtitles(head)) is not None:
            break
    if verdict or head.strip("\ufeff \t") == _SIGNATURE:
        from edgetts.files.subtitle_cues import captions

        yield from captions(head.lstrip("\ufeff"), source)
        return
    if head:
        yield head
    yield from source


def _opens_subtitles(head: str) -> bool | None:
    """Returns None if it is too early to tell."""
    start = head[:_LONGEST_HEAD].lstrip("\ufeff").lstrip()
    undecided = None if len(head) < _LONGEST_HEAD else False
    if _SIGNATURE.startswith(start):
        return undecided
    if start.startswith(_SIGNATURE):
        return start[len(_SIGNATURE)].isspace()
    after_number = start.lstrip("0123456789").lstrip(" \t")
    if not after_number or after_number[0] in "\r\n":
        start = after_number.lstrip()
    time, arrow, _ = start.partition("->")
    if time.strip("0123456789:,.- \t") or (time and not time[0].isdigit()):
        return False
    if arrow:
        return time.count(":") == 2
    return undecided if ":" in time[:4] or not time.strip("0123456789") else False
