"""Runs seeded cases of damaged input, and lists those that end in neither a result nor an error.

Run it again to resume: the cases that have passed are skipped.
"""

import argparse
import json
import resource
import sys
from collections import Counter
from pathlib import Path
from zlib import crc32

from edgetts.cli.failures import run_reporting_failures
from edgetts.errors import EdgeTTSError
from edgetts.voice import Voice
from fuzz.parsers import PARSERS
from fuzz.runner import FAULT, Result, run_cases


def main() -> None:
    options = _options()
    folder = options.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    library = _checked_library(folder) if options.checked else None
    seeds = range(options.first, options.first + options.count)
    totals: Counter[str] = Counter()
    for target in options.targets or PARSERS:
        log = folder / f"{_identity(target)}{'.checked' if library else ''}.jsonl"
        outcomes = {r.seed: r.outcome for r in _logged(log) if r.seed in seeds}
        waiting = [seed for seed in seeds if outcomes.get(seed, FAULT) == FAULT]
        with log.open("a") as file:
            for result in run_cases(target, waiting, folder, library):
                print(json.dumps(result), file=file, flush=True)
                outcomes[result.seed] = result.outcome
                if result.outcome == FAULT:
                    print(f"{target}, seed {result.seed}: {result.detail}", flush=True)
        print(f"{target}: {_summary(Counter(outcomes.values()))}", flush=True)
        totals.update(outcomes.values())
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"all: {_summary(totals)}; {usage.ru_utime + usage.ru_stime:.0f} CPU-s in this run")
    if totals[FAULT]:
        raise EdgeTTSError("some cases failed; repeat one with --first SEED --count 1")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
    parser.add_argument(
        "targets", nargs="*", help=f"packs' paths, or any of {', '.join(PARSERS)} (the default)"
    )
    parser.add_argument("--count", type=int, default=2000, help="cases for each target")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--checked", action="store_true", help="use kernels with bounds checks")
    parser.add_argument(
        "--folder", type=Path, default=Path("build/fuzz"), help="for logs and the last input"
    )
    return parser.parse_args()


def _checked_library(folder: Path) -> Path:
    from fuzz.checked_library import checked_library

    path = folder / "checked.so"
    path.write_bytes(checked_library())
    return path


def _identity(target: str) -> str:
    """A pack that has been built again starts a new log."""
    if target in PARSERS:
        return target
    Voice(Path(target)).close()  # or else every mutant would pass by being refused
    return f"{Path(target).stem}-{crc32(Path(target).read_bytes()):08x}"


def _logged(log: Path) -> list[Result]:
    lines = log.read_text().splitlines() if log.exists() else []
    return [Result(*json.loads(line)) for line in lines]


def _summary(counts: Counter[str]) -> str:
    kinds = ", ".join(f"{counts[kind]} {kind}" for kind in ("accepted", "refused", FAULT))
    return f"{counts.total()} cases: {kinds}"


if __name__ == "__main__":
    sys.exit(run_reporting_failures("fuzz", main))
