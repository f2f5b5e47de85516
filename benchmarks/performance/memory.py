"""Measures the memory of `edgetts say`, and what it reads of a pack that is not in the cache.

python -m benchmarks.performance.memory [VOICE...] [--large 500] [--minutes 60] [--text FILE]

Needs GNU time. Each pack is copied first, so that only the copy leaves the system's cache.
"""

import argparse
import ctypes
import mmap
import os
import shutil
import subprocess
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

import edgetts
from edgetts.pack.layout import address_of
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice

_SENTENCES = Path(__file__).parents[1] / "data" / "sentences.txt"


def say(pack: Path, lines: list[str], profile: str) -> tuple[float, float, float]:
    """Returns the peak in megabytes, the samples of speech and the seconds of CPU time."""
    text, figures = pack.with_suffix(".txt"), pack.with_suffix(".time")
    text.write_text("\n".join(lines) + "\n")
    command = ["time", "--format=%M %U %S", f"--output={figures}", sys.executable, "-P", "-m"]
    command += ["edgetts", "say", "--profile", profile, "-v", str(pack), "-f", str(text)]
    # Compiling the sources would count, so Python must be free to keep its bytecode.
    variables = {name: value for name, value in os.environ.items() if "BYTECODE" not in name}
    subprocess.run([*command, "-o", speech := pack.with_suffix(".raw")], env=variables, check=True)
    kilobytes, user, system = map(float, figures.read_text().split())
    return kilobytes * 1024 / 1e6, speech.stat().st_size / 2, user + system


def drop_from_cache(path: Path) -> None:
    with path.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    if cached_pages(path):
        sys.exit(f"{path} stays in the cache: set TMPDIR to a folder on a disk")


def cached_pages(path: Path) -> int:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY) as data:
        flags = ctypes.create_string_buffer(-(-len(data) // mmap.PAGESIZE))
        start, size = ctypes.c_void_p(address_of(data)), ctypes.c_size_t(len(data))
        if ctypes.CDLL(None).mincore(start, size, flags):
            sys.exit(f"cannot tell which pages of {path} are cached")
    return sum(flag & 1 for flag in flags.raw)


def report(name: str, pack: Path, lines: list[str], options: argparse.Namespace) -> None:
    with edgetts.load(pack) as voice:
        rate, sample = voice.sample_rate, voice.synthesize(" ".join(lines[:20]), events=False)
    count = round(60 * options.minutes / sample.seconds * len(lines[:20]))
    say(pack, lines[:20], options.profile)
    # A file that was just written is cached in the largest pieces, which is the worst case.
    peak, samples, seconds = say(pack, list(islice(cycle(lines), count)), options.profile)
    drop_from_cache(pack)
    first_peak = say(pack, lines[:1], options.profile)[0]
    pages = cached_pages(pack)
    cells = (
        f"{name}, {pack.stat().st_size / 1e6:.0f} MB",
        f"{pages:,} ({pages * mmap.PAGESIZE / 1e6:.1f} MB)",
        f"{first_peak:.1f}",
        f"{peak:.1f} over {samples / rate / 60:.0f} minutes",
        f"{samples / rate / seconds:.0f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", nargs="*", default=["heart", "tiny"], metavar="VOICE")
    parser.add_argument("--large", type=int, metavar="MB", help="add the first voice, multiplied")
    parser.add_argument("--minutes", type=float, default=60)
    parser.add_argument("--text", type=Path, default=_SENTENCES)
    parser.add_argument("--profile", default="pi-zero2")
    options = parser.parse_args()
    lines = options.text.read_text().splitlines()
    print("| Pack | Pages read for one sentence | Its peak, MB | Peak, MB | x real time |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for number, name in enumerate(options.voices):
            copy = shutil.copyfile(find_voice(name), Path(folder, f"{number}.voice"))
            report(Path(name).stem, copy, lines, options)
        if options.large:
            from benchmarks.performance.large_pack import multiplied

            small, large = Pack.open(Path(folder, "0.voice")), Path(folder, "large.voice")
            large.write_bytes(multiplied(small, options.large * 10**6 // small.container.size + 1))
            report("made up", large, lines, options)


if __name__ == "__main__":
    main()
