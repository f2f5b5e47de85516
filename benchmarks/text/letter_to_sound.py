"""Measures unknown words: trains on nine tenths of CMUdict and tries the other tenth."""

import argparse
import zlib
from collections.abc import Callable, Mapping

from edgetts.text.en.pronounce.lexicon import Lexicon
from edgetts.text.en.pronounce.stems import pronounce_unknown
from edgetts_tools.languages.en.pronunciations.dictionary import Dictionary, english_dictionary
from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon

FOLDS = 10
LEVELS: dict[str, Mapping[int, int | None]] = {
    "ignoring stress": str.maketrans("", "", "012"),
    "with main stress": str.maketrans("2", "0"),
    "with all stress": {},
}


def split(fold: int) -> tuple[Dictionary, Dictionary]:
    training: Dictionary = {}
    held_out: Dictionary = {}
    for word, phones in english_dictionary().items():
        (held_out if zlib.crc32(word.encode()) % FOLDS == fold else training)[word] = phones
    return training, held_out


def report(name: str, pronounce: Callable[[str], tuple[str, ...]], held_out: Dictionary) -> None:
    pairs = [(" ".join(pronounce(word)), " ".join(phones)) for word, phones in held_out.items()]
    for level, table in LEVELS.items():
        right = sum(said.translate(table) == truth.translate(table) for said, truth in pairs)
        print(f"{name}, {level}: {right / len(pairs):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fold", type=int, choices=range(FOLDS), default=0, help="tune on 1 to 9")
    training, held_out = split(parser.parse_args().fold)
    lexicon = Lexicon(encode_lexicon(training))
    print(f"{len(training)} words in the lexicon, {len(held_out)} held out")
    print(f"held-out words taken for known ones: {sum(word in lexicon for word in held_out)}")
    report("trees alone", lexicon.guess, held_out)
    report("stems, then trees", lambda word: pronounce_unknown(word, lexicon), held_out)


if __name__ == "__main__":
    main()
