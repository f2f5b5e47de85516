"""Measures unknown words, on the tenth of CMUdict that is held out from training."""

import time
from collections.abc import Callable, Mapping

from edgetts.text.en.pronounce.lexicon import Lexicon
from edgetts.text.en.pronounce.stems import pronounce_unknown
from edgetts_tools.languages.en.pronunciations.dictionary import NETWORK, Dictionary, cmu_dictionary
from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon
from edgetts_tools.languages.en.pronunciations.train_network import is_held_out

LEVELS: dict[str, Mapping[int, int | None]] = {
    "ignoring stress": str.maketrans("", "", "012"),
    "with main stress": str.maketrans("2", "0"),
    "with all stress": {},
}


def report(pronounce: Callable[[str], tuple[str, ...]], held_out: Dictionary) -> None:
    start = time.process_time()
    pairs = [(" ".join(pronounce(word)), " ".join(phones)) for word, phones in held_out.items()]
    print(f"{1000 * (time.process_time() - start) / len(pairs):.2f} ms of CPU a word")
    for level, table in LEVELS.items():
        right = sum(said.translate(table) == truth.translate(table) for said, truth in pairs)
        print(f"{level}: {right / len(pairs):.1%}")


def main() -> None:
    words = cmu_dictionary()
    held_out = {word: words.pop(word) for word in list(words) if is_held_out(word)}
    lexicon = Lexicon(encode_lexicon(words, network=NETWORK.read_bytes()))
    print(f"{len(words)} words in the lexicon, {len(held_out)} held out")
    report(lambda word: pronounce_unknown(word, lexicon), held_out)


if __name__ == "__main__":
    main()
