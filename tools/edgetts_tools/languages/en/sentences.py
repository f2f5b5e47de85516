"""English text for the builder: our prompts, WordNet's examples, and endless word strings."""

import itertools
import re
import string
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np

from edgetts.text.en.pronounce.lexicon import Lexicon
from edgetts_tools.corpus.lists import read_lines
from edgetts_tools.errors import BuildError
from edgetts_tools.languages.en.pronunciations import english_lexicon
from edgetts_tools.languages.en.word_usage import word_chains
from edgetts_tools.languages.en.word_usage import word_families as word_families
from edgetts_tools.languages.en.word_usage import word_shares as word_shares

SAMPLES = (
    "The parcel will arrive before noon.",
    "Will the parcel arrive before noon?",
    "Platform 4, for the 6:15 to Denver, is on your left.",
    "That comes to $18.20. Thank you!",
)
WORDNET = Path("/usr/share/wordnet")

_EXAMPLE = re.compile(r'"([A-Za-z][a-zI\',; -]+[a-z][.?!]?)"')
_WORDS_IN_EXAMPLE = range(5, 17)
_COMMONEST = 60
_ENDINGS = {".": 0.72, ",": 0.14, "?": 0.09, "!": 0.05}


def prompts() -> list[str]:
    return read_lines(Path(__file__).with_name("prompts.txt"))


def script_filter() -> Callable[[str, list[str]], bool]:
    listed = read_lines(Path(__file__).with_name("offensive.txt"))
    offensive = re.compile(rf"\b({'|'.join(line for line in listed if line[0] != '#')})\b", re.I)
    is_known = cache(Lexicon(english_lexicon()).__contains__)
    return lambda line, words: (
        not offensive.search(line) and all(is_known(w.lower()) for w in words)
    )


def script_text() -> list[str]:
    """Returns WordNet's example sentences that hold plain words only, capitalised and closed."""
    files = [WORDNET / f"data.{part}" for part in ("noun", "verb", "adj", "adv")]
    if not all(file.is_file() for file in files):
        raise BuildError(
            f"WordNet is not in {WORDNET}: install Debian's wordnet-base, "
            "or give your own sentences with --text"
        )
    found = set()
    for file in files:
        for example in _EXAMPLE.findall(file.read_text("latin-1")):
            if len(example.split()) in _WORDS_IN_EXAMPLE and "--" not in example:
                closing = "" if example[-1] in ".?!" else "."
                found.add(example[0].upper() + example[1:] + closing)
    return sorted(found)


def typical_text() -> Iterator[str]:
    """Yields our prompts, then strings of words in pairs as common as those of real text."""
    yield from prompts()
    random = np.random.default_rng(0)
    words = word_chains(random)
    while True:
        ending = random.choice(list(_ENDINGS), p=list(_ENDINGS.values()))
        yield " ".join(itertools.islice(words, int(random.integers(3, 15)))).capitalize() + ending


def words_to_check() -> list[str]:
    return [*string.ascii_uppercase, *string.digits, *list(word_shares())[:_COMMONEST]]
