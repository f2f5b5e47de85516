"""Turns a line into Kokoro's phonemes with our own front end, so that both say the same."""

from collections.abc import Callable

from edgetts.text.items import Ending, Phrase
from edgetts.text.reader import Reader
from edgetts_tools.languages import language

Speller = Callable[[str], str]

_PUNCTUATION = {
    Ending.STATEMENT: ".",
    Ending.CONTINUATION: ",",
    Ending.YES_NO_QUESTION: "?",
    Ending.WH_QUESTION: "?",
    Ending.EXCLAMATION: "!",
}


def speller(code: str) -> Speller:
    rules = language(code)
    reader = Reader(code, rules.lexicon())
    return lambda line: " ".join(
        rules.kokoro_phonemes(item.words) + _PUNCTUATION[item.ending]
        for item in reader.read(line)
        if isinstance(item, Phrase)
    )
