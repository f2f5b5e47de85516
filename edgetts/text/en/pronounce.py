"""Gives each word of an English phrase its phones and word class."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES, running_form
from edgetts.text.en.lexicon import Lexicon
from edgetts.text.items import Word, WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.user_lexicon import UserLexicon


class Pronouncer:
    """Pronounces words with a voice's lexicon. Threads can share one."""

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        self._lexicon = Lexicon(lexicon_data)

    def knows(self, word: str) -> bool:
        return word.lower() in self._lexicon

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None = None) -> None:
        next_phone = None
        for word in reversed(words):
            word.word_class = WORD_CLASSES.get(word.text, WordClass.CONTENT)
            word.phones = (
                word.phones
                or running_form(word.text, next_phone)
                or self._lexicon.lookup(word.text)
                or self._lexicon.guess(word.text)
                or ("AH0",)
            )
            next_phone = word.phones[0]
