"""Measures a build's time and peak memory as a corpus is repeated.

python -m benchmarks.performance.build_scale CORPUS 1 6

The copies have the same content, so they share one cached analysis. What this measures is the rest
of the build. Analysis handles each clip alone, so its time is in proportion to the corpus.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def tree_megabytes(process: int) -> float:
    """Returns the resident memory of a process and all its descendants."""
    try:
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        lists = [path.read_text() for path in Path(f"/proc/{process}/task").glob("*/children")]
    except OSError:
        return 0
    return pages * 4096 / 1e6 + sum(tree_megabytes(int(child)) for child in " ".join(lists).split())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus")
    parser.add_argument("copies", nargs="+", type=int)
    args = parser.parse_args()
    for copies in args.copies:
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "edgetts_tools", "build", *[args.corpus] * copies]
            start, peak = time.monotonic(), 0.0
            with subprocess.Popen([*command, "-o", f"{folder}/scale.voice"]) as build:
                while build.poll() is None:
                    peak = max(peak, tree_megabytes(build.pid))
                    time.sleep(0.1)
            if build.returncode:
                sys.exit(build.returncode)
            print(f"{copies} copies: {time.monotonic() - start:.0f} s, {peak:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
