"""edgetts-tools extend"""

import argparse
import dataclasses
import os
from pathlib import Path
from typing import Any

from edgetts.engine.engine import Engine
from edgetts.files.atomic import write_bytes
from edgetts.pack.container import Container
from edgetts.pack.pack import Pack
from edgetts_tools.building.extending.extension import extend_pack
from edgetts_tools.building.extending.request import Request
from edgetts_tools.building.inputs import check_inputs
from edgetts_tools.building.recipe import Recipe, Source, parse_size
from edgetts_tools.building.units.pruning import PROFILE
from edgetts_tools.errors import BuildError
from edgetts_tools.report.describe import open_checked, overview


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pack", metavar="PACK", help="a pack's path or an installed voice's name")
    add("corpora", nargs="+", type=Path, metavar="CORPUS", help="recordings of the same speaker")
    add("-o", "--output", required=True, type=Path, metavar="NEW.voice", help="may be PACK's path")
    add("--max-size", type=parse_size, metavar="SIZE", help="drop little-used units to fit in this")
    add("--bit-rate", type=float, metavar="KBITS", help="of the new speech; default: up to 48")
    add("--lexicon", type=Path, metavar="FILE", help="the lexicon that the product speaks with")
    add("--speaker", metavar="NAME", help="which of the pack's speakers it is; default: the first")
    add("--style", metavar="NAME", help="which of the pack's styles it is; default: the first")
    add("--keep-pace", action="store_true", help="do not stretch the speech to the voice's pace")
    add("--name", metavar="NAME", help="the voice's name; default: the pack's")
    add("--credits", default="", metavar="TEXT", help="to add to the pack's credits")


def run(options: argparse.Namespace) -> None:
    given: dict[str, Any] = vars(options) | {"corpora": tuple(options.corpora)}
    request = Request(**{each.name: given[each.name] for each in dataclasses.fields(Request)})
    pack = open_checked(options.pack)
    if options.output.is_dir() or not os.access(options.output.parent, os.W_OK):
        raise BuildError(f"cannot write {options.output}: name a file in a folder that exists")
    sources = tuple(Source(path, speaker="one") for path in request.corpora)
    check_inputs(Recipe(sources, lexicon=request.lexicon))
    data = extend_pack(pack, request)
    # It may replace the only copy of a pack, so it has to open first.
    extended = Pack(Container(bytearray(data), str(options.output)))
    Engine(extended, PROFILE).validate()
    write_bytes(options.output, data)
    print("\n".join(f"{name:<21}{value}" for name, value in overview(extended)))
