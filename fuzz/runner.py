"""Runs cases in a worker process, so that a crash or a hang is one more result."""

import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from fuzz.parsers import PARSERS

FAULT = "faulty"
# A worker's lines start with one of these. Whatever else it writes is a complaint.
NOTE, OUTCOME = "note: ", "outcome: "
_ROOT = Path(__file__).parents[1]
_SEEDS_A_WORKER = 2000
_KEPT_COMPLAINTS = 5


class Result(NamedTuple):
    seed: int
    outcome: str  # "accepted", "refused" or FAULT
    detail: str


def run_cases(
    target: str, seeds: Sequence[int], folder: Path, library: Path | None = None
) -> Iterator[Result]:
    """`target` is a pack's path or a parser's name. Inputs are written in `folder`."""
    target = target if target in PARSERS else str(Path(target).resolve())
    command = [sys.executable, "-m", "fuzz.worker", target, str(folder), str(library or "")]
    done = 0
    while done < len(seeds):
        for result in run_worker(command, seeds[done : done + _SEEDS_A_WORKER]):
            done += 1
            yield result


def run_worker(command: list[str], seeds: Sequence[int]) -> Iterator[Result]:
    """Yields a result for each seed, up to and with one that kills the worker."""
    waiting = iter(seeds)
    notes: list[str] = []
    complaints: dict[str, None] = {}
    with subprocess.Popen(
        [*command, *map(str, seeds)],
        cwd=_ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
    ) as worker:
        for line in map(str.rstrip, worker.stdout or ()):
            if line.startswith(OUTCOME):
                outcome = FAULT if complaints else line.removeprefix(OUTCOME)
                yield Result(next(waiting), outcome, "; ".join([*complaints, *notes]))
                notes, complaints = [], {}
            elif line.startswith(NOTE):
                notes.append(line.removeprefix(NOTE))
            elif len(complaints) < _KEPT_COMPLAINTS:
                complaints[line] = None
    if (seed := next(waiting, None)) is not None:
        yield Result(seed, FAULT, "; ".join([_death(worker.returncode), *complaints, *notes]))


def _death(status: int) -> str:
    if -status in (signal.SIGPROF, signal.SIGALRM):
        return "hung"
    return f"died of {signal.Signals(-status).name}" if status < 0 else f"exited with {status}"
