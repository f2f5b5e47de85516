"""Turns a line into Kokoro's phonemes with our own front end, so that both say the same."""

from edgetts.text.items import Ending, Phrase
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.corpus.pronunciations import written_phrases
from edgetts_tools.languages import language

_PUNCTUATION = {
    Ending.STATEMENT: ".",
    Ending.CONTINUATION: ",",
    Ending.YES_NO_QUESTION: "?",
    Ending.WH_QUESTION: "?",
    Ending.EXCLAMATION: "!",
}


class Speller:
    """Gives only the written punctuation, so the teacher takes its breaths where it likes."""

    def __init__(self, code: str, lexicon: UserLexicon | None = None) -> None:
        self._lexicon = lexicon
        self._rules = language(code)
        self._reader = Reader(code, self._rules.lexicon())

    def phrases(self, line: str) -> list[Phrase]:
        return written_phrases(self._reader, line, self._lexicon)

    def __call__(self, line: str) -> str:
        return " ".join(
            self._rules.kokoro_phonemes(phrase.words) + _PUNCTUATION[phrase.ending]
            for phrase in self.phrases(line)
        )
