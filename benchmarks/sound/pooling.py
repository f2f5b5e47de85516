"""Measures ten minutes of slt alone, with pooled prosody, and with pooled units (Eide 2006).

python -m benchmarks.sound.pooling CORPORA IDS TEXT WORK_FOLDER

CORPORA holds the folders slt, bdl and kathleen. IDS lists the clips to hold out of all three.
"""

import argparse
import json
from pathlib import Path

from benchmarks.support.judging import built, judge, speak_into, tools

TRIALS = {
    "alone": {},
    "prosody": {"kathleen": False, "bdl": False},
    "units": {"kathleen": True},
}
_SHOWN = ("Duration error", "F0 error", "Chosen speakers")


def recipe(corpora: Path, ids: Path, others: dict[str, bool]) -> str:
    def quoted(path: Path) -> str:
        return json.dumps(str(path.resolve()))

    text = f"exclude = {quoted(ids)}\n[[corpus]]\npath = {quoted(corpora / 'slt')}\nminutes = 10\n"
    for name, gives_units in others.items():
        text += f"[[corpus]]\npath = {quoted(corpora / name)}\nunits = {json.dumps(gives_units)}\n"
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("corpora", "ids", "text", "folder"):
        parser.add_argument(name, type=Path)
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    for name, others in TRIALS.items():
        (args.folder / f"{name}.toml").write_text(recipe(args.corpora, args.ids, others))
        pack = built(args.folder / f"{name}.voice", args.folder / f"{name}.toml")
        spoken = speak_into(args.folder / name, pack, args.text.read_text().splitlines())
        likeness = judge("speaker", args.corpora / "slt" / "wav", spoken, "-n", 30)
        print(name, judge("folder", args.text, spoken), likeness)
        rows = tools("inspect", pack, "--text", args.text).splitlines()
        print(*(f"  {row}" for row in rows if row.startswith(_SHOWN)), sep="\n", flush=True)


if __name__ == "__main__":
    main()
