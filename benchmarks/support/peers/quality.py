"""Scores a system's reading of each sentence."""

from pathlib import Path

from benchmarks.support.judging import judge
from benchmarks.support.peers.system import System


def measure(system: System, lines: list[str], folder: Path) -> dict[str, float]:
    system.speak_each(lines, folder)
    (text := folder / "lines.txt").write_text("\n".join(lines), "utf-8")
    return judge("folder", text, folder)
