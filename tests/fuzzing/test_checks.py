"""The fuzzer's own alarms go off."""

import subprocess
import sys
from pathlib import Path

from fuzz.runner import run_worker

WORKER = """
import ctypes, sys
from edgetts.errors import KernelError, PackError
from fuzz.worker import run_case

def fail(error):
    raise error

def spin():
    while True:
        pass

cases = [
    lambda: None,
    lambda: fail(PackError("clear")),
    lambda: fail(KernelError("vague")),
    lambda: [][0],
    lambda: print("complaint", file=sys.stderr),
    lambda: ctypes.string_at(0),
    spin,
]
for seed in sys.argv[1:]:
    run_case(cases[int(seed)], 0.3)
"""


def test_each_way_of_failing_is_reported_with_its_seed():
    command = [sys.executable, "-c", WORKER]
    results = [*run_worker(command, range(7)), *run_worker(command, [6])]
    assert [result.seed for result in results] == list(range(7))
    assert [result.outcome for result in results] == ["accepted", "refused"] + 5 * ["faulty"]
    for result, word in zip(
        results[2:], ["vague", "IndexError", "complaint", "SIGSEGV", "hung"], strict=True
    ):
        assert word in result.detail


def test_the_kernels_checks_catch_planted_faults():
    # The index to read of 4, the one to write of 512, a slice's end, and a value to round.
    expected = {
        "3 511 4 1e9": [],
        "4 0 4 0": ["index 4 of 4"],
        "-1 0 4 0": ["index -1 of 4"],
        "0 512 4 0": ["index 512 of 512"],
        "0 0 5 0": ["slice 1:5 of 4"],
        "0 0 -1 0": ["slice 1:-1 of 4"],
        "0 0 4 nan": ["nan made an integer"],
        "0 0 4 3e9": ["3e+09 made an integer"],
    }
    report = subprocess.run(
        [sys.executable, "-m", "tests.fuzzing.planted"],
        cwd=Path(__file__).parents[2],
        input="\n".join(expected),
        capture_output=True,
        text=True,
        check=True,
    ).stderr
    parts = [part.splitlines() for part in report.split("done\n")[:-1]]
    assert [[line.split(": ")[1] for line in part] for part in parts] == list(expected.values())
    assert parts[1][0].startswith("planted.py:")
