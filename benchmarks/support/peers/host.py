"""Measures speed and memory on this machine."""

import platform
import re
import resource
from pathlib import Path
from typing import NamedTuple

from benchmarks.support.peers.system import System

DEBIAN_PACKAGES = ("time",)
# Other work can only slow a run, so the quickest of several is kept. Long runs vary less.
_MOST_RUNS, _ENOUGH_CPU_SECONDS = 9, 5


class _Run(NamedTuple):
    cpu_seconds: float
    speech_seconds: float
    peak_bytes: int


def processor() -> str:
    named = re.search(r"^model name\s*: (.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return named[1] if named else platform.machine()


def measure(system: System, lines: list[str], folder: Path) -> dict[str, float]:
    """Takes the first line's cost from that of all the lines, which leaves out starting up."""
    one, every = (_quickest(system, text, folder) for text in (lines[:1], lines))
    speed = (every.speech_seconds - one.speech_seconds) / (every.cpu_seconds - one.cpu_seconds)
    return {"times_real_time": speed, "peak_mb": every.peak_bytes / 1e6}


def _quickest(system: System, lines: list[str], folder: Path) -> _Run:
    runs: list[_Run] = []
    while len(runs) < _MOST_RUNS and sum(run.cpu_seconds for run in runs) < _ENOUGH_CPU_SECONDS:
        runs.append(_run(system, lines, folder))
    return min(runs)


def _run(system: System, lines: list[str], folder: Path) -> _Run:
    # A direct child's peak would start from this process's memory, so a small parent comes between.
    peak = folder / "peak"
    launcher = ["time", "--format=%M", f"--output={peak}", system.command[0]]
    before = _children_cpu_seconds()
    seconds = system.speak(lines, folder / "speech.wav", launcher)
    return _Run(_children_cpu_seconds() - before, seconds, 1024 * int(peak.read_text()))


def _children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
