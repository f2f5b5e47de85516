"""The text that someone reads aloud, with the sounds to listen for."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from edgetts.errors import EdgeTTSWarning
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.corpus.prose import sentences_in
from edgetts_tools.languages import language

_MOST_WORDS = 40


class Line(NamedTuple):
    text: str
    words: tuple[str, ...]  # as spoken, so "12" is "twelve"
    sounds: tuple[str, ...]  # for each word, the recogniser's phones joined by "_"


class Pronouncer:
    def __init__(self, code: str, lexicon: UserLexicon | None = None) -> None:
        self.code = code
        self._rules = language(code)
        self._reader = Reader(code, self._rules.lexicon())
        self._lexicon = lexicon

    def phrases(self, text: str) -> list[Phrase]:
        with warnings.catch_warnings(action="ignore", category=EdgeTTSWarning):
            items = self._reader.read(text, lexicon=self._lexicon)
            return [item for item in items if isinstance(item, Phrase)]

    def line(self, text: str, phrases: list[Phrase]) -> Line:
        words = [word for phrase in phrases for word in phrase.words]
        sounds = ("_".join(map(self._rules.aligner_phone, word.phones)) for word in words)
        return Line(text, tuple(word.text for word in words), tuple(sounds))

    def lines_of_prose(self, path: Path) -> list[Line]:
        """Returns a line for each sentence, or several for a very long one."""
        with warnings.catch_warnings(action="ignore", category=EdgeTTSWarning):
            sentences = list(sentences_in(path, self._reader))
        return [line for text in sentences for line in self._pieces(text) if line.words]

    def _pieces(self, text: str) -> Iterator[Line]:
        start, count = 0, 0
        held: list[Phrase] = []
        for phrase in self.phrases(text):
            if held and count + len(phrase.words) > _MOST_WORDS:
                last, first = held[-1].words[-1], phrase.words[0]
                if last.end <= first.start:  # and not within one written form, such as a date
                    space = text.rfind(" ", last.end, first.start)
                    cut = first.start if space < 0 else space
                    yield self.line(text[start:cut].strip(), held)
                    start, count, held = cut, 0, []
            held.append(phrase)
            count += len(phrase.words)
        yield self.line(text[start:].strip(), held)
