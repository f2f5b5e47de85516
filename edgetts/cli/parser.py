"""The full command line, with help and error messages."""

import argparse
from typing import NoReturn

from edgetts import __version__
from edgetts.cli import devices, doctor, say, serve, speechd, voices
from edgetts.cli.abbreviations import spelt_out

# Each module has a docstring, OPTIONS and run(options).
COMMANDS = {
    "say": say,
    "serve": serve,
    "speechd": speechd,
    "voices": voices,
    "devices": devices,
    "doctor": doctor,
}
# Those of version 0.1, whose abbreviations win over any later flag's. Never add to these.
_FIRST_FLAGS = {
    "say": "file output raw sample-rate voice profile device lead-in keep-alive rate pitch "
    "pitch-range volume tension breathiness timbre persona personas speaker style ssml "
    "audio-folder lexicon events words phones",
    "serve": "http wyoming zeroconf voice profile personas lexicon token-file allow-host "
    "allow-origin max-text max-speech max-requests idle-timeout",
    "voices": "personas timbres",
    "devices": "",
    "doctor": "voice profile device",
}


class OneLineParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}; see `{self.prog} --help`\n")


def parse(arguments: list[str]) -> argparse.Namespace:
    arguments = spelt_out(arguments, _FIRST_FLAGS)
    parser = OneLineParser(prog="edgetts", description="Offline text-to-speech.")
    parser.add_argument("--version", action="version", version=f"edgetts {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        command.set_defaults(run=module.run)
        if module is say:
            command.add_argument("text", nargs="*", metavar="TEXT", help="default: standard input")
        if module is speechd:
            about = "the same as --config FILE"
            command.add_argument(
                "config", nargs="?", default=argparse.SUPPRESS, metavar="FILE", help=about
            )
        for option in module.OPTIONS:
            if option.value:
                command.add_argument(
                    *option.flags, help=option.about, metavar=option.value, type=option.convert
                )
            else:
                command.add_argument(*option.flags, help=option.about, action="store_true")
    if arguments[:1] == ["say"] and "--" not in arguments:
        return commands.choices["say"].parse_intermixed_args(arguments[1:])
    return parser.parse_args(arguments)
