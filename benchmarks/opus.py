"""Compares a pack's codec with Opus at the same measured bit rates. Needs opusenc and opusdec.

python benchmarks/opus.py PACK AUDIO... [--rates 12 24]

Both rates are variable, and both count payload alone: Opus's audio packets without Ogg's headers
and packet lengths, and the pack's units without their offsets and the shared tables.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

import soundfile
from judging import judge, tools

_PAGE_HEADER_BYTES = 27
_HEADER_PACKETS = 2
_FULL_SEGMENT = 255
_SET_MAX_BANDWIDTH = 4004
_BANDWIDTHS = {8000: 1101, 12000: 1102, 16000: 1103, 24000: 1104}
_FULL_BAND = 1105
_MOST_SEARCH_STEPS = 5
_CLOSE_ENOUGH = 0.005


def payload_bytes(ogg: bytes) -> int:
    """Returns the size of the audio packets in an Ogg Opus stream."""
    position = packets = total = 0
    while position < len(ogg):
        table = position + _PAGE_HEADER_BYTES
        segments = ogg[table : table + ogg[table - 1]]
        for size in segments:
            total += size if packets >= _HEADER_PACKETS else 0
            packets += size < _FULL_SEGMENT
        position = table + len(segments) + sum(segments)
    return total


def opus_stream(clip: Path, kilobits: float) -> bytes:
    # opusenc resamples to 48 kHz, so it must be told not to spend bits above the clip's band.
    rate = soundfile.info(clip).samplerate
    bandwidth = next((code for most, code in _BANDWIDTHS.items() if rate <= most), _FULL_BAND)
    options = ["--quiet", "--speech", "--set-ctl-int", f"{_SET_MAX_BANDWIDTH}={bandwidth}"]
    command = ["opusenc", *options, "--bitrate", f"{kilobits:.3f}", str(clip), "-"]
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def opus_copies(clips: list[Path], kilobits: float, folder: Path) -> float:
    """Asks Opus for whatever rate makes it deliver `kilobits`, and returns what it delivered."""
    seconds, asked = sum(soundfile.info(clip).duration for clip in clips), kilobits
    for _ in range(_MOST_SEARCH_STEPS):
        streams = [opus_stream(clip, asked) for clip in clips]
        measured = sum(map(payload_bytes, streams)) / seconds / 125
        if abs(measured / kilobits - 1) < _CLOSE_ENOUGH:
            break
        asked *= kilobits / measured
    folder.mkdir()
    for clip, stream in zip(clips, streams, strict=True):
        command = ["opusdec", "--quiet", "-", str(folder / f"{clip.stem}.wav")]
        subprocess.run(command, input=stream, check=True)
    return measured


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
                ("Opus", theirs, opus_copies(args.clips, kilobits, theirs)),
            ):
                scores = judge("copy", originals, copies)
                cells = (f"{scores[key]:.2f}" for key in ("mos", "pesq_wb", "mos_originals"))
                print(f"| {name} | {measured:.1f} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
