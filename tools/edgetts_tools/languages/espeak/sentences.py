"""Text for a language of which we know no words: figures, and a corpus's own lines reshuffled."""

import random
import string
import unicodedata
from collections.abc import Callable, Iterator, Sequence

from edgetts.text.espeak.pieces import is_unspaced
from edgetts.text.espeak.punctuation import SIGNS
from edgetts.text.espeak.transcriber import Transcriber
from edgetts_tools.errors import BuildError
from edgetts_tools.languages.en import sentences as english

_FIGURES = ("1, 2, 3.", "1, 2, 3?", "47, 365, 2048.")
_NUMBERS_A_LINE = 4
_FIGURE_SHARE, _LONE_WORD_SHARE = 0.05, 0.3


class CorpusSentences:
    def __init__(self, code: str, transcriber: Transcriber, lines: Sequence[str]) -> None:
        self._code, self._transcriber = code, transcriber
        self._lines = [words for line in lines if (words := _words(line))]
        self.SAMPLES = _samples(self._lines)

    def prompts(self) -> list[str]:
        """Figures can be read in any language, and ordinary text has too few of them."""
        if self._transcriber.family == "en":
            return english.prompts()
        numbers = [*range(101), *range(200, 1001, 100), 1234, 1999, 2030, 45678, 1000000, 2500000]
        random.Random(0).shuffle(numbers)
        return [f"{digit}." for digit in string.digits] + [
            ", ".join(map(str, numbers[first : first + _NUMBERS_A_LINE])) + "."
            for first in range(0, len(numbers), _NUMBERS_A_LINE)
        ]

    def script_text(self) -> list[str]:
        if self._transcriber.family == "en":
            return english.script_text()
        raise BuildError(
            f"edgetts has no sentences of its own in {self._code!r}: give a text to choose from "
            "with --text, such as a book in the public domain or Common Voice's sentences"
        )

    def script_filter(self) -> Callable[[str, list[str]], bool]:
        """Keeps out signs and foreign words, which a reader may not say as eSpeak NG does."""
        if self._transcriber.family == "en":
            return english.script_filter()

        def suits(line: str, words: list[str]) -> bool:
            others = (c for c in line if unicodedata.category(c)[0] not in "LMNZC")
            return all(c in SIGNS or c in "%՞՛՜፡" for c in others) and not (
                self._transcriber.borrows(line)
            )

        return suits

    def typical_text(self) -> Iterator[str]:
        """Joins parts of different lines. Whole lines would only choose their own recordings."""
        if self._transcriber.family == "en":
            yield from english.typical_text()
        chance = random.Random(0)
        while True:
            if not self._lines or chance.random() < _FIGURE_SHARE:
                yield ", ".join(str(chance.randrange(10**size)) for size in (1, 2, 4)) + "."
                continue
            words = chance.choice(self._lines)[: chance.randint(1, 2)]
            for _ in range(chance.randint(1, 4)):
                line = chance.choice(self._lines)[:-1]
                first = chance.randrange(len(line) or 1)
                length = 1 if chance.random() < _LONE_WORD_SHARE else chance.randint(2, 3)
                words += line[first : first + length]
            yield "".join(words + chance.choice(self._lines)[-chance.randint(1, 2) :]).strip()

    def word_shares(self) -> dict[str, float]:
        return english.word_shares() if self._transcriber.family == "en" else {}

    def word_families(self) -> dict[str, int]:
        return {}

    def words_to_check(self) -> list[str]:
        return list(string.digits)


def _words(line: str) -> list[str]:
    """Each has the signs and the space that follow it. Without spaces, a letter is a word."""
    words: list[str] = []
    previous = " "
    for character in " ".join(line.split()) + " ":
        if character.isalnum() and (previous == " " or is_unspaced(character)):
            words.append("")
        if words:
            words[-1] += character
        previous = character
    return words


def _samples(lines: list[list[str]]) -> tuple[str, ...]:
    """Takes the start of one line and the end of another, which no recording has."""
    if not lines:
        return _FIGURES
    first, last = lines[len(lines) // 3], lines[2 * len(lines) // 3]
    text = "".join(first[: (len(first) + 1) // 2] + last[len(last) // 2 :]).rstrip(SIGNS + " ")
    return f"{text}.", f"{text}?", _FIGURES[-1]
