"""Turns tries at lines into stretches of a recording that begin and end in pauses."""

from collections.abc import Iterator
from typing import NamedTuple

from edgetts_tools.corpus.sound import LONGEST_SECONDS
from edgetts_tools.recording.lines import Line
from edgetts_tools.recording.loudness import FRAMES_A_SECOND
from edgetts_tools.recording.recogniser import Heard
from edgetts_tools.recording.splitting.following import Attempt
from edgetts_tools.recording.splitting.pauses import Pauses

_LEAST_SHARE_HEARD = 0.5
_FRAMES_A_PHONE = 6  # in brisk speech
_DOUBT_A_WORD = 50  # frames by which a word that was not heard may be longer than that


class Cut(NamedTuple):
    """It has several lines where the reader did not pause between them."""

    lines: range
    start: int
    end: int
    fault: str = ""


class _Edges(NamedTuple):
    line: int
    start: int
    end: int
    cut_before: int | None
    cut_after: int | None
    is_whole: bool


def cuts(tries: list[Attempt], heard: list[Heard], lines: list[Line], pauses: Pauses) -> list[Cut]:
    """Returns them in the order of their starts."""
    groups: list[list[_Edges]] = []
    for edges in _edges(tries, heard, lines, pauses):
        last = groups[-1][-1] if groups else None
        if last and _runs_on(last, edges):
            groups[-1].append(edges)
        else:
            groups.append([edges])
    return sorted(map(_cut, groups), key=lambda cut: cut.start)


def _edges(
    tries: list[Attempt], heard: list[Heard], lines: list[Line], pauses: Pauses
) -> Iterator[_Edges]:
    # A few stray words may fit a line by chance, so they do not limit their neighbours.
    likely = [t for t in tries if t.found >= min(_LEAST_SHARE_HEARD * len(lines[t.line].sounds), 3)]
    for index, attempt in enumerate(likely):
        sounds = lines[attempt.line].sounds
        before = heard[likely[index - 1].last].end if index else 0
        after = (
            heard[likely[index + 1].first].start if likely[index + 1 : index + 2] else pauses.length
        )
        start = max(heard[attempt.first].start - _frames(sounds[: attempt.missing_before]), before)
        unheard_end = sounds[len(sounds) - attempt.missing_after :]
        end = min(heard[attempt.last].end + _frames(unheard_end), after)
        yield _Edges(
            attempt.line,
            start,
            end,
            pauses.cut_before(start, before, _DOUBT_A_WORD * attempt.missing_before),
            pauses.cut_after(end, after, _DOUBT_A_WORD * attempt.missing_after),
            attempt.found >= _LEAST_SHARE_HEARD * len(sounds),
        )


def _frames(sounds: tuple[str, ...]) -> int:
    return _FRAMES_A_PHONE * sum(sound.count("_") + 1 for sound in sounds)


def _runs_on(first: _Edges, second: _Edges) -> bool:
    return (
        first.is_whole
        and second.is_whole
        and second.line == first.line + 1
        and second.start - first.end < FRAMES_A_SECOND // 2
        and (first.cut_after is None or second.cut_before is None)
    )


def _cut(group: list[_Edges]) -> Cut:
    first, last = group[0], group[-1]
    lines = range(first.line, last.line + 1)
    if not first.is_whole:
        return Cut(lines, first.start, last.end, "only a part of it was read in one go")
    if first.cut_before is None or last.cut_after is None:
        return Cut(lines, first.start, last.end, "no pause parts it from other speech")
    if last.cut_after - first.cut_before > LONGEST_SECONDS * FRAMES_A_SECOND:
        return Cut(lines, first.start, last.end, f"it lasts over {LONGEST_SECONDS} s")
    return Cut(lines, first.cut_before, max(last.cut_after, first.cut_before))
