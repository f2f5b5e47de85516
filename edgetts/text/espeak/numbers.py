"""Mends the two ways in which eSpeak NG would change the value of a number."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.espeak.pieces import Piece
    from edgetts.text.espeak.transcriber import Transcriber

_MINUS = {"fr": "moins", "es": "menos", "pt": "menos", "it": "meno", "hi": "माइनस"}
_MOST_GROUPS = 4


def with_spoken_minus(text: str, transcriber: Transcriber) -> str:
    """Some languages drop a hyphen before a number. A true minus sign is said, if in English."""
    if not (text[:1] in ("-", "–", "−") and text[1:2].isdigit()):
        return text
    number = text[1:]
    if transcriber.words(f"-{number}") != transcriber.words(number):
        return f"-{number}"
    return f"{_MINUS.get(transcriber.family, '−')} {number}"


def continues_number(first: Piece, following: Piece, transcriber: Transcriber) -> bool:
    """Whether a space between the two only groups thousands, as in "12 500"."""
    groups, text = first.written.lstrip("-–−+").split(" "), following.said
    is_group = len(text) >= 3 and text[:3].isdecimal() and not text[3:4].isdecimal()
    return (
        is_group
        and transcriber.family != "en"
        and all(group.isdecimal() and len(group) <= 3 for group in groups)
        and len(groups) < _MOST_GROUPS
        and groups[0][0] != "0"
        and first.said[-1:].isdecimal()
        and following.span[0] == first.span[1] + 1
        and not (first.phones or following.phones or following.stands_alone)
    )


def joined_number(first: Piece, following: Piece) -> Piece:
    first.written += f" {following.written}"
    first.said += following.said
    first.span = first.span[0], following.span[1]
    return first
