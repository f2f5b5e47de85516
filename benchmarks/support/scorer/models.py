"""The neural models. Each is imported on first use, because loading one takes seconds."""

import sys
from collections.abc import Iterable
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path
from typing import Any
from unittest.mock import Mock

import numpy as np
from recordings import SAMPLE_RATE, framed

_DISTILL_MOS_SAMPLES, _AUDIOBOX_SAMPLES = 122_880, 10 * SAMPLE_RATE
# Every system reaches Whisper at one level, and with some silence at each end.
_PEAK = 0.7
_SILENCE_SECONDS = 0.25
# One greedy pass is repeatable.
_DECODING = {"beam_size": 1, "temperature": 0, "without_timestamps": True}


def opinion_score(samples: np.ndarray) -> float:
    """Returns Distill-MOS's prediction, from 1 to 5."""
    import torch

    # The model would fill a shorter clip with digital silence itself.
    clip = framed(samples, _DISTILL_MOS_SAMPLES)
    with torch.inference_mode():
        return _distill_mos()(torch.tensor(clip).unsqueeze(0)).item()


def appeal(samples: np.ndarray) -> float:
    """Returns Audiobox Aesthetics' "content enjoyment", from 1 to 10."""
    import torch

    model, clip, scores = _audiobox(), torch.tensor(framed(samples)), []
    for part in clip.tensor_split(1 + len(clip) // _AUDIOBOX_SAMPLES):
        batch = part.reshape(1, 1, -1)
        with torch.inference_mode():
            scores.append(model({"wav": batch, "mask": torch.ones_like(batch).bool()})["CE"].item())
    standard = model.target_transform["CE"]
    return standard["mean"] + standard["std"] * sum(scores) / len(scores)


def transcript(
    samples: np.ndarray, whisper: str = "tiny.en", language: str = "en", most_tokens: int = 80
) -> str:
    """Returns what a Whisper model hears. `most_tokens` ends the loops that it can fall into."""
    if samples.any():
        samples = samples * (_PEAK / np.abs(samples).max())
    padded = np.pad(samples, round(_SILENCE_SECONDS * SAMPLE_RATE))
    model = _whisper(whisper)
    pieces = model.transcribe(padded, language=language, max_new_tokens=most_tokens, **_DECODING)[0]
    return " ".join(piece.text for piece in pieces)


def speaker_vector(recordings: Iterable[np.ndarray]) -> np.ndarray:
    """Returns Resemblyzer's unit vector for the speaker of all the recordings."""
    import resemblyzer

    trimmed = list(map(resemblyzer.preprocess_wav, recordings))
    return resemblyzer.VoiceEncoder(device="cpu", verbose=False).embed_speaker(trimmed)


@cache
def _distill_mos() -> Any:
    # The package imports torchaudio to read files, which is not asked of it here.
    sys.modules["torchaudio"] = Mock()
    from distillmos import ConvTransformerSQAModel

    with redirect_stdout(None):
        return ConvTransformerSQAModel().eval()


@cache
def _audiobox() -> Any:
    from audiobox_aesthetics.model.aes import AesMultiOutput

    model = AesMultiOutput.from_pretrained("facebook/audiobox-aesthetics")
    model.enable_autocast = False
    return model.eval()


@cache
def _whisper(size: str) -> Any:
    """Converts OpenAI's weights once, and keeps the result in the scorer's environment."""
    import faster_whisper
    from ctranslate2.converters import TransformersConverter

    folder = Path(sys.prefix, f"whisper-{size}")
    if not folder.exists():
        converter = TransformersConverter(f"openai/whisper-{size}", copy_files=["tokenizer.json"])
        Path(converter.convert(f"{folder}.partial", force=True)).rename(folder)
    return faster_whisper.WhisperModel(str(folder), device="cpu", compute_type="int8")
