"""Measures how often a homograph gets the right reading, against always taking its usual one."""

import argparse
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from edgetts.text.en.pronounce.homograph_rules import choose_reading
from edgetts.text.en.pronounce.homographs import HOMOGRAPHS, find_homograph

SENTENCES = Path(__file__).parents[1] / "data" / "homographs.txt"
WORDNET = Path("/usr/share/wordnet")
# The part of speech does not give these words' reading.
BY_SENSE = "bass bow close content invalid lead minute polish read reread tear upset used wound"

Case = tuple[list[str], int, int]  # a phrase, the homograph's place, and its reading (0 or 1)


def phrases(text: str) -> list[list[str]]:
    return [re.findall(r"[a-z'12]+", part) for part in re.split(r"[,;:.?!]|--", text.lower())]


def marked_cases() -> Iterator[Case]:
    for line in SENTENCES.read_text("utf-8").splitlines():
        for marked in [] if line.startswith("#") else phrases(line):
            for at, word in enumerate(marked):
                if word[-1] in "12":
                    yield [text.rstrip("12") for text in marked], at, int(word[-1]) - 1


def wordnet_cases(half: int) -> Iterator[Case]:
    """An example of a verb's sense uses the word as a verb, and likewise for the other parts."""
    for part in ("noun", "adj", "verb"):
        for line in (WORDNET / f"data.{part}").read_text("latin-1").splitlines():
            head, _, gloss = line.partition("|")
            entries = HOMOGRAPHS.keys() & re.findall(r" ([a-z]+)(?:\(\w+\))? ", head)
            entries -= set(BY_SENSE.split())
            for example in re.findall(r'"([^"]+)"', gloss) if entries else []:
                for texts in phrases(example) if zlib.crc32(example.encode()) % 2 == half else []:
                    for at, text in enumerate(texts):
                        if find_homograph(text) in entries:
                            yield texts, at, int(part == "verb")


def report(name: str, cases: list[Case], show_errors: bool) -> None:
    right = usual = 0
    for texts, at, reading in cases:
        entry = find_homograph(texts[at])
        assert entry, texts
        lean, *readings = HOMOGRAPHS[entry]
        is_right = " ".join(choose_reading(texts, at, entry)).startswith(readings[reading])
        right += is_right
        usual += (lean > 0) == reading
        if show_errors and not is_right:
            print(f"  {texts[at]}{reading + 1}: {' '.join(texts)}")
    print(f"{name}: {right / len(cases):.1%} of {len(cases)}, against {usual / len(cases):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tune", action="store_true", help="list errors on WordNet's other half")
    if parser.parse_args().tune:
        report("WordNet, tuning half", list(wordnet_cases(1)), show_errors=True)
        return
    report("Kiosk and home sentences", list(marked_cases()), show_errors=False)
    if WORDNET.is_dir():
        report("WordNet, held-out half", list(wordnet_cases(0)), show_errors=False)


if __name__ == "__main__":
    main()
