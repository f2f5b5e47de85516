"""Loads one clip's audio, refusing what would spoil a voice."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from edgetts_tools.audio import resampled
from edgetts_tools.corpus.channels import separate
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.containers import as_wav, container_of

SHORTEST_SECONDS, LONGEST_SECONDS = 0.2, 60
LOWEST_RATE = 8000
MOST_SAMPLES = 50_000_000  # of all channels

_SILENT_PEAK = 10 ** (-60 / 20)
_FLAT_TOP = 0.995  # of the peak
_MOST_CLIPPED_SHARE = 0.002


class Sound(NamedTuple):
    speech: np.ndarray
    laryngograph: np.ndarray | None


def native_rate(path: Path) -> int:
    with _opened(path) as file:
        return int(file.samplerate)


def load_clip(path: Path, rate: int) -> Sound:
    """Returns mono floats at `rate` and at the recorded level."""
    with _opened(path) as file:
        recorded_rate = file.samplerate
        _check_size(file.frames, file.channels, recorded_rate)
        channels = file.read(always_2d=True).T
    # A damaged file may hold less than its header says.
    _check_size(channels.shape[1], len(channels), recorded_rate)
    if not np.isfinite(channels).all():
        raise UnusableClipError("its audio holds samples that are not numbers")
    if np.ptp(channels, axis=1).max() < 2 * _SILENT_PEAK:
        raise UnusableClipError("it is silent")
    speech, laryngograph = separate(channels, recorded_rate)
    _check_clipping(speech)
    return Sound(
        resampled(speech, recorded_rate, rate),
        None if laryngograph is None else resampled(laryngograph, recorded_rate, rate),
    )


@contextmanager
def _opened(path: Path) -> Iterator[soundfile.SoundFile]:
    try:
        with path.open("rb", buffering=0) as raw:
            kind = container_of(raw)
            source = as_wav(raw, kind, LONGEST_SECONDS, MOST_SAMPLES) if kind else raw.fileno()
            with soundfile.SoundFile(source, closefd=False) as file:
                yield file
    except OSError as error:
        raise UnusableClipError(f"its audio cannot be read ({error.strerror})") from None
    except soundfile.SoundFileError:
        raise UnusableClipError(
            "its audio is damaged, or not WAV, FLAC, Ogg, MP3, M4A or WebM"
        ) from None


def _check_size(frames: int, channels: int, rate: int) -> None:
    seconds = frames / rate
    if seconds < SHORTEST_SECONDS:
        raise UnusableClipError(f"it lasts {seconds:.2f} s, under {SHORTEST_SECONDS} s")
    if seconds > LONGEST_SECONDS:
        raise UnusableClipError(
            f"it lasts {seconds:.1f} s, over {LONGEST_SECONDS} s: cut it into sentences"
        )
    if rate < LOWEST_RATE:
        raise UnusableClipError(f"it is sampled at {rate} Hz, under {LOWEST_RATE} Hz")
    if frames * channels > MOST_SAMPLES:
        raise UnusableClipError(f"it holds over {MOST_SAMPLES:,} samples: mix it down to mono")


def _check_clipping(speech: np.ndarray) -> None:
    """Counts samples at the clip's own extremes, which finds clipping that was turned down too."""
    middle = np.median(speech)
    top, bottom = (middle + _FLAT_TOP * (peak - middle) for peak in (speech.max(), speech.min()))
    share = np.mean((speech > top) | (speech < bottom))
    if share > _MOST_CLIPPED_SHARE:
        raise UnusableClipError(f"{share:.1%} of its samples are clipped: record it more quietly")
