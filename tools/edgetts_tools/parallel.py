"""Runs a step over many items on all cores, and shows its progress."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from joblib import Parallel, delayed, parallel_config
from tqdm import tqdm

Result = TypeVar("Result")
_QUIET_SECONDS = 20  # between updates, when they go to a log
_FEWEST_FOR_WORKERS = 24  # starting the workers takes seconds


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
    with parallel_config("loky", inner_max_num_threads=1):
        results = Parallel(workers, return_as="generator")(delayed(function)(*a) for a in arguments)
    return progress(results, label, len(arguments))
