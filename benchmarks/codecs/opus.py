"""Compares a pack's codec with Opus at the same measured bit rates. Needs opusenc and opusdec.

python -m benchmarks.codecs.opus PACK AUDIO... [--rates 12 24]

Both rates are variable, and both count payload alone: Opus's audio packets without Ogg's headers
and packet lengths, and the pack's units without their offsets and the shared tables.
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks.support.judging import judge, tools
from benchmarks.support.opus_tools import variable_rate_copies


def pack_copies(pack: Path, clips: list[Path], kilobits: float, folder: Path) -> float:
    return float(tools("resynth", pack, *clips, "--bit-rate", kilobits, "-o", folder).split()[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pack", type=Path)
    parser.add_argument("clips", nargs="+", type=Path, metavar="audio")
    parser.add_argument("--rates", nargs="+", type=float, default=[12, 24], metavar="KBITS")
    args = parser.parse_args()
    if len({clip.stem for clip in args.clips}) < len(args.clips):
        parser.error("two clips share a name")
    print("| Codec | kbit/s | MOS | PESQ | MOS of the originals |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        originals = Path(scratch, "originals")
        originals.mkdir()
        for clip in args.clips:
            (originals / clip.name).symlink_to(clip.resolve())
        for kilobits in args.rates:
            ours, theirs = Path(scratch, f"pack{kilobits}"), Path(scratch, f"opus{kilobits}")
            for name, copies, measured in (
                (args.pack.stem, ours, pack_copies(args.pack, args.clips, kilobits, ours)),
                ("Opus", theirs, variable_rate_copies(args.clips, kilobits, theirs)),
            ):
                scores = judge("copy", originals, copies)
                cells = (f"{scores[key]:.2f}" for key in ("mos", "pesq_wb", "mos_originals"))
                print(f"| {name} | {measured:.1f} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
