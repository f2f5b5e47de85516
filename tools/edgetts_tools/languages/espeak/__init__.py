"""Any language of eSpeak NG, for the builder. Its phones and its text come from the corpus."""

from collections import Counter
from collections.abc import Sequence

from edgetts.errors import PackError
from edgetts.pack.phones import PhoneSet
from edgetts.text.espeak.arpabet import nearest_arpabet
from edgetts.text.espeak.repertoire import Repertoire
from edgetts.text.espeak.transcriber import Transcriber
from edgetts.text.items import Word
from edgetts_tools.errors import BuildError
from edgetts_tools.languages.espeak.kokoro import kokoro_spelling
from edgetts_tools.languages.espeak.phone_set import EMPTY, derive_phones
from edgetts_tools.languages.espeak.section import repertoire_section
from edgetts_tools.languages.espeak.sentences import CorpusSentences


class EspeakLanguage:
    """It starts with no phones and no text, which `heard_in` or `as_packed` supplies."""

    def __init__(self, code: str) -> None:
        try:
            self._transcriber = Transcriber(code)
        except PackError as error:
            raise BuildError(str(error)) from None
        self._code, self._section = code, b""
        self.PHONES = EMPTY
        self.STAND_INS: dict[str, str] = {}
        self.sentences = CorpusSentences(code, self._transcriber, [])
        self._aligner_phones: dict[str, str] = {}

    def heard_in(self, lines: Sequence[str], words: Sequence[Word]) -> "EspeakLanguage":
        """Returns the language of a corpus with this text, whose units come from these words."""
        language = EspeakLanguage(self._code)
        language.PHONES = derive_phones(Counter(s for word in words for s in word.phones))
        language.sentences = CorpusSentences(self._code, self._transcriber, lines)
        language._section = repertoire_section(self._transcriber, language.PHONES, lines, words)
        return language

    def as_packed(self, phones: PhoneSet, section: bytes) -> "EspeakLanguage":
        language = EspeakLanguage(self._code)
        language.PHONES, language._section = phones, section
        lines = Repertoire(section).values("line")
        language.sentences = CorpusSentences(self._code, self._transcriber, lines)
        return language

    def lexicon(self, compact: bool = False) -> bytes:
        return self._section

    def aligner_phone(self, symbol: str) -> str:
        if symbol not in self._aligner_phones:
            self._aligner_phones[symbol] = nearest_arpabet(symbol)
        return self._aligner_phones[symbol]

    def kokoro_phonemes(self, words: list[Word]) -> str:
        return kokoro_spelling(words, self._transcriber.family)
