"""`edgetts-tools bundle`."""

import argparse
import sys
from pathlib import Path

from edgetts.settings.profile import find_profile, profile_names
from edgetts_tools.bundling.bundle import bundle


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--profile",
        required=True,
        metavar="NAME|PATH",
        help=f"{', '.join(profile_names())}, or a file of your own",
    )
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="DIR")
    parser.add_argument(
        "-v",
        "--voice",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME|PATH",
        help="the voices to include; default: the profile's",
    )


def run(options: argparse.Namespace) -> None:
    profile = find_profile(options.profile)
    if sys.stderr.isatty():
        print(f"Compiling for {profile.target}. The first time is slow.", file=sys.stderr)
    print(bundle(profile, options.output, options.voice))
