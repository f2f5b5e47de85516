"""Compares packs of one speaker in different codecs, beside Opus. Needs opusenc and opusdec.

python -m benchmarks.codecs.compare_codecs AUDIO_FOLDER IDS PACK... [--opus 12 24]
"""

import argparse
import tempfile
from pathlib import Path

import edgetts
from benchmarks.performance.speed import sentences, times_real_time
from benchmarks.support.judging import SENTENCES, judge, speak_into, tools
from benchmarks.support.opus_tools import constant_rate_copies

CHANGES = {"plain": {}, "half speed": {"rate": 0.5}, "-7": {"pitch": -7}, "+7": {"pitch": 7}}


def changed_scores(pack: Path, folder: Path, count: int) -> dict[str, float]:
    lines, scores = SENTENCES.read_text().splitlines()[:count], {}
    for name, options in CHANGES.items():
        spoken = speak_into(folder / name, pack, lines, **options)
        scores[name] = judge("mos", spoken)["mos"]
    return scores


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("audio", type=Path)
    parser.add_argument("ids", type=Path)
    parser.add_argument("packs", nargs="*", type=Path)
    parser.add_argument("--opus", nargs="*", type=float, default=[6, 12, 24], metavar="KBITS")
    parser.add_argument("-n", type=int, default=20, help="how many clips and sentences")
    args = parser.parse_args()
    clips = [next(args.audio.glob(f"{name}.*")) for name in args.ids.read_text().split()[: args.n]]
    with tempfile.TemporaryDirectory() as scratch:
        for kilobits in args.opus:
            copies = constant_rate_copies(clips, kilobits, Path(scratch, f"opus{kilobits}"))
            print(f"Opus {kilobits} kbit/s", judge("copy", args.audio, copies), flush=True)
        for pack in args.packs:
            folder = Path(scratch, pack.stem)
            rate = tools("resynth", pack, *clips, "-o", folder / "copies").strip()
            print(pack.name, rate, judge("copy", args.audio, folder / "copies"))
            speed, _ = times_real_time(edgetts.load(pack, profile="desktop"), sentences(60))
            print(
                f"  {speed:.0f} x real time; mos", changed_scores(pack, folder, args.n), flush=True
            )


if __name__ == "__main__":
    main()
