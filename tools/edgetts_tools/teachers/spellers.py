"""Turns a line into Kokoro's phonemes with our own front end, so that both say the same."""

from collections.abc import Callable

from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.lexicon import english_lexicon
from edgetts_tools.teachers import misaki

Speller = Callable[[str], str]


def _english() -> Speller:
    reader = Reader("en", english_lexicon())
    return lambda line: misaki.spell([i for i in reader.read(line) if isinstance(i, Phrase)])


SPELLERS: dict[str, Callable[[], Speller]] = {"en": _english}
