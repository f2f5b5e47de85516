"""Keeps each measurement on disk, named by all that it depends on, so that a run resumes."""

import json
import sys
import tempfile
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from benchmarks.support.judging import scorer_identity
from benchmarks.support.peers import arm, host, quality
from benchmarks.support.peers.system import System
from edgetts.files.atomic import write_bytes
from edgetts_tools.cache import cache_folder, digest, source_digest

Figures = dict[str, float]
STEPS = ("quality", "host", "arm")


@dataclass
class Row:
    """One system's figures. `instructions` holds those for each board that it was run on."""

    system: System
    figures: Figures
    instructions: dict[arm.Board, Figures] = field(default_factory=dict)


class Results:
    def __init__(self, lines: list[str], fresh_steps: Collection[str]) -> None:
        self._lines, self._fresh_steps = lines, fresh_steps
        self._methods = {
            "quality": scorer_identity(),
            "host": digest(source_digest(host.__file__), host.processor()),
            "arm": source_digest(arm.__file__, arm.PLUGIN_SOURCE),
        }

    def on_host(self, system: System) -> Row:
        size = {"voice_mb": sum(path.stat().st_size for path in system.voice_files) / 1e6}
        cost = self._kept("host", system, host.measure)
        return Row(system, size | cost | self._kept("quality", system, quality.measure))

    def on_board(self, system: System, board: arm.Board) -> Figures:
        return self._kept("arm", system, partial(arm.measure, board), board.label)

    def _kept(
        self,
        step: str,
        system: System,
        measure: Callable[[System, list[str], Path], Figures],
        label: str = "",
    ) -> Figures:
        # Paths say only where a system is installed.
        options = [word for word in system.command if not Path(word).is_absolute()]
        key = digest(self._methods[step], label, system.version, *options, *self._lines)
        path = cache_folder("comparison") / f"{step}-{key}.json"
        if step in self._fresh_steps or not path.exists():
            print(f"Measuring {system.name}: {label or step}", file=sys.stderr)
            with tempfile.TemporaryDirectory() as folder:
                write_bytes(path, json.dumps(measure(system, self._lines, Path(folder))).encode())
        return json.loads(path.read_text())
