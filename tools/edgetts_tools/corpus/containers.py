"""Decodes what phones and browsers record, and libsndfile cannot: M4A, WebM and raw AAC."""

import io
from typing import BinaryIO

import numpy as np
import soundfile

from edgetts_tools.corpus.clips import UnusableClipError


def container_of(file: BinaryIO) -> str | None:
    """Goes by the first bytes, since web pages often save WebM under the name .wav.

    FFmpeg is never left to guess, for it would also follow a playlist to other files.
    """
    head = file.read(8)
    file.seek(0)
    if head[4:] == b"ftyp":
        return "mp4"
    if head.startswith(b"\x1a\x45\xdf\xa3"):
        return "matroska"
    return "aac" if head.startswith((b"\xff\xf1", b"\xff\xf9")) else None


def as_wav(file: BinaryIO, container: str, longest_seconds: int, most_samples: int) -> io.BytesIO:
    """A browser's file does not state its length, so the limits are checked while decoding."""
    import av

    blocks, frames, rate = [], 0, 0
    try:
        with av.open(file, "r", format=container, metadata_errors="ignore") as source:
            to_floats = av.AudioResampler(format="flt")
            for coded in source.decode(audio=0):
                for frame in to_floats.resample(coded):
                    blocks.append(frame.to_ndarray().reshape(frame.samples, -1))
                    frames, rate = frames + frame.samples, frame.sample_rate
                    if (
                        frames > longest_seconds * rate
                        or frames * blocks[0].shape[1] > most_samples
                    ):
                        raise UnusableClipError(
                            f"it is too long, over {longest_seconds} s or {most_samples:,} "
                            "samples: cut it into sentences"
                        )
        samples = np.concatenate(blocks)
    except (av.FFmpegError, ValueError, IndexError):
        raise UnusableClipError("its audio is damaged, or the file holds none") from None
    wav = io.BytesIO()
    soundfile.write(wav, samples, rate, "FLOAT", format="WAV")
    wav.seek(0)
    return wav
