"""Helps to pass a whole clip through a codec, and to measure what that changed."""

import numpy as np

from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.spectrum import mel_spectrum

_SPEECH_DB, _FLOOR_DB = -35, -70


def even_cuts(frames: Frames, unit_samples: float) -> np.ndarray:
    """Returns the frame numbers that cut a whole clip into units of about one length."""
    starts = np.searchsorted(frames.bounds, np.arange(0, frames.bounds[-1], unit_samples))
    return np.union1d(starts, [len(frames.voiced)])


def spectral_errors(original: np.ndarray, copy: np.ndarray, rate: int) -> np.ndarray:
    """Returns [frame, mel band] differences in dB, for the frames that hold speech."""
    length = min(len(original), len(copy))
    first, second = (
        np.maximum(mel_spectrum(audio[:length], rate).astype(float), _FLOOR_DB)
        for audio in (original, copy)
    )
    return (second - first)[first.max(axis=1) > _SPEECH_DB]
