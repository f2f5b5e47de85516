"""The `edgetts` command."""

import gc
import os
import sys


def program() -> None:
    """Runs `main` as the whole life of a process, which lets it start and end sooner."""
    from edgetts.cli.importer import install

    is_say = sys.argv[1:2] == ["say"]
    if is_say:
        gc.disable()  # imports leave no garbage; `say` turns it on again
        install()
    status = main()
    # Taking the interpreter apart costs as much as a sentence, and `main` has flushed its output.
    has_company = {"threading", "atexit"} & sys.modules.keys() or sys.gettrace() or sys.getprofile()
    if is_say and not status and not has_company:
        os._exit(0)
    sys.exit(status)


def main(arguments: list[str] | None = None) -> int:
    from edgetts.cli.failures import run_reporting_failures

    return run_reporting_failures("edgetts", lambda: _run(arguments or sys.argv[1:]))


def _run(arguments: list[str]) -> None:
    if arguments[:1] == ["say"]:
        from edgetts.cli import say
        from edgetts.cli.options import quick_parse

        # Importing argparse costs as much as speaking a sentence, so plain calls do without it.
        if options := quick_parse(arguments[1:], say.OPTIONS):
            return say.run(options)
    from edgetts.cli.parser import parse

    options = parse(arguments)
    options.run(options)
