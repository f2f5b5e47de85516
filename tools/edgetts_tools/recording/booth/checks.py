"""Finds what is wrong with a take, while the reader is still at the microphone."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from edgetts_tools.audio import resampled
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.sound import load_clip
from edgetts_tools.recording.lines import Line
from edgetts_tools.recording.loudness import (
    FRAMES_A_SECOND,
    frame_levels,
    noise_and_speech_db,
    quiet_frames,
)
from edgetts_tools.recording.proofing import Proofreader
from edgetts_tools.recording.recogniser import RATE, VOWELS, Heard

_FULL_SCALE, _MOST_FULL_SAMPLES = 0.999, 2
_QUIETEST_SPEECH_DB = -42
_LEAST_ABOVE_NOISE_DB = 30
_EDGE_FRAMES = 6
_NEAR_EDGE_FRAMES = 12
_MARGIN_FRAMES = 25


@dataclass
class Fault:
    """A serious one keeps the take out of the corpus."""

    kind: str
    message: str
    is_serious: bool = True


@dataclass
class Verdict:
    """`start` and `end` are seconds, and leave out the wait and the clicks of the keys."""

    faults: list[Fault]
    start: float
    end: float


def check(path: Path, line: Line, proofreader: Proofreader) -> Verdict:
    audio, rate = soundfile.read(path)
    seconds = len(audio) / rate
    if np.count_nonzero(np.abs(audio) >= _FULL_SCALE) > _MOST_FULL_SAMPLES:
        message = "It is clipped. Turn the microphone down, or sit further from it."
        return Verdict([Fault("clipping", message)], 0, seconds)
    try:
        load_clip(path, rate)
    except UnusableClipError as error:
        return Verdict([Fault("unusable", f"It cannot be used: {error}.")], 0, seconds)
    speech = resampled(audio, rate, RATE)
    levels = frame_levels(speech, RATE)
    slip, heard = proofreader.check(speech, line)
    faults = _edge_faults(levels, heard)
    if slip:
        faults.append(Fault("misread", f"It may be misread: {slip}."))
    words = [each for each in heard if not each.is_stray]
    start, end = 0.0, seconds
    if words and not faults:
        start = max(words[0].start - _MARGIN_FRAMES, 0) / FRAMES_A_SECOND
        end = min((words[-1].end + _MARGIN_FRAMES) / FRAMES_A_SECOND, seconds)
    return Verdict(faults + _level_faults(levels), start, end)


def _edge_faults(levels: np.ndarray, heard: list[Heard]) -> list[Fault]:
    """An edge is cut off if it is loud and has speech at it. The click of a key is only loud."""
    spoken = [each for each in heard if not each.is_stray or each.sound in VOWELS]
    if not spoken:
        return []
    is_loud = ~quiet_frames(levels)
    faults = []
    if spoken[0].start < _NEAR_EDGE_FRAMES and is_loud[:_EDGE_FRAMES].mean() >= 0.5:
        faults.append(Fault("cut-off", "Its start is cut off. Wait a moment before you speak."))
    if len(levels) - spoken[-1].end < _NEAR_EDGE_FRAMES and is_loud[-_EDGE_FRAMES:].mean() >= 0.5:
        faults.append(Fault("cut-off", "Its end is cut off. Wait a moment before you stop."))
    return faults


def _level_faults(levels: np.ndarray) -> list[Fault]:
    # A microphone may give digital silence as it wakes, which says nothing of the room.
    live = levels[levels > -110]
    noise, speech = noise_and_speech_db(live if len(live) else levels)
    faults = []
    if speech - noise < _LEAST_ABOVE_NOISE_DB:
        message = (
            f"It is noisy: your voice is only {speech - noise:.0f} dB above the background. "
            "Move closer, or find a quieter place."
        )
        faults.append(Fault("noise", message, is_serious=False))
    if speech < _QUIETEST_SPEECH_DB:
        message = "It is very quiet. Turn the microphone up, or move closer."
        faults.append(Fault("quiet", message, is_serious=False))
    return faults
