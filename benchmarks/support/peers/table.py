"""Writes the results as Markdown, between the markers of a page."""

import platform
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.support.peers import arm, host
from benchmarks.support.peers.results import Figures, Row

START, END = "<!-- results: start -->", "<!-- results: end -->"
_COUNTS = ("each further second", "each further word", "one whole sentence")


def around_results(page: Path) -> tuple[str, str]:
    """Returns the page's text before the results, and after them."""
    before, _, rest = (page.read_text("utf-8") if page.exists() else START + END).partition(START)
    if END not in rest:
        sys.exit(f"{page} needs the line {START}, and then the line {END}")
    return f"{before}{START}\n\n", f"\n\n{END}{rest.partition(END)[2]}"


def markdown(rows: list[Row]) -> str:
    versions = "; ".join(f"{row.system.name} {row.system.version}" for row in rows)
    return "\n\n".join(
        [
            _main_table(rows),
            "Millions of instructions under QEMU on 32-bit ARM:",
            _arm32_table(rows),
            f"Host: {host.processor()}, Python {platform.python_version()}. Versions: {versions}.",
        ]
    )


def _main_table(rows: list[Row]) -> str:
    heads = [
        "",
        "Predicted MOS",
        "Predicted appeal",
        "Word errors, %",
        "Voice, MB",
        "Peak memory, MB",
    ]
    heads += ["x real time, one host core"]
    heads += [f"M arm64 instructions under QEMU: {_COUNTS[0]}", *map(str.capitalize, _COUNTS[1:])]
    cells = (
        [
            row.system.name,
            "{mos:.2f} ± {mos_ci95:.2f}".format_map(row.figures),
            "{appeal:.2f} ± {appeal_ci95:.2f}".format_map(row.figures),
            "{wer:.1f} ± {wer_ci95:.1f}".format_map(row.figures),
            f"{row.figures['voice_mb']:.1f}",
            f"{row.figures['peak_mb']:.0f}",
            f"{float(format(row.figures['times_real_time'], '.2g')):,g}",
            *_millions(row.instructions.get(arm.ARM64)),
        ]
        for row in rows
    )
    return _table(heads, cells)


def _arm32_table(rows: list[Row]) -> str:
    cells = (
        [f"{row.system.name}, {board.label}", *_millions(counts)]
        for board in arm.ARM32
        for row in rows
        if (counts := row.instructions.get(board))
    )
    return _table(["", *map(str.capitalize, _COUNTS)], cells)


def _millions(counts: Figures | None) -> list[str]:
    if counts is None:
        return ["not counted"] * len(_COUNTS)
    further = [f"{counts[each] / 1e6:.1f}" for each in ("second", "word")]
    return [*further, f"{counts['sentence'] / 1e6:.0f}"]


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))
