"""edgetts-tools verify"""

import argparse

import numpy as np

from edgetts.voice import Voice
from edgetts_tools.building.summary import read_summary
from edgetts_tools.pack_writer import pack_tables
from edgetts_tools.report.describe import open_checked


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "packs", nargs="+", metavar="PACK", help="a path or an installed voice's name"
    )


def run(options: argparse.Namespace) -> None:
    for name in options.packs:
        pack = open_checked(name)
        for section, data in pack.container.sections.items():
            pack.container.verify_part(section, 0, len(data))  # first, as it says where
            pack.container.verify(section)
        for table, values in pack_tables(pack).items():
            values = np.asarray(values)
            columns = [values[field] for field in values.dtype.names or ()] or [values]
            if not all(np.isfinite(column).all() for column in columns):
                raise pack.container.damaged(f"{table!r} holds a value that is not a number")
        read_summary(pack)
        Voice(name).synthesize("1234567890")
        print(f"{name}: all {len(pack.container.sections)} sections and their tables are sound")
