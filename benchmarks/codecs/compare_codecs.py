"""Builds a corpus in each codec, and prints the table of docs/codecs.md. Needs opusenc and opusdec.

python -m benchmarks.codecs.compare_codecs CORPUS IDS [--codecs fir voices/acero.toml] [--opus 12]

IDS lists the clips that are left out of the packs, and then copied. A recipe may stand in for a
codec, and is given this corpus. Packs that are already in --packs are used again. Opus has a
variable rate, as in opus.py.
"""

import argparse
import dataclasses
import tempfile
from pathlib import Path

import edgetts
from benchmarks.performance.speed import sentences, times_real_time
from benchmarks.support.judging import SENTENCES, judge, speak_into, tools
from benchmarks.support.opus_tools import variable_rate_copies
from edgetts.files.atomic import write_bytes
from edgetts.pack.schema import CODECS
from edgetts_tools.building.pipeline import build_pack
from edgetts_tools.building.recipe import Recipe, Source, load_recipe
from edgetts_tools.corpus import is_listed, read_corpus, read_ids

CHANGES = {
    "At half speed": {"rate": 0.5},
    "7 semitones down": {"pitch": -7},
    "7 up": {"pitch": 7},
}
COLUMNS = [
    *("", "kbit/s", "Copy: MOS", "PESQ", "STOI"),
    *("Voice: MB", "Word errors, %", "MOS", *CHANGES, "x real time"),
]


def built(codec: str, args: argparse.Namespace) -> Path:
    name, corpus = Path(codec).stem, (Source(args.corpus, minutes=args.minutes),)
    pack = args.packs / f"{args.corpus.resolve().name}-{args.minutes:g}-{name}.voice"
    if not pack.exists():
        recipe = Recipe(corpus, codec=codec) if codec in CODECS else load_recipe(Path(codec))
        args.packs.mkdir(parents=True, exist_ok=True)
        write_bytes(pack, build_pack(dataclasses.replace(recipe, corpus=corpus, exclude=args.ids)))
    return pack


def copy_cells(kilobits: float, scores: dict[str, float]) -> list[str]:
    quality = [f"{scores['mos']:.2f}", f"{scores['pesq_wb']:.2f}", f"{scores['stoi']:.3f}"]
    return [f"{kilobits:.1f}", *quality]


def voice_cells(pack: Path, text: Path, count: int, folder: Path) -> list[str]:
    lines = text.read_text("utf-8").splitlines()[:count]
    plain = judge("folder", text, speak_into(folder / "plain", pack, lines))
    changed = [
        judge("damage", speak_into(folder / name, pack, lines, **options))
        for name, options in CHANGES.items()
    ]
    with edgetts.load(pack, profile="desktop") as voice:
        speed, _ = times_real_time(voice, sentences(60))
    opinions = [f"{scores['mos']:.2f}" for scores in (plain, *changed)]
    return [f"{pack.stat().st_size / 1e6:.1f}", f"{plain['wer']:.1f}", *opinions, f"{speed:.0f}"]


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells + [""] * (len(COLUMNS) - len(cells))) + " |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("corpus", type=Path)
    add("ids", type=Path)
    add("--codecs", nargs="+", default=list(CODECS), metavar="CODEC")
    add("--opus", nargs="*", type=float, default=[6, 12, 24], metavar="KBITS")
    add("--text", type=Path, default=SENTENCES, help="what the voices read")
    add("--minutes", type=float, default=0, help="build from only this much of the corpus")
    add("--packs", type=Path, default=Path("build/codecs"), metavar="DIR")
    add("--copies-only", action="store_true", help="leave the voices' columns empty")
    add("-n", type=int, default=20, help="how many clips and sentences")
    args = parser.parse_args()
    ids = read_ids(args.ids)
    clips = [c.path for c in read_corpus(args.corpus).clips if is_listed(c.id, ids)][: args.n]
    if not clips:
        parser.error(f"{args.corpus} has none of the clips in {args.ids}")
    print_row(COLUMNS)
    print_row(["---"] * len(COLUMNS))
    with tempfile.TemporaryDirectory() as scratch:
        for codec in args.codecs:
            pack = built(codec, args)
            folder = Path(scratch, pack.stem)
            kilobits = float(tools("resynth", pack, *clips, "-o", folder / "copies").split()[0])
            scores = judge("copy", clips[0].parent, folder / "copies")
            voice = [] if args.copies_only else voice_cells(pack, args.text, args.n, folder)
            print_row([f"`{codec}`", *copy_cells(kilobits, scores), *voice])
        for wanted in args.opus:
            copies = Path(scratch, f"opus{wanted}")
            kilobits = variable_rate_copies(clips, wanted, copies)
            print_row(["Opus", *copy_cells(kilobits, judge("copy", clips[0].parent, copies))])
    print(f"\nThe originals' MOS is {scores['mos_originals']:.2f}.")


if __name__ == "__main__":
    main()
