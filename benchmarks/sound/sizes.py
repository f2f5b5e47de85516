"""Builds one recipe at several sizes, and plots mos, appeal and wer against size.

python -m benchmarks.sound.sizes RECIPE TEXT WORK_FOLDER -o sizes.svg
"""

import argparse
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.support.judging import built, score

MEGABYTES = (3, 4, 8, 16, 32)


def plot(scores: list[dict[str, float]], output: Path) -> None:
    figure = Figure(figsize=(11, 3), layout="constrained")
    labels = {
        "mos": "Predicted MOS (higher is better)",
        "appeal": "Predicted appeal (higher is better)",
        "wer": "Word errors, % (lower is better)",
    }
    for axes, (name, label) in zip(figure.subplots(1, 3), labels.items(), strict=True):
        values = [each[name] for each in scores]
        axes.semilogx(MEGABYTES, values, marker="o", color="#1f6f8b")
        for point in zip(MEGABYTES, values, strict=True):
            text = f"{point[1]:.2f}" if name != "wer" else f"{point[1]:.1f}"
            axes.annotate(text, point, (0, 7), textcoords="offset points", ha="center")
        axes.set_xticks(MEGABYTES, [str(size) for size in MEGABYTES])
        axes.set(xlabel="Pack size, MB", title=label)
        axes.minorticks_off()
        axes.margins(0.08, 0.25)
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(output, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("recipe", "text", "folder"):
        parser.add_argument(name, type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    args = parser.parse_args()
    scores = []
    for size in MEGABYTES:
        pack = built(args.folder / f"{size}.voice", args.recipe, "--max-size", f"{size}M")
        scores.append(score(pack, args.text))
        print(size, "MB", scores[-1], flush=True)
    plot(scores, args.output)


if __name__ == "__main__":
    main()
