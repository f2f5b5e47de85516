"""Spanish text for the builder: our own sentences, and endless nonsense that sounds like them."""

import itertools
import re
import string
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np

from edgetts_tools.corpus.lists import read_lines

SAMPLES = (
    "El paquete llegará antes del mediodía.",
    "¿El paquete llegará antes del mediodía?",
    "El tren de las 6:15 sale del andén 4, a su izquierda.",
    "Son 18,20 €. ¡Muchas gracias!",
)
_COMMONEST = 60
_ENDINGS = {".": 0.72, ",": 0.14, "?": 0.09, "!": 0.05}
_SYLLABLE_START = re.compile(r"(?<=[aeiou])(?=[b-df-hj-np-tv-zñ][aeiouáéíóú])")
# About a fifth of the words of real text are not in our sentences. Nearly all of those are long.
_INVENTED_SHARE, _LONG_WORD, _JUMP_SHARE = 0.45, 5, 0.3


def prompts() -> list[str]:
    return read_lines(Path(__file__).with_name("prompts.txt"))


def script_text() -> list[str]:
    return read_lines(Path(__file__).with_name("everyday.txt"))


def script_filter() -> Callable[[str, list[str]], bool]:
    return lambda line, words: True


@cache
def _running_words() -> list[str]:
    return re.findall(r"\w{2,}|\b[aeouy]\b", " ".join([*script_text(), *prompts()]).lower())


def typical_text() -> Iterator[str]:
    """Yields our prompts, then strings of our words, with others invented from halves of two.

    The sentences themselves would only choose their own recordings.
    """
    yield from prompts()
    random = np.random.default_rng(0)
    words = _word_chain(random)
    while True:
        ending = random.choice(list(_ENDINGS), p=list(_ENDINGS.values()))
        line = list(itertools.islice(words, int(random.integers(2, 12))))
        while len(line[-1]) < 4:
            line.append(next(words))
        yield " ".join(line).capitalize() + ending


def _word_chain(random: np.random.Generator) -> Iterator[str]:
    words, followers = _running_words(), defaultdict(list)
    for word, following in itertools.pairwise(words):
        followers[word].append(following)
    cuts = [
        (word, cut.start()) for word in sorted(set(words)) for cut in _SYLLABLE_START.finditer(word)
    ]
    word = words[0]
    while True:
        choices = followers[word] if followers[word] and random.random() > _JUMP_SHARE else words
        word = choices[random.integers(len(choices))]
        if len(word) >= _LONG_WORD and random.random() < _INVENTED_SHARE:
            (head, stop), (tail, start) = (cuts[at] for at in random.integers(len(cuts), size=2))
            yield head[:stop] + tail[start:]
        else:
            yield word


def word_shares() -> dict[str, float]:
    words = _running_words()
    return {word: count / len(words) for word, count in Counter(words).most_common()}


def word_families() -> dict[str, int]:
    return {}


def words_to_check() -> list[str]:
    return [*string.ascii_uppercase, "Ñ", *string.digits, *list(word_shares())[:_COMMONEST]]
