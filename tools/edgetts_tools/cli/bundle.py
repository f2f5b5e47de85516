"""`edgetts-tools bundle`."""

import argparse
from pathlib import Path

from edgetts.cli.failures import tell
from edgetts.cli.say import CONTROL_OPTIONS, FILE_OPTIONS
from edgetts.settings.profile import find_profile, profile_names
from edgetts_tools.bundling.bundle import bundle


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--profile",
        required=True,
        metavar="NAME|PATH",
        help=f"{', '.join(profile_names())}, or a file of your own",
    )
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="DIR", help="where the wheel goes"
    )
    parser.add_argument(
        "-v",
        "--voice",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME|PATH",
        help="the voices to include; default: the profile's",
    )
    add = parser.add_argument_group("the product's defaults, as in `edgetts say`").add_argument
    for option in CONTROL_OPTIONS:
        add(*option.flags, help=option.about, metavar=option.value, type=option.convert)
    for option in FILE_OPTIONS:
        add(*option.flags, help=option.about, metavar=option.value, type=Path)
    add("--small-speaker", action="store_true", help="louder and clearer on a tiny loudspeaker")


def run(options: argparse.Namespace) -> None:
    names = (option.name for option in (*CONTROL_OPTIONS, *FILE_OPTIONS))
    defaults = {name: value for name in names if (value := getattr(options, name)) is not None}
    profile = find_profile(options.profile)
    if options.small_speaker:
        profile = profile.changed(small_speaker=True)
    print(bundle(profile, options.output, options.voice, defaults, tell))
