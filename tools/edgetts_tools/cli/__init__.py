"""The `edgetts-tools` command."""

import argparse
import io
import sys
from pathlib import Path
from types import ModuleType

from edgetts.cli.abbreviations import spelt_out
from edgetts.cli.failures import run_reporting_failures
from edgetts.cli.parser import OneLineParser
from edgetts_tools.cli.clashes import refuse_lost_inputs
from edgetts_tools.errors import BuildError

# Each is a module here with add_arguments(parser) and run(options), imported only when called.
COMMANDS = {
    "check": "show what a corpus holds, without building it",
    "build": "build a voice pack from recordings or a recipe",
    "extend": "add recordings to a finished pack",
    "resynth": "pass recordings through a pack's quantisers and decoder",
    "inspect": "show what a pack holds and where its bytes go",
    "verify": "check every checksum and table of a pack",
    "report": "write a page with samples, coverage, rejected clips and sizes",
    "script": "choose sentences to record",
    "record": "record a script in the browser, into a corpus",
    "split": "cut a long recording and its text into a corpus",
    "distill": "have a neural voice read a script into a corpus",
    "bundle": "make a wheel for a board, with its kernels and voices",
}
# Those of version 0.1, whose abbreviations win over any later flag's. Never add to these.
_FIRST_FLAGS = {
    "build": "output language codec max-size bit-rate sample-rate exclude domain speaker prosody",
    "resynth": "output bit-rate rate pitch",
    "inspect": "text speaker style",
    "verify": "",
    "report": "output text",
    "script": "output count language text exclude",
    "distill": "output kokoro piper speed model vocabulary language piper-program",
    "bundle": "profile output voice",
}


def main(arguments: list[str] | None = None) -> int:
    return run_reporting_failures("edgetts-tools", lambda: _run(arguments or sys.argv[1:]))


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = OneLineParser(prog="edgetts-tools", description="Build voices for edgetts.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, about in COMMANDS.items():
        command = commands.add_parser(name, help=about, description=about)
        if arguments[:1] == [name]:
            module = _module(name)
            module.add_arguments(command)
            command.set_defaults(run=module.run, command=name)
    return parser.parse_args(spelt_out(arguments, _FIRST_FLAGS))


def _run(arguments: list[str]) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A corpus's text may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options = parse(arguments)
        refuse_lost_inputs(options)
        options.run(options)
    except OSError as error:
        from edgetts_tools.cache import cache_error, cache_root

        is_ours = isinstance(error.filename, str) and Path(error.filename).is_relative_to(
            cache_root()
        )
        raise cache_error(error) if is_ours else error from None
    except ModuleNotFoundError as error:
        raise BuildError(
            f"{error.name} is not installed: run `pip install '.[tools]'` in the edgetts checkout"
        ) from None


def _module(command: str) -> ModuleType:
    match command:
        case "check":
            from edgetts_tools.cli import check

            return check
        case "build":
            from edgetts_tools.cli import build

            return build
        case "extend":
            from edgetts_tools.cli import extend

            return extend
        case "resynth":
            from edgetts_tools.cli import resynth

            return resynth
        case "inspect":
            from edgetts_tools.cli import inspect

            return inspect
        case "verify":
            from edgetts_tools.cli import verify

            return verify
        case "report":
            from edgetts_tools.cli import report

            return report
        case "script":
            from edgetts_tools.cli import script

            return script
        case "record":
            from edgetts_tools.cli import record

            return record
        case "split":
            from edgetts_tools.cli import split

            return split
        case "distill":
            from edgetts_tools.cli import distill

            return distill
        case "bundle":
            from edgetts_tools.cli import bundle

            return bundle
    raise KeyError(command)
