"""`edgetts-tools record`."""

import argparse
from contextlib import suppress
from pathlib import Path

from edgetts.text.languages import plain_code
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.errors import BuildError
from edgetts_tools.recording.booth.booth import Booth
from edgetts_tools.recording.booth.script import read_script
from edgetts_tools.recording.booth.server import BoothServer
from edgetts_tools.recording.booth.takes import TAKES
from edgetts_tools.recording.folder import claimed
from edgetts_tools.recording.lines import Pronouncer

# The browser ties the microphone's permission, and takes that wait to be sent, to the port.
_USUAL_PORT = 5051


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("script", type=Path, metavar="SCRIPT", help="a text file with one sentence a line")
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the corpus to add to")
    add("--port", type=int, default=_USUAL_PORT, help=f"0 for any (default: {_USUAL_PORT})")
    add("--language", type=plain_code, default="en", metavar="CODE", help="default: en")
    add("--lexicon", type=Path, metavar="FILE", help="how the script's unusual names are said")


def run(options: argparse.Namespace) -> None:
    if not 0 <= options.port <= 65535:
        raise BuildError(f"--port is {options.port}: give 0 to 65535")
    pronouncer = Pronouncer(options.language, options.lexicon and UserLexicon.load(options.lexicon))
    script = read_script(options.script, pronouncer)
    with claimed(options.output, TAKES):
        booth = Booth(script, pronouncer, options.output)
        with BoothServer(booth, options.port) as server, suppress(KeyboardInterrupt):
            print(f"Open {server.url} in a browser, and press Ctrl+C here to stop.", flush=True)
            server.serve_forever()
        print(f"{options.output}: {booth.state()['recorded']} of {len(script)} lines are recorded")
