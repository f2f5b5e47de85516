"""Draws predicted MOS against two costs."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from benchmarks.support.peers.results import Row

_OURS, _OTHERS = "#1f6f8b", "#666666"
# Text stays text, and the same figures give the same file.
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "edgetts",
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 9,
}


def draw(rows: list[Row], output: Path) -> None:
    costs = {
        "Host CPU ms for a second of speech": [1000 / r.figures["times_real_time"] for r in rows],
        "Peak memory, MB": [row.figures["peak_mb"] for row in rows],
    }
    with rc_context(_STYLE):
        figure = Figure(figsize=(9, 3.6), layout="constrained")
        panels = figure.subplots(1, len(costs), sharey=True)
        for axes, (label, values) in zip(panels, costs.items(), strict=True):
            _scatter(axes, rows, values)
            axes.set_xlabel(f"{label} (lower is better)")
        panels[0].set_ylabel("Predicted MOS (higher is better)")
        figure.savefig(output, metadata={"Date": None, "Creator": None})


def _scatter(axes: Axes, rows: list[Row], costs: list[float]) -> None:
    middle = (min(costs) * max(costs)) ** 0.5
    for row, cost in zip(rows, costs, strict=True):
        name, mos = row.system.name, row.figures["mos"]
        colour = _OURS if name.startswith("edgetts") else _OTHERS
        axes.errorbar(cost, mos, row.figures["mos_ci95"], marker="o", markersize=5, color=colour)
        # Names point inwards, so that none leaves the panel.
        shift, side = (7, "left") if cost < middle else (-7, "right")
        place = {"textcoords": "offset points", "ha": side, "va": "center"}
        axes.annotate(name, (cost, mos), (shift, 0), color=colour, **place)
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.margins(0.08)
    axes.spines[["top", "right"]].set_visible(False)
