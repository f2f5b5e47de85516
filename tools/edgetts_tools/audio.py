"""Reads recordings as levelled mono floats, and writes them."""

import io
from pathlib import Path

import numpy as np
import soundfile
import soxr
from scipy import signal

from edgetts.files.atomic import write_bytes

SPEECH_RMS = 0.1
_RUMBLE_HZ = 45


def resampled(audio: np.ndarray, rate: int, new_rate: int) -> np.ndarray:
    return audio if rate == new_rate else soxr.resample(audio, rate, new_rate)


def speech_level(audio: np.ndarray, rate: int) -> float:
    """Returns the RMS of the 20 ms blocks that are within 25 dB of the loud ones."""
    block = rate // 50
    powers = np.mean(audio[: len(audio) // block * block].reshape(-1, block) ** 2, axis=1)
    return float(np.sqrt(np.mean(powers[powers >= np.percentile(powers, 95) * 10**-2.5])))


def levelled(audio: np.ndarray, rate: int) -> np.ndarray:
    """Removes rumble, and brings the speech to SPEECH_RMS."""
    audio = signal.sosfiltfilt(signal.butter(2, _RUMBLE_HZ, "high", fs=rate, output="sos"), audio)
    return audio * (SPEECH_RMS / max(speech_level(audio, rate), 1e-6))


def write_audio(path: Path, audio: np.ndarray, rate: int) -> None:
    buffer = io.BytesIO()
    soundfile.write(buffer, audio, rate, "PCM_16", format=path.suffix[1:].upper())
    write_bytes(path, buffer.getvalue())
