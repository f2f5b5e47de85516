"""Reads a PCM WAV file, block by block, as mono 16-bit samples."""

from __future__ import annotations

import wave
from array import array
from collections.abc import Iterator

from edgetts.audio.resample import HIGHEST_RATE, LOWEST_RATE
from edgetts.errors import AudioError

_BLOCKS_PER_SECOND = 10


def read_recording(path: str, volume: float) -> Iterator[tuple[bytes, int]]:
    """Yields (samples, their rate)."""
    try:
        with wave.open(path) as file:
            rate, width, channels = file.getframerate(), file.getsampwidth(), file.getnchannels()
            if not LOWEST_RATE <= rate <= HIGHEST_RATE:
                raise wave.Error(f"its sample rate is {rate}")
            while data := file.readframes(rate // _BLOCKS_PER_SECOND):
                whole_frames = data[: len(data) - len(data) % (width * channels)]
                yield _mixed(_sixteen_bit(whole_frames, width), channels, volume), rate
    except (OSError, EOFError, wave.Error) as error:
        raise AudioError(f"cannot play {path} ({error}); save it as a PCM WAV file") from None


def _sixteen_bit(data: bytes, width: int) -> array[int]:
    if width == 1:
        return array("h", [(value - 128) << 8 for value in data])
    top = bytearray(len(data) // width * 2)
    top[0::2], top[1::2] = data[width - 2 :: width], data[width - 1 :: width]
    return array("h", top)


def _mixed(samples: array[int], channels: int, volume: float) -> bytes:
    if channels > 1 or volume != 1:
        gain = volume / channels
        frames = zip(*(samples[channel::channels] for channel in range(channels)), strict=True)
        samples = array("h", [max(-32767, min(int(sum(f) * gain), 32767)) for f in frames])
    return samples.tobytes()
