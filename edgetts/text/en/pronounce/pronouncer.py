"""Gives each word of an English phrase its phones and word class."""

from __future__ import annotations

import sys

from edgetts.text.en.function_words import WORD_CLASSES, running_form
from edgetts.text.en.pronounce.homographs import FORMS, find_homograph, reading
from edgetts.text.en.pronounce.lexicon import Lexicon
from edgetts.text.en.pronounce.suffixes import add_s
from edgetts.text.items import Word, WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.pronounce.suffixes import Phones
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon

_CACHED_WORDS = 512
_MOST_CACHED_SYMBOLS = 32  # a word's letters and phones together
# No noun phrase starts with one of these, so an "a" before it is the letter.
_AFTER_LETTER_A = frozenset("and or is was are has to of for from with at the".split())


class Pronouncer:
    """Pronounces words with a voice's lexicon, which it reads in place. Threads can share one."""

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        self._lexicon = Lexicon(lexicon_data)
        # It needs no lock: each step on it is atomic, and a lost entry is only looked up again.
        self._cache: dict[str, Phones] = {}

    def knows(self, word: str) -> bool:
        """Says whether `word` is in the dictionary. About 1 in 4,000 other words also passes."""
        return word.lower() in self._lexicon

    def heed_accents(self, token: Token, words: list[Word], lexicon: UserLexicon | None) -> None:
        """Sets the phones of those of a token's words whose accents change their sound."""
        from edgetts.text.en.pronounce.accents import accented_words, pronounce_accented

        accented = accented_words(token.text)
        for word in words:
            if word.text in accented and token.start <= word.start < token.end:
                if not word.phones and lexicon:
                    word.phones = self._from_user(word.text, lexicon)
                word.phones = word.phones or pronounce_accented(accented[word.text], self._lexicon)

    def read_homograph(
        self, word: Word, written: list[str], at: int, lexicon: UserLexicon | None
    ) -> None:
        """Sets a homograph's phones from its whole sentence, whose capitals a phrase has lost."""
        from edgetts.text.en.pronounce.homographs.classifier import choose_reading

        from_user = self._from_user(word.text, lexicon) if lexicon else ()
        word.phones = from_user or choose_reading(written, at)

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None = None) -> None:
        """Fills in the word classes of one phrase, and the phones that are not yet set."""
        texts = [word.text for word in words]
        next_phone = None
        for at in range(len(words) - 1, -1, -1):
            word = words[at]
            word.word_class = WORD_CLASSES.get(word.text, WordClass.CONTENT)
            if not word.phones and lexicon:
                word.phones = self._from_user(word.text, lexicon)
            if not word.phones:
                word.phones = self._in_context(texts, at, next_phone)
            if word.text == "a" and word.phones == ("EY1",):  # the letter
                word.word_class = WordClass.CONTENT
            next_phone = word.phones[0]

    def _in_context(self, texts: list[str], at: int, next_phone: str | None) -> Phones:
        text = texts[at]
        # Only words that their neighbours never change are cached.
        if phones := self._cache.get(text):
            return phones
        if text == "a" and next_phone and texts[at + 1] in _AFTER_LETTER_A:
            next_phone = None
        if phones := running_form(text, next_phone):
            return phones
        if text in FORMS:
            from edgetts.text.en.pronounce.homographs.classifier import choose_reading

            return choose_reading(texts, at)
        if text.endswith("'s") and (entry := find_homograph(text[:-2])):
            return add_s(reading(entry, 1))
        return self._alone(text)

    def _alone(self, text: str) -> Phones:
        phones = self._lexicon.lookup(text)
        if not phones:
            from edgetts.text.en.pronounce.stems import pronounce_unknown

            phones = tuple(map(sys.intern, pronounce_unknown(text, self._lexicon)))
        if len(text) + len(phones) <= _MOST_CACHED_SYMBOLS:
            if len(self._cache) >= _CACHED_WORDS:
                self._cache.clear()
            self._cache[text] = phones
        return phones

    def _from_user(self, text: str, lexicon: UserLexicon) -> Phones:
        """Covers what the reader's look-up of whole tokens misses, such as a name's possessive."""
        if phones := self._user_entry(text, lexicon):
            return phones
        is_plural = text.endswith("s") and text not in self._lexicon
        if text.endswith("'s") or is_plural:
            phones = self._user_entry(text[:-1].removesuffix("'"), lexicon)
        return add_s(phones) if phones else ()

    def _user_entry(self, text: str, lexicon: UserLexicon) -> Phones:
        entry = lexicon.lookup(text)
        if not isinstance(entry, str):
            return entry or ()
        parts = entry.lower().replace("-", " ").split()
        # A word in its own respelling was put there by the reader, and must not expand again.
        if text in parts or not all(p.isascii() and p.replace("'", "").isalpha() for p in parts):
            return ()
        words = [Word(part) for part in parts]
        self.pronounce(words)
        return tuple([phone for word in words for phone in word.phones])
