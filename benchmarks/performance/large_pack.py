"""Times planning with a voice, and with a made-up pack that holds its units many times over.

python -m benchmarks.performance.large_pack [VOICE] [--megabytes 500]
"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np

import edgetts
from benchmarks.support.judging import SENTENCES
from edgetts.engine.engine import Engine
from edgetts.pack.pack import Pack
from edgetts.pack.tables import EDGE_SIZE
from edgetts.text.items import Phrase
from edgetts_tools.pack_writer import pack_bytes, pack_tables

_ROUNDS = 5


def multiplied(pack: Pack, copies: int) -> bytes:
    """Each unit's copies stand side by side, as its like would, and have slightly other edges."""
    tables = pack_tables(pack)

    def numbers(name: str) -> np.ndarray:
        return (copies * tables[name][:, None] + np.arange(copies)).ravel()

    edges = np.repeat(tables["units.edges"].reshape(-1, EDGE_SIZE), copies, axis=0)
    edges = edges.clip(-120, 120) + np.random.default_rng(0).integers(-7, 8, edges.shape, np.int8)
    frames = np.split(tables["units.frames"], tables["units.offsets"][1:-1])
    repeated = ("units.traits", "units.word_tags", "units.word_keys", "units.uses")
    tables |= {name: np.repeat(tables[name], copies) for name in repeated} | {
        "units.count": copies * tables["units.count"],
        "units.first": copies * tables["units.first"],
        "units.successors": numbers("units.successors"),
        "units.word_starts": numbers("units.word_starts"),
        "units.edges": edges,
        "units.offsets": np.append(0, np.repeat(np.diff(tables["units.offsets"]), copies).cumsum()),
        "units.frames": np.concatenate([np.tile(unit, copies) for unit in frames]),
    }
    whole = {name: bytes(data) for name, data in pack.container.sections.items() if "." not in name}
    del whole["meta"]
    whole.pop("lines", None)  # its units have other numbers now
    return pack_bytes(pack.meta, whole, tables)


def planning_ms(path: str | Path, profile: str) -> float:
    """Returns the CPU time for a sentence, once the pack's pages are in memory."""
    voice, lines = edgetts.load(path, profile=profile), SENTENCES.read_text().splitlines()
    phrases = [item for line in lines for item in voice.read(line) if isinstance(item, Phrase)]
    engine, times = Engine(Pack.open(path), voice.profile), []
    for _ in range(_ROUNDS):
        start = time.process_time()
        for phrase in phrases:
            engine.plan(phrase)
        times.append(time.process_time() - start)
    return 1000 * min(times) / len(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", nargs="?", default="heart")
    parser.add_argument("--megabytes", type=int, default=500)
    args = parser.parse_args()
    small = Path(edgetts.load(args.voice).path)
    with tempfile.TemporaryDirectory() as folder:
        large, copies = Path(folder, "large.voice"), args.megabytes * 10**6 // small.stat().st_size
        large.write_bytes(multiplied(Pack.open(small), copies + 1))
        for path in (small, large):
            times = (f"{name} {planning_ms(path, name):.2f}" for name in ("desktop", "pi-zero"))
            print(f"{path.stat().st_size / 1e6:.0f} MB, ms a sentence:", *times)


if __name__ == "__main__":
    main()
