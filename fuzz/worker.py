"""Runs cases for `runner`. Its arguments are a target, a folder, a library or "", and seeds."""

import os
import signal
import sys
import traceback
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from edgetts.engine import library
from edgetts.errors import EdgeTTSError, EdgeTTSWarning, KernelError
from fuzz.parsers import PARSERS
from fuzz.runner import FAULT, NOTE, OUTCOME

# Processor time, so that a busy machine raises no false alarm. The clock catches a blocked case.
_PARSER_SECONDS, _PACK_SECONDS, _CLOCK_SECONDS = 5, 20, 300


def main() -> None:
    target, folder, library_path, *seeds = sys.argv[1:]
    library.LIBRARY_PATH = library_path or library.LIBRARY_PATH
    os.environ.pop("EDGETTS_PERSONAS", None)
    os.environ["XDG_CONFIG_HOME"] = folder
    warnings.simplefilter("ignore", EdgeTTSWarning)
    if target in PARSERS:
        case, seconds = PARSERS[target](Path(folder)), _PARSER_SECONDS
    else:
        from fuzz.packs import pack_case

        case, seconds = pack_case(Path(target), Path(folder), _note), _PACK_SECONDS
    for seed in seeds:
        run_case(partial(case, Random(f"{Path(target).name} {seed}")), seconds)


def run_case(case: Callable[[], object], seconds: float) -> None:
    # Unhandled, these signals end the process even inside a kernel.
    signal.setitimer(signal.ITIMER_PROF, seconds)
    signal.alarm(_CLOCK_SECONDS)
    outcome = "accepted"
    try:
        case()
    except Exception as error:
        is_ours = isinstance(error, EdgeTTSError) and not isinstance(error, KernelError)
        outcome = "refused" if is_ours and len(str(error).splitlines()) == 1 else FAULT
        if outcome == FAULT:
            place = traceback.extract_tb(error.__traceback__)[-1]
            print(f"{Path(place.filename).name}:{place.lineno}: {error!a:.300}")
    print(OUTCOME + outcome, flush=True)


def _note(text: str) -> None:
    print(NOTE + ascii(text)[1:-1], flush=True)


if __name__ == "__main__":
    main()
