"""Extends a voice with each product's phrases, and scores it against the teacher's own reading.

python -m benchmarks.sound.products [TEMPLATES...] [--voice PACK] [--general FILE] [--folder DIR]

The teacher reads each product's script, and some fillings that the script lacks. The first lines
of FILE show what the extension does to other text. Scores are kept, so a second run is quick.
"""

import argparse
import os
import resource
import shutil
import tempfile
from pathlib import Path
from unittest import mock

import numpy as np
import soundfile

from benchmarks.support.judging import SENTENCES, judge, scorer_identity, speak_into, tools
from edgetts.settings.catalogue import find_voice
from edgetts_tools.cache import cached_arrays, digest, source_digest
from edgetts_tools.corpus import read_corpus, read_lines
from edgetts_tools.corpus.templates import draw_fillings, read_templates

PRODUCTS = sorted((SENTENCES.parent / "products").glob("*.txt"))
_FILLINGS, _GENERAL_LINES = 20, 40


def report(label: str, folder: Path) -> None:
    def score() -> dict[str, np.ndarray]:
        return {name: np.array(value) for name, value in judge("mos", folder).items()}

    clips = sorted(folder.iterdir())
    scores = cached_arrays("scores", digest(scorer_identity(), source_digest(*clips)), score)
    figures = ", ".join(f"{name} {scores[name]:.3f}" for name in ("appeal", "mos"))
    print(f"  {label}: {figures} ({len(clips)} lines)", flush=True)


def teacher_reading(lines: list[str], folder: Path, teacher: list[str]) -> dict[str, Path]:
    """Makes `folder` a corpus of the lines, and returns each one's clip."""
    folder.with_suffix(".txt").write_text("".join(f"{line}\n" for line in lines), "utf-8")
    tools("distill", folder.with_suffix(".txt"), *teacher, "-o", folder)
    return {clip.text: clip.path for clip in read_corpus(folder).clips}


def timed_extension(voice: str, corpus: Path, pack: Path) -> float:
    """Returns the CPU seconds of all its processes, with nothing analysed beforehand."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with tempfile.TemporaryDirectory() as cache, mock.patch.dict(os.environ, EDGETTS_CACHE=cache):
        tools("extend", voice, corpus, "-o", pack)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(product: Path, folder: Path, args: argparse.Namespace) -> Path:
    """Prints a product's figures, and returns its pack."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    tools("script", "--templates", product, "-o", folder / "script.txt")
    script, templates = read_lines(folder / "script.txt"), read_templates(product)
    unseen = draw_fillings(templates, _FILLINGS, seed=1, unlike=script)
    teacher = ["--kokoro", args.kokoro, "--speed", args.speed, "--jobs", args.jobs]
    recorded = teacher_reading(script, folder / "corpus", teacher)

    pack = folder / f"{product.stem}.voice"
    seconds = timed_extension(args.voice, folder / "corpus", pack)
    minutes = sum(soundfile.info(path).duration for path in recorded.values()) / 60
    added = pack.stat().st_size - os.path.getsize(find_voice(args.voice))
    print(f"{product.stem}: {minutes:.1f} minutes, {added / 1e6:.2f} MB, {seconds:.0f} CPU-seconds")

    fixed = [template.fixed_text for template in templates if template.is_fixed]
    for kind, lines in (("fixed", fixed), ("unseen", unseen)):
        teacher_reading(lines, folder / kind, teacher)
        report(f"{kind}, teacher", folder / kind / "wavs")
        report(f"{kind}, extended", speak_into(folder / f"{kind}-extended", pack, lines))
        if args.before:
            report(f"{kind}, before", speak_into(folder / f"{kind}-before", args.voice, lines))
    return pack


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("products", nargs="*", type=Path, default=PRODUCTS, metavar="TEMPLATES")
    add("--voice", default="heart", metavar="PACK")
    add("--kokoro", default="af_heart", metavar="STYLE", help="the voice's teacher")
    add("--speed", default="0.92", help="the speed at which it read the voice's corpus")
    add("--jobs", default=str(os.cpu_count()), help="lines for the teacher to read at once")
    add("--general", type=Path, default=SENTENCES, metavar="FILE")
    add("--before", action="store_true", help="also score the phrases in the voice as it was")
    add("--folder", type=Path, default=Path("build/products"), metavar="DIR")
    args = parser.parse_args()
    general = read_lines(args.general)[:_GENERAL_LINES]
    for product in args.products:
        pack = measure(product, args.folder / f"{product.stem}-speech", args)
        report("other text, extended", speak_into(pack.parent / "general", pack, general))
        report("other text, before", speak_into(pack.parent / "before", args.voice, general))


if __name__ == "__main__":
    main()
