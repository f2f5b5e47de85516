"""Plots mos and appeal against the hours read and the megabytes kept.

python -m benchmarks.sound.sizes RECIPE TEXT WORK_FOLDER -o sizes.svg

One curve keeps all of the corpus's first hours. The other prunes the whole corpus. Every pack has
the same models and the same bit rate, so that only the units differ.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from benchmarks.support.judging import judge, speak_into
from edgetts_tools.building.material import Material, gather
from edgetts_tools.building.pipeline import Packer
from edgetts_tools.building.recipe import load_recipe

KILOBITS = 28.0
HOURS = (0.5, 1, 2)
MEGABYTES = (30, 15, 7)  # of units, near what those hours take


class Point(NamedTuple):
    hours: float
    is_pruned: bool
    megabytes: float
    mos: float
    appeal: float


def inventories(material: Material, packer: Packer) -> Iterator[tuple[float, bool, np.ndarray]]:
    """Yields the hours read, whether they are pruned, and the units."""
    read = np.cumsum([take.seconds for take in material.takes]) / 3600
    for hours in (*(each for each in HOURS if each < read[-1]), read[-1]):
        yield hours, False, material.usable & (read[material.inventory.take] <= hours)
    kept = material.usable
    for megabytes in MEGABYTES:
        kept, _ = packer.pruned(kept, megabytes * 1e6, KILOBITS)
        yield read[-1], True, kept


def measured(hours: float, is_pruned: bool, pack: Path, text: Path) -> Point:
    scores = judge("mos", speak_into(pack.with_suffix(""), pack, text.read_text().splitlines()))
    return Point(hours, is_pruned, pack.stat().st_size / 1e6, scores["mos"], scores["appeal"])


def plot(points: list[Point], output: Path) -> None:
    whole = [point for point in points if not point.is_pruned]
    pruned = [whole[-1], *(point for point in points if point.is_pruned)]
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    for axes, name in zip(figure.subplots(1, 2), ("mos", "appeal"), strict=True):
        for curve, label in ((whole, "all kept"), (pruned, f"pruned from {whole[-1].hours:.1f} h")):
            sizes = [point.megabytes for point in curve]
            axes.semilogx(sizes, [getattr(point, name) for point in curve], "o-", label=label)
        for point in whole:
            place = point.megabytes, getattr(point, name)
            axes.annotate(f"{point.hours:.2g} h", place, (4, -13), textcoords="offset points")
        axes.set_xticks((8, 16, 32, 64), ("8", "16", "32", "64"))
        axes.set(xlabel="Pack size, MB", title=f"Predicted {name}")
        axes.minorticks_off()
        axes.margins(0.1, 0.25)
        axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    figure.savefig(output, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("recipe", "text", "folder"):
        parser.add_argument(name, type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    args = parser.parse_args()
    recipe = load_recipe(args.recipe)
    material = gather(recipe)
    packer = Packer(recipe, material)
    encoded = packer.encoded(np.where(material.usable, 0.0, np.nan), KILOBITS)
    args.folder.mkdir(parents=True, exist_ok=True)
    points = []
    for number, (hours, is_pruned, kept) in enumerate(inventories(material, packer)):
        pack = args.folder / f"{number}.voice"
        pack.write_bytes(packer.assemble(kept, encoded))
        points.append(measured(hours, is_pruned, pack, args.text))
        print(points[-1], flush=True)
    plot(points, args.output)


if __name__ == "__main__":
    main()
