"""Japanese text for the builder: our prompts, and endless nonsense that sounds like them."""

import string
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from edgetts.text.ja.kana import Mora, katakana_of, mark_fall, without_fall
from edgetts.text.ja.morphs import accent_phrases
from edgetts.text.ja.pronounce import dictionary
from edgetts_tools.corpus.lists import read_lines
from edgetts_tools.errors import BuildError

SAMPLES = (
    "荷物は昼までに届きます。",
    "荷物は昼までに届きますか？",
    "6時15分発の電車は、4番線から出ます。",
    "合計は1,820円です。ありがとうございました！",
)
_INVENTED_SHARE, _FLAT_SHARE, _COMMA_SHARE = 0.6, 0.4, 0.12


def prompts() -> list[str]:
    return read_lines(Path(__file__).with_name("prompts.txt"))


def script_text() -> list[str]:
    """The prompts are varied enough for a whole script."""
    return []


def script_filter() -> Callable[[str, list[str]], bool]:
    return lambda line, words: True


def typical_text() -> Iterator[str]:
    """Yields the prompts' accent phrases shuffled, and others invented from halves of two.

    The prompts themselves would only choose their own recordings.
    """
    if not dictionary.is_installed():
        raise BuildError("Japanese needs its dictionary here: pip install '.[ja]' in the source")
    inner: list[list[Mora]] = []
    closing = []
    for line in prompts():
        *phrases, last = (
            [mora for morph in phrase for mora in morph.morae]
            for phrase in accent_phrases(dictionary.analyse(line))
        )
        inner += [morae for morae in phrases if len(morae) > 1]
        closing.append(katakana_of(last) + line[-1])
    random = np.random.default_rng(0)

    def accent_phrase() -> str:
        morae, tail = (inner[at] for at in random.integers(len(inner), size=2))
        if random.random() < _INVENTED_SHARE:
            head = morae[: random.integers(1, len(morae))]
            morae = without_fall(head + tail[random.integers(1, len(tail)) :])
            if random.random() > _FLAT_SHARE:
                mark_fall(morae, int(random.integers(1, len(morae))))
        return katakana_of(morae) + ("/、" if random.random() < _COMMA_SHARE else "/")

    while True:
        opening = "".join(accent_phrase() for _ in range(random.integers(1, 6)))
        yield opening + closing[random.integers(len(closing))]


def word_shares() -> dict[str, float]:
    return {}


def word_families() -> dict[str, int]:
    return {}


def words_to_check() -> list[str]:
    return list(string.digits)
