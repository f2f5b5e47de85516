"""Measures edgetts beside Flite, eSpeak NG, Festival and Piper, for docs/comparison.md.

Needs Debian, and names any of its packages that are missing. Installs Piper and the scorer in the
cache, unless $PIPER_PYTHON and $SCORER_PYTHON name interpreters that have them.
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks.support.peers import arm, debian, host, others, ours, plot, table
from benchmarks.support.peers.results import STEPS, Results, Row
from edgetts.engine.library import LIBRARY_PATH
from edgetts.files.atomic import write_bytes
from edgetts_tools.aot.library import kernel_library
from edgetts_tools.aot.targets import TARGETS

SENTENCES = Path(__file__).with_name("data") / "comparison.txt"
PAGE = Path(__file__).parents[1] / "docs" / "comparison.md"


def measure_ours(results: Results) -> list[Row]:
    # Bundling opens each pack with this checkout's kernels, which may be out of date.
    write_bytes(LIBRARY_PATH, kernel_library(TARGETS["host"]))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        rows = [*map(results.on_host, ours.bundled(arm.ARM64.profile, folder, target="host"))]
        for board in (arm.ARM64, *arm.ARM32):
            for row, system in zip(rows, ours.bundled(board.profile, folder), strict=True):
                row.instructions[board] = results.on_board(system, board)
    return rows


def measure_others(results: Results) -> list[Row]:
    large = [*map(others.piper, others.PIPER_VOICES), others.festival()]
    small = [*map(results.on_host, (others.flite("kal16"), others.flite("slt"), others.espeak()))]
    for row in small:
        row.instructions[arm.ARM64] = results.on_board(row.system, arm.ARM64)
    small[0].instructions[arm.ARMV7] = results.on_board(small[0].system, arm.ARMV7)
    return [*map(results.on_host, large), *small]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=PAGE,
        help="the page; the plot goes beside it",
    )
    parser.add_argument(
        "--fresh", nargs="*", choices=STEPS, help="ignore stored results: of these steps, or of all"
    )
    args = parser.parse_args()
    table.around_results(args.output)  # Refuses a page without markers before the long work.
    args.output.parent.mkdir(parents=True, exist_ok=True)
    debian.require(*others.DEBIAN_PACKAGES, *host.DEBIAN_PACKAGES, *arm.DEBIAN_PACKAGES)

    fresh_steps = () if args.fresh is None else args.fresh or STEPS
    results = Results(SENTENCES.read_text("utf-8").splitlines(), fresh_steps)
    rows = measure_ours(results) + measure_others(results)

    text = table.markdown(rows)
    write_bytes(args.output, text.join(table.around_results(args.output)).encode())
    plot.draw(rows, args.output.with_suffix(".svg"))
    print(text)


if __name__ == "__main__":
    main()
