"""Aligns phones to audio with PocketSphinx."""

import numpy as np
import pocketsphinx

from edgetts_tools.audio import resampled
from edgetts_tools.cache import Arrays

_RATE = 16000
_HOP_SECONDS = 0.01
# A frame is named by its window's start, so a boundary between frames really lies this much later.
_WINDOW_DELAY_SECONDS = 0.008
_PADDING_SECONDS = 0.15  # the search needs some silence at both ends
_BEAMS = {"beam": 1e-100, "pbeam": 1e-100, "wbeam": 1e-80}


def align(audio: np.ndarray, rate: int, words: list[list[str]]) -> Arrays:
    """Aligns words, each a list of PocketSphinx phones, to levelled audio.

    Returns `spans`, each phone's start and end in seconds, with gaps where the speaker paused, and
    `fit`, the mean acoustic score of a frame. `spans` is empty if no alignment exists.
    """
    padded = np.pad(resampled(audio, rate, _RATE), round(_PADDING_SECONDS * _RATE))
    # The models have never heard digital silence.
    padded += np.random.default_rng(0).normal(0, 1e-4, len(padded))
    samples = (np.clip(padded, -2, 2) * 16000).astype(np.int16).tobytes()

    # A decoder adapts to the noise that it has heard, so a shared one would depend on the order.
    decoder = pocketsphinx.Decoder(lm=None, dict=None, loglevel="FATAL", bestpath=False, **_BEAMS)
    names = [f"word{index}" for index in range(len(words))]
    for name, phones in zip(names, words, strict=True):
        decoder.add_word(name, " ".join(phones), False)
    spans, scores, frames = [], 0, 1
    try:
        decoder.set_align_text(" ".join(names))
        _decode(decoder, samples)
        decoder.set_alignment()
        _decode(decoder, samples)
        for word in decoder.get_alignment():
            if word.name in names:
                spans += [(phone.start, phone.start + phone.duration) for phone in word]
            # True silence fits well at any length, and would hide a poor fit of the speech.
            if word.name in names or word.score < -50 * word.duration:
                scores, frames = scores + word.score, frames + word.duration
    except RuntimeError:
        spans = []
    if len(spans) != sum(map(len, words)):
        spans = []
    seconds = np.array(spans).reshape(-1, 2) * _HOP_SECONDS
    return {
        "spans": np.clip(seconds + _WINDOW_DELAY_SECONDS - _PADDING_SECONDS, 0, len(audio) / rate),
        "fit": np.array(scores / frames),
    }


def _decode(decoder: pocketsphinx.Decoder, samples: bytes) -> None:
    decoder.start_utt()
    decoder.process_raw(samples, full_utt=True)
    decoder.end_utt()
