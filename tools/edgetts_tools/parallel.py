"""Runs a step over many items on all cores, and shows its progress."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from typing import Any, TypeVar

from joblib import Parallel, delayed, parallel_config
from tqdm import tqdm

from edgetts_tools.errors import BuildError

Result = TypeVar("Result")
_QUIET_SECONDS = 20  # between updates, when they go to a log
_FEWEST_FOR_WORKERS = 24  # starting the workers takes seconds
_WATCH_SECONDS = 0.2

# A process of joblib's tidies up after a killed command. It inherits this, and does so quietly.
sys.warnoptions.append("ignore:resource_tracker")


def note(message: str) -> None:
    tqdm.write(message, file=sys.stderr)


def progress(items: Iterable[Result], label: str, total: int | None = None) -> Iterator[Result]:
    interval = 0.2 if sys.stderr.isatty() else _QUIET_SECONDS
    layout = "{desc:<22}{percentage:3.0f}% |{bar:24}| {elapsed}, {remaining} left"
    yield from tqdm(items, label, total, mininterval=interval, maxinterval=60, bar_format=layout)


def parallel_map(
    function: Callable[..., Result], arguments: Sequence[tuple[Any, ...]], label: str
) -> Iterator[Result]:
    """Yields function(*each) in order."""
    workers = -1 if len(arguments) >= _FEWEST_FOR_WORKERS else 1
    with parallel_config(
        "loky", inner_max_num_threads=1, initializer=_follow_parent, initargs=(os.getpid(),)
    ):
        results = Parallel(workers, return_as="generator")(delayed(function)(*a) for a in arguments)
    return progress(_explaining_deaths(results), label, len(arguments))


def _explaining_deaths(results: Iterable[Result]) -> Iterator[Result]:
    try:
        yield from results
    except BrokenExecutor:
        raise BuildError(
            "a worker was killed, most likely for lack of memory: close other programs or set "
            "LOKY_MAX_CPU_COUNT=1, and run this again to go on from where it stopped"
        ) from None


def _follow_parent(parent: int) -> None:
    """Ends a worker when the command does, even if that is killed outright."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_WATCH_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
