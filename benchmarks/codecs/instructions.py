"""Counts the instructions that decoding takes on an emulated Pi Zero CPU. Needs qemu-arm and gcc.

python -m benchmarks.codecs.instructions AUDIO_FOLDER

Each codec is trained on the first 20 recordings, at 16 kHz, and copies the first 3. The count is of
the rendering kernel alone: reading the text and choosing units cost the same in any codec.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks.support.peers.arm import compiled_plugin
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.measure import frames_of, measure
from edgetts_tools.aot.library import kernel_library
from edgetts_tools.aot.targets import TARGETS
from edgetts_tools.audio import levelled
from edgetts_tools.corpus.sound import load_clip
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.encoders.round_trip import even_cuts
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes

sys.path.append(str(Path(__file__).parents[2] / "scripts" / "arm"))
from armv6 import kernels_on_arm1176

CODECS = ("fir", "fir-vq")  # the others call libm, which the emulated CPU is not given
RATE, KILOBITS, UNIT_SECONDS = 16000, 20.0, 0.045
TRAINING_CLIPS, COPIED_CLIPS = 20, 3
Clips = list[tuple[np.ndarray, Frames]]


def encoded(encoder: Any, clips: Clips, quality: float) -> tuple[np.ndarray, list[bytes]]:
    tokens = []
    for audio, frames in clips:
        cuts = even_cuts(frames, UNIT_SECONDS * RATE)
        tokens += encoder.tokens(audio, frames, cuts, np.full(len(cuts) - 1, quality))
    codes = train_codes(count_symbols(np.concatenate(tokens), encoder.code_count))
    return codes, [range_encode(unit, codes).tobytes() for unit in tokens]


def figures(codec: str, clips: Clips, library: bytes) -> tuple[float, float]:
    """Returns the kbit/s, and the instructions for each second of speech."""
    kind, copied = encoder_class(codec), clips[:COPIED_CLIPS]
    encoder = kind.train(clips, RATE, kind.Settings())
    seconds = sum(len(audio) for audio, _ in copied) / RATE

    def kilobits(quality: float) -> float:
        return sum(map(len, encoded(encoder, copied, quality)[1])) / seconds / 125

    quality = encoder.quality_for(KILOBITS, kilobits)
    codes, units = encoded(encoder, copied, quality)
    with tempfile.TemporaryDirectory() as folder:
        total = Path(folder, "total")
        plugin = {"QEMU_PLUGIN": f"{compiled_plugin(Path(folder))},to={total}"}
        with patch.dict(os.environ, plugin), kernels_on_arm1176(library):
            decode(codec, {**encoder.tables, "sample_rate": RATE, "units.codes": codes}, units)
        return kilobits(quality), int(total.read_text()) / seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("audio", type=Path)
    paths = sorted(parser.parse_args().audio.iterdir())[:TRAINING_CLIPS]
    recordings = [levelled(load_clip(path, RATE).speech, RATE) for path in paths]
    clips = [(audio, frames_of(measure(audio, RATE))) for audio in recordings]
    library = kernel_library(TARGETS["armv6"])
    print("| Codec | kbit/s | Millions of instructions for a second of speech |\n|---|---|---|")
    for codec in CODECS:
        kilobits, instructions = figures(codec, clips, library)
        print(f"| `{codec}` | {kilobits:.1f} | {instructions / 1e6:.1f} |", flush=True)


if __name__ == "__main__":
    main()
