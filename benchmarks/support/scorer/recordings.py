"""Finds recordings, and reads them as the models want them."""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soundfile
import soxr

SAMPLE_RATE = 16_000
_LEAD_SECONDS, _TAIL_SECONDS = 0.1, 0.3
_WINDOW_SECONDS = 25
_ONSET_SHARE = 0.02  # of the peak
_SPEECH_RMS, _FLOOR_DB = 0.06, -65


def recordings_in(folder: Path) -> list[Path]:
    if paths := sorted([*folder.glob("*.wav"), *folder.glob("*.flac")]):
        return paths
    sys.exit(f"{folder} holds no WAV or FLAC files")


def read(path: Path) -> np.ndarray:
    """Returns one channel of float32 at SAMPLE_RATE."""
    with soundfile.SoundFile(path) as file:
        samples = file.read(dtype="float32")
        if file.channels > 1:
            samples = samples.mean(axis=1)
        if file.samplerate != SAMPLE_RATE:
            samples = soxr.resample(samples, file.samplerate, SAMPLE_RATE)
    return samples


def windows(clips: list[np.ndarray]) -> Iterator[tuple[slice, np.ndarray]]:
    """Joins clips, at one level, and says which. Whisper takes as long over any part of 30 s."""
    first, joined = 0, np.zeros(0, np.float32)
    for number, clip in enumerate(map(framed, clips)):
        if len(joined) and len(joined) + len(clip) > _WINDOW_SECONDS * SAMPLE_RATE:
            yield slice(first, number), joined
            first, joined = number, joined[:0]
        joined = np.append(joined, clip)
    yield slice(first, len(clips)), joined


def framed(samples: np.ndarray, shortest: int = 0) -> np.ndarray:
    """Returns a clip with standard margins and level, over a noise floor too faint to hear.

    The predictors otherwise score a system by its padding: digital silence costs up to 0.3 of MOS.
    """
    (audible,) = np.nonzero(np.abs(samples) > _ONSET_SHARE * np.abs(samples).max())
    if len(audible) < 2:
        sys.exit("a recording is silent")
    onset, offset = audible[[0, -1]]
    start, stop = (
        onset - int(_LEAD_SECONDS * SAMPLE_RATE),
        offset + int(_TAIL_SECONDS * SAMPLE_RATE),
    )
    clip = np.random.default_rng(0).normal(0, 10 ** (_FLOOR_DB / 20), max(stop - start, shortest))
    kept = samples[max(start, 0) : stop] / samples[onset : offset + 1].std()
    clip[max(-start, 0) :][: len(kept)] += kept
    return np.float32(_SPEECH_RMS * clip)
