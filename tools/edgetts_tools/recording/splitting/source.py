"""Reads a recording of any length and format, holding only a little of it at a time."""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

import av
import numpy as np
import soxr

from edgetts_tools.corpus.sound import LOWEST_RATE
from edgetts_tools.errors import BuildError
from edgetts_tools.recording.loudness import FRAMES_A_SECOND, frame_levels
from edgetts_tools.recording.recogniser import RATE

MOST_HOURS = 24
MOST_CHANNELS = 7

_BLOCK_SAMPLES = 1 << 17
# A playlist would otherwise make FFmpeg fetch what it names.
_ONLY_THIS_FILE = {"protocol_whitelist": "none"}


class Source:
    """It is only ever read from its start, since seeking in compressed audio is not exact."""

    def __init__(self, path: Path) -> None:
        self.path = path
        if path.is_dir():
            raise BuildError(f"{path} is a folder: name the recordings in it")
        if path.exists() and not path.is_file():
            raise BuildError(f"{path} can be read only once: save the recording as a file")
        self._stated_seconds = 0.0
        first = next(self._frames(), None)
        if first is None:
            raise BuildError(f"{path} holds no sound: name a recording")
        self.rate: int = first.sample_rate
        if self.rate < LOWEST_RATE:
            raise BuildError(f"{path} is sampled at {self.rate} Hz: give {LOWEST_RATE} Hz or more")
        if len(first.layout.channels) > MOST_CHANNELS:
            raise BuildError(f"{path} has over {MOST_CHANNELS} channels: mix it down to mono")

    @property
    def expected_blocks(self) -> int | None:
        """About how often `levels` will yield. A browser's recording does not state its length."""
        blocks = math.ceil(self._stated_seconds * self.rate / _BLOCK_SAMPLES)
        return blocks + 1 if blocks > 0 else None

    def levels(self) -> Iterator[np.ndarray]:
        """Yields the level of every frame, some seconds at a time."""
        resampler = soxr.ResampleStream(self.rate, RATE, 1, quality="LQ")
        rest, seconds = np.zeros(0, np.float32), 0.0
        for block in self._blocks():
            seconds += len(block) / self.rate
            if seconds > 3600 * MOST_HOURS:
                raise BuildError(f"{self.path} lasts over {MOST_HOURS} hours: give it in parts")
            audio = np.concatenate([rest, resampler.resample_chunk(mono(block))])
            levels = frame_levels(audio, RATE)
            rest = audio[len(levels) * RATE // FRAMES_A_SECOND :]
            yield levels
        last = resampler.resample_chunk(np.zeros(0, np.float32), last=True)
        yield frame_levels(np.concatenate([rest, last]), RATE)

    def excerpts(self, spans: Iterable[tuple[int, int]]) -> Iterator[np.ndarray]:
        """Yields [sample, channel] for each span of frames. Their starts must not go back."""
        blocks = self._blocks()
        held, held_from = next(blocks), 0
        for span in spans:
            start, end = (frame * self.rate // FRAMES_A_SECOND for frame in span)
            while held_from + len(held) < end and (block := next(blocks, None)) is not None:
                passed = min(start - held_from, len(held))
                held, held_from = np.concatenate([held[passed:], block]), held_from + passed
            yield held[start - held_from : end - held_from]

    def _blocks(self) -> Iterator[np.ndarray]:
        converter = av.AudioResampler("fltp", frame_size=_BLOCK_SAMPLES)
        try:
            for frame in self._frames():
                frame.pts = None
                yield from map(_samples, converter.resample(frame))
            yield from map(_samples, converter.resample(None))
        except (ValueError, av.FFmpegError):
            raise BuildError(
                f"{self.path} changes its format midway: give its parts as separate files"
            ) from None

    def _frames(self) -> Iterator[av.AudioFrame]:
        try:
            with (
                self.path.open("rb") as file,
                av.open(file, "r", options=_ONLY_THIS_FILE, metadata_errors="ignore") as container,
            ):
                self._stated_seconds = (container.duration or 0) / av.time_base
                if not container.streams.audio:
                    return
                for packet in container.demux(container.streams.audio[0]):
                    try:
                        yield from packet.decode()
                    except av.InvalidDataError:
                        continue  # The sentence that it belongs to will fail its check.
        except av.FFmpegError:
            raise BuildError(
                f"{self.path} is damaged or is not audio: give WAV, FLAC, MP3, M4A, Ogg or WebM"
            ) from None


def mono(audio: np.ndarray) -> np.ndarray:
    """Weighs each channel by its likeness to the loudest, so a dead or inverted one is harmless."""
    products = audio.T @ audio
    weights = products[np.argmax(np.diag(products))]
    return audio @ (weights / max(np.abs(weights).sum(), 1e-20))


def _samples(frame: av.AudioFrame) -> np.ndarray:
    return np.nan_to_num(frame.to_ndarray().T, posinf=0, neginf=0)
