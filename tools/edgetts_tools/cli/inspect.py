"""edgetts-tools inspect"""

import argparse
import itertools
from pathlib import Path

import numpy as np

from edgetts.engine.engine import attribute_numbers
from edgetts.pack.pack import Pack
from edgetts.settings.controls import Controls
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.building.labelling.takes import MAX_PHRASE_PHONES
from edgetts_tools.building.units.pruning import count_choices
from edgetts_tools.corpus import read_lines
from edgetts_tools.errors import BuildError
from edgetts_tools.pack_writer import pack_tables
from edgetts_tools.report.describe import open_checked, overview, section_sizes


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pack", metavar="PACK", help="a pack's path or an installed voice's name")
    parser.add_argument(
        "--text", type=Path, metavar="FILE", help="also show whose units would speak this text"
    )
    parser.add_argument("--speaker", metavar="NAME", help="the speaker to ask for in --text")
    parser.add_argument("--style", metavar="NAME", help="the style to ask for in --text")


def run(options: argparse.Namespace) -> None:
    pack = open_checked(options.pack)
    rows = overview(pack)
    if options.text:
        controls = Controls(speaker=options.speaker, style=options.style)
        rows += _chosen_shares(pack, options.text, controls)
    for label, value in rows:
        print(f"{label:<21}{value}")
    print()
    for name, size in section_sizes(pack):
        print(f"{name:<26}{size:>12,}{size / pack.container.size:>8.1%}")


def _chosen_shares(pack: Pack, text: Path, controls: Controls) -> list[tuple[str, str]]:
    attribute_numbers(pack, controls)
    reader = Reader.of_pack(pack, max_phones=MAX_PHRASE_PHONES)
    items = itertools.chain.from_iterable(
        reader.read(x, controls=controls) for x in read_lines(text)
    )
    phrases = [(item, 1.0) for item in items if isinstance(item, Phrase)]
    if not phrases:
        raise BuildError(f"{text} has nothing to say: give a file of sentences")
    counts = count_choices(pack, phrases, "Selecting")
    attributes = pack_tables(pack)["units.traits"]["attribute"]
    shares = np.bincount(attributes, counts / counts.sum(), len(pack.speakers) * len(pack.styles))
    table = shares.reshape(len(pack.speakers), -1)
    return [
        (label, ", ".join(f"{name} {share:.1%}" for name, share in zip(names, sums, strict=True)))
        for label, names, sums in (
            ("Chosen speakers", pack.speakers, table.sum(axis=1)),
            ("Chosen styles", pack.styles, table.sum(axis=0)),
        )
    ]
