"""Finds recordings, and reads them as the models want them."""

import sys
from pathlib import Path

import numpy as np
import soundfile
import soxr

SAMPLE_RATE = 16_000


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
