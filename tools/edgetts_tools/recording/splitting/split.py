"""Finds each line of a text in long recordings, and keeps its last good reading."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np

from edgetts_tools.audio import resampled, write_audio
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.sound import SHORTEST_SECONDS, load_clip
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import progress
from edgetts_tools.recording.lines import Line
from edgetts_tools.recording.loudness import FRAMES_A_SECOND
from edgetts_tools.recording.proofing import Proofreader
from edgetts_tools.recording.recogniser import RATE, Heard
from edgetts_tools.recording.splitting.cutting import Cut, cuts
from edgetts_tools.recording.splitting.following import attempts
from edgetts_tools.recording.splitting.pauses import Pauses
from edgetts_tools.recording.splitting.source import Source, mono
from edgetts_tools.recording.splitting.transcribing import Transcriber


@dataclass
class Reading:
    """A cut and what became of it. It is in the corpus unless it has a fault."""

    recording: Path
    cut: Cut
    line: Line
    fault: str
    clip: Path


@dataclass
class Split:
    lines: list[Line]
    readings: list[Reading]
    pauses: dict[Path, Pauses]

    @property
    def kept(self) -> list[Reading]:
        good = (reading for reading in self.readings if not reading.fault)
        return sorted(good, key=lambda reading: reading.cut.lines.start)


def split(sources: list[Source], lines: list[Line], language: str, scratch: Path) -> Split:
    """Writes the clips into `scratch`. A later recording counts as later in time."""
    pauses = {source.path: _survey(source) for source in sources}
    transcriber, proofreader = Transcriber(lines, language), Proofreader(language)
    readings: list[Reading] = []
    for number, source in enumerate(sources, 1):
        which = f" {number}/{len(sources)}" if len(sources) > 1 else ""
        heard = list(_heard(source, pauses[source.path], transcriber, f"Listening{which}"))
        found = cuts(attempts([w.sound for w in heard], lines), heard, lines, pauses[source.path])
        # A cut that is already known to be useless may be of any length, so it is not read.
        excerpts = source.excerpts((cut.start, cut.end) for cut in found if not cut.fault)
        for cut in progress(found, f"Checking{which}"):
            line = _joined(lines[cut.lines.start : cut.lines.stop])
            clip = scratch / f"{len(readings)}.wav"
            fault = cut.fault or _fault(next(excerpts), source.rate, line, clip, proofreader)
            readings.append(Reading(source.path, cut, line, fault, clip))
    _keep_last_readings(readings)
    return Split(lines, readings, pauses)


def _survey(source: Source) -> Pauses:
    label = f"Reading {source.path.name}"[:21]
    levels = np.concatenate(list(progress(source.levels(), label, source.expected_blocks)))
    if len(levels) < SHORTEST_SECONDS * FRAMES_A_SECOND:
        raise BuildError(f"{source.path} lasts under {SHORTEST_SECONDS} s: name a whole recording")
    return Pauses(levels)


def _heard(source: Source, pauses: Pauses, transcriber: Transcriber, label: str) -> Iterator[Heard]:
    windows = list(pauses.windows())
    for (start, _), audio in zip(progress(windows, label), source.excerpts(windows), strict=False):
        yield from transcriber.words(resampled(mono(audio), source.rate, RATE), start)


def _joined(lines: list[Line]) -> Line:
    texts, words, sounds = zip(*lines, strict=True)
    return Line(" ".join(texts), tuple(chain(*words)), tuple(chain(*sounds)))


def _fault(audio: np.ndarray, rate: int, line: Line, clip: Path, proofreader: Proofreader) -> str:
    """Judges the clip as the builder will load it."""
    write_audio(clip, np.clip(audio, -1, 1), rate)
    try:
        return proofreader.check(load_clip(clip, RATE).speech, line).slip
    except UnusableClipError as error:
        return str(error)


def _keep_last_readings(readings: list[Reading]) -> None:
    taken: set[int] = set()
    for reading in reversed(readings):
        if reading.fault:
            continue
        if taken.isdisjoint(reading.cut.lines):
            taken.update(reading.cut.lines)
        else:
            is_all = taken.issuperset(reading.cut.lines)
            reading.fault = "it was read again" if is_all else "it runs into a line that was redone"
