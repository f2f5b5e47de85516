"""The `edgetts` command."""

from __future__ import annotations

import sys

from edgetts.cli.failures import run_reporting_failures
from edgetts.cli.options import quick_parse


def main(arguments: list[str] | None = None) -> int:
    return run_reporting_failures("edgetts", lambda: _run(arguments or sys.argv[1:]))


def _run(arguments: list[str]) -> None:
    if arguments[:1] == ["say"]:
        from edgetts.cli import say

        # Importing argparse costs as much as speaking a sentence, so plain calls do without it.
        if options := quick_parse(arguments[1:], say.OPTIONS):
            return say.run(options)
    from edgetts.cli.parser import parse

    options = parse(arguments)
    options.run(options)
