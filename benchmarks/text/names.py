"""Measures names that none of the lexicon's own lists holds."""

import argparse
from collections import Counter
from itertools import product
from pathlib import Path

from edgetts.text.en.pronounce.accents import accented_words
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.languages.en.pronunciations import english_lexicon
from edgetts_tools.languages.en.pronunciations.dictionary import names

NAMES = Path(__file__).parents[1] / "data" / "names.txt"


def is_accepted(phones: list[str], readings: str) -> bool:
    """Stress is ignored, and an unstressed AH is as good as an IH."""
    heard = product(*[("AH", "IH") if p in ("AH0", "IH0") else (p.rstrip("012"),) for p in phones])
    accepted = {
        tuple(phone for phone in choice if phone != "-")
        for reading in readings.split("|")
        for choice in product(*[phone.split("/") for phone in reading.split()])
    }
    return not accepted.isdisjoint(heard)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=NAMES)
    reader, listed = Reader("en", english_lexicon()), names()
    right, tried, kind = Counter(), Counter(), ""
    for line in parser.parse_args().file.read_text("utf-8").splitlines():
        name, _, readings = line.partition(" ")
        if line[0] in "#[":
            kind = line.strip("[]")
            continue
        phrases = [item for item in reader.read(name) if isinstance(item, Phrase)]
        phones = [phone for phrase in phrases for word in phrase.words for phone in word.phones]
        is_listed = next(iter(accented_words(name)), name.lower()) in listed
        groups = ["left out, as already listed"] if is_listed else [kind, "all"]
        tried.update(groups)
        if is_accepted(phones, readings):
            right.update(groups)
        else:
            print(f"  {name}: {' '.join(phones)}")
    for group, count in tried.items():
        print(f"{group}: {right[group]} of {count}, {right[group] / count:.1%}")


if __name__ == "__main__":
    main()
