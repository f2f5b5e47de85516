"""Keeps a flag's abbreviations working when a later flag starts with the same letters."""

from collections.abc import Mapping


def spelt_out(arguments: list[str], first_flags: Mapping[str, str]) -> list[str]:
    """Returns a command line in which each abbreviation of a first flag is written in full.

    `first_flags` maps a command to the names of the long flags that it was first released with.
    Later flags are not listed: argparse matches them by whatever abbreviations are left.
    """
    if not arguments or arguments[0] not in first_flags:
        return arguments
    flags = [f"--{name}" for name in ("help", *first_flags[arguments[0]].split())]
    end = arguments.index("--") if "--" in arguments else len(arguments)
    return [_in_full(argument, flags) for argument in arguments[:end]] + arguments[end:]


def _in_full(argument: str, flags: list[str]) -> str:
    start, equals, value = argument.partition("=")
    matches = [flag for flag in flags if flag.startswith(start)] if start[2:] else []
    return matches[0] + equals + value if len(matches) == 1 else argument
