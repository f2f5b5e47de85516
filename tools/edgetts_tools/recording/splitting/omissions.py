"""Lists what a split left out, of the text and of the recordings."""

from collections.abc import Iterator
from pathlib import Path

from edgetts_tools.recording.loudness import FRAMES_A_SECOND
from edgetts_tools.recording.splitting.split import Reading, Split


def lines_left_out(result: Split) -> list[str]:
    """Returns a row for each line that is in no clip, with the fault of its last reading."""
    kept = {line for reading in result.kept for line in reading.cut.lines}
    last = {line: reading for reading in result.readings for line in reading.cut.lines}
    return [
        f"{line.text} ({_why(last.get(index))})"
        for index, line in enumerate(result.lines)
        if index not in kept
    ]


def sound_left_out(result: Split) -> list[str]:
    """Returns a row for each stretch of sound that is in no clip."""
    return [row for path in result.pauses for row in _unused(result, path)]


def _why(reading: Reading | None) -> str:
    if reading is None:
        return "it was not found in the recording"
    return f"{reading.recording.name} {_clock(reading.cut.start)}: {reading.fault}"


def _unused(result: Split, path: Path) -> Iterator[str]:
    pauses = result.pauses[path]

    def row(start: int, end: int, what: str) -> str:
        return f"{path.name} {_clock(start)} to {_clock(end)}: {what}"

    def unknown(start: int, end: int) -> list[str]:
        span = pauses.speech_between(start, end)
        return [row(*span, "a false start, or not in the text")] if span else []

    reached = 0
    for reading in result.readings:
        if reading.recording == path:
            cut = reading.cut
            yield from unknown(reached, cut.start)
            if reading.fault:
                yield row(cut.start, cut.end, f"{reading.line.text} ({reading.fault})")
            reached = max(reached, cut.end)
    yield from unknown(reached, pauses.length)


def _clock(frame: int) -> str:
    minutes, tenths = divmod(10 * frame // FRAMES_A_SECOND, 600)
    return f"{minutes // 60}:{minutes % 60:02}:{tenths / 10:04.1f}"
