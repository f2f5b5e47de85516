"""Splits a voice's loss by stage: its source, selection, prosody modification and quantisation.

python -m benchmarks.sound.stages RECIPE.toml [--source FOLDER] [--text FILE] [-o PACK]

It builds the recipe, and plays the same chosen units three ways. "Uncompressed" is the codec's
highest quality. FOLDER holds the teacher or speaker reading the same text.
"""

import argparse
import json
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from threadpoolctl import threadpool_limits

import edgetts
from benchmarks.support.judging import SENTENCES, judge
from benchmarks.support.planning import plans, rendered
from edgetts.engine.engine import Engine
from edgetts.pack.container import Container
from edgetts.pack.pack import Pack
from edgetts_tools.building.material import gather
from edgetts_tools.building.pipeline import Packer
from edgetts_tools.building.recipe import load_recipe
from edgetts_tools.pack_writer import pack_bytes, pack_tables


def uncompressed(pack: Pack, packer: Packer, units: list[int]) -> Pack:
    """Returns the pack with these units encoded again at the highest quality, and no others."""
    qualities = np.full(len(packer.encoder.inventory.take), np.nan)
    qualities[packer.unit_numbers[units]] = packer.encoder.encoder.quality_range[1]
    codes = packer.encoder.train_codes(qualities)
    encoded = packer.encoder.encode(qualities, codes)
    frames = [encoded.get(number, b"") for number in packer.unit_numbers.tolist()]
    seconds = packer.encoder.inventory.seconds[list(encoded)].sum()
    print(f"Uncompressed is {sum(map(len, frames)) / seconds / 125:.0f} kbit/s")
    tables = pack_tables(pack) | {
        "units.codes": codes,
        "units.offsets": np.cumsum([0, *map(len, frames)]),
        "units.frames": np.frombuffer(b"".join(frames), np.uint8),
    }
    return Pack(Container(bytearray(pack_bytes(pack.meta, {}, tables)), "uncompressed"))


def speak(pack: Pack, voice: edgetts.Voice, line: str, modifies: bool) -> np.ndarray:
    engine, parts = Engine(pack, voice.profile), []
    for phrase, steps in plans(engine, voice, line):
        for step in () if modifies else steps:
            step.stretch, step.smoothing, step.shift[:], step.bend[:] = 1, 0, (0, 0), (0, 0)
        parts.append(rendered(engine))
        parts.append(bytes(2 * round(phrase.pause * pack.sample_rate)))
    return np.frombuffer(b"".join(parts[:-1]), np.int16)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recipe", type=Path)
    parser.add_argument("--source", type=Path, metavar="FOLDER")
    parser.add_argument("--text", type=Path, default=SENTENCES)
    parser.add_argument("-o", "--output", type=Path, metavar="PACK", help="keep the pack")
    args = parser.parse_args()
    lines, recipe = args.text.read_text().splitlines(), load_recipe(args.recipe)
    with tempfile.TemporaryDirectory() as temporary:
        path = args.output or Path(temporary, "built.voice")
        with threadpool_limits(1):
            packer = Packer(recipe, gather(recipe))
            path.write_bytes(packer.pack())
        pack, voice = Pack.open(path), edgetts.load(path, profile="desktop")
        engine = Engine(pack, voice.profile)
        units = [s.unit for line in lines for _, steps in plans(engine, voice, line) for s in steps]
        exact = uncompressed(pack, packer, units)
        if args.source:
            print("source", json.dumps(judge("folder", args.text, args.source)))
        for stage, played, modifies in (
            ("selection", exact, False),
            ("prosody modification", exact, True),
            ("quantisation", pack, True),
        ):
            for number, line in enumerate(lines):
                samples = speak(played, voice, line, modifies)
                soundfile.write(Path(temporary, f"{number:04d}.wav"), samples, pack.sample_rate)
            print(stage, json.dumps(judge("folder", args.text, temporary)), flush=True)


if __name__ == "__main__":
    main()
