"""Measures how often a homograph gets the right reading, in sentences held out from training."""

import argparse
from collections.abc import Iterable
from pathlib import Path

from edgetts.text.en.pronounce.homographs import HOMOGRAPHS, find_homograph, reading
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.languages.en.homographs import examples
from edgetts_tools.languages.en.homographs.word_kinds import WORDNET
from edgetts_tools.languages.en.pronunciations import english_lexicon

SENTENCES = Path(__file__).parents[1] / "data" / "homographs.txt"


def report(name: str, reader: Reader, labelled: Iterable[examples.Example]) -> None:
    count = right = usual = 0
    for example in labelled:
        written, at = example.pieces()
        if entry := find_homograph(written[at].lower()):
            phrases = [item for item in reader.read(example.sentence) if isinstance(item, Phrase)]
            said = [w.phones for p in phrases for w in p.words if w.start == example.start]
            count += 1
            right += example.reading < 3 and reading(written[at].lower(), example.reading) in said
            usual += example.reading == 1 + (HOMOGRAPHS[entry][0] > 0)
    print(f"{name}: {right / count:.1%} of {count}, against {usual / count:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, help="train.tsv of the Wikipedia homographs")
    reader = Reader("en", english_lexicon())
    if data := parser.parse_args().data:
        report(
            "Wikipedia", reader, (e for e in examples.wikipedia_examples(data) if not e.fold(10))
        )
    report("Kiosk and home", reader, examples.marked_examples(SENTENCES))
    if WORDNET.is_dir():
        report("WordNet", reader, (e for e in examples.wordnet_examples() if not e.fold(2)))


if __name__ == "__main__":
    main()
