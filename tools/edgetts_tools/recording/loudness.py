"""Tells speech from pauses by level alone, in frames of 10 ms."""

import numpy as np

FRAMES_A_SECOND = 100

_LOWEST_HZ = 150  # hum and rumble lie below
_ABOVE_NOISE_DB = 9
_BELOW_SPEECH_DB = (32, 14)
_SYLLABLE_FRAMES, _LONE_WORD_DB = 15, 15


def frame_levels(audio: np.ndarray, rate: int) -> np.ndarray:
    """Returns dB of full scale. `rate` is a multiple of FRAMES_A_SECOND."""
    size = rate // FRAMES_A_SECOND
    frames = audio[: len(audio) // size * size].reshape(-1, size)
    frames = frames - frames.mean(axis=1, keepdims=True)
    window = np.hanning(size)
    spectra = np.fft.rfft(frames * window)[:, -(-_LOWEST_HZ // FRAMES_A_SECOND) :]
    power = 2 * np.sum(np.abs(spectra) ** 2, axis=1) / (size * np.sum(window**2))
    return (10 * np.log10(power + 1e-12)).astype(np.float32)


def noise_and_speech_db(levels: np.ndarray) -> tuple[float, float]:
    noise, speech = np.percentile(levels, [5, 97])
    # One word in a long silence is too small a share to show in the percentile.
    syllable = np.sort(levels)[-_SYLLABLE_FRAMES:][0]
    return float(noise), float(syllable if syllable - speech > _LONE_WORD_DB else speech)


def quiet_frames(levels: np.ndarray) -> np.ndarray:
    noise, speech = noise_and_speech_db(levels)
    lowest, highest = (speech - below for below in _BELOW_SPEECH_DB)
    return levels < np.clip(noise + _ABOVE_NOISE_DB, lowest, highest)


def runs(flags: np.ndarray) -> np.ndarray:
    """Returns [run, start and end] for each stretch of true flags."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
