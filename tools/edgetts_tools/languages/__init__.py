"""What the builder needs of each language, besides the runtime's front end."""

from collections.abc import Callable, Iterator
from typing import Protocol, cast

from edgetts.pack.pack import Pack
from edgetts.pack.phones import PhoneSet
from edgetts.text.items import Word
from edgetts.text.languages import LANGUAGES


class Sentences(Protocol):
    """The module `sentences` of a language's folder."""

    SAMPLES: tuple[str, ...]
    """For a report: a statement, the same as a question, and some figures."""

    def prompts(self) -> list[str]:
        """Returns our own lines for a script, with questions, numbers and letters."""

    def script_text(self) -> list[str]:
        """Returns what the rest of a script is chosen from, unless the user gives a text."""

    def script_filter(self) -> Callable[[str, list[str]], bool]:
        """Returns a test of whether a line, with these spoken words, suits a script."""

    def typical_text(self) -> Iterator[str]:
        """Yields sentences without end, always the same ones, to show which units get used."""

    def word_shares(self) -> dict[str, float]:
        """Returns words' shares of running text, commonest first, if they are known."""

    def word_families(self) -> dict[str, int]:
        """Groups words that behave alike, for learning phrasing. With none, rules phrase."""

    def words_to_check(self) -> list[str]:
        """Returns short words that a build must find audible wherever they stand."""


class Language(Protocol):
    """A folder of this package, named by the language's code, or else an `EspeakLanguage`."""

    PHONES: PhoneSet
    STAND_INS: dict[str, str]
    """For phones so rare that a good corpus may lack them, the phone to use instead."""

    @property
    def sentences(self) -> Sentences: ...

    def lexicon(self, compact: bool = False) -> bytes:
        """Returns the pack's lexicon section, or a smaller one for a very small pack."""

    def aligner_phone(self, symbol: str) -> str:
        """Returns the PocketSphinx US English phone that sounds most like a symbol."""

    def kokoro_phonemes(self, words: list[Word]) -> str:
        """Spells a phrase's words for the Kokoro teacher."""


def language(code: str) -> Language:
    match code:
        case "en":
            from edgetts_tools.languages import en

            return cast(Language, en)
        case "es":
            from edgetts_tools.languages import es

            return cast(Language, es)
        case "ja":
            from edgetts_tools.languages import ja

            return cast(Language, ja)
    from edgetts_tools.languages.espeak import EspeakLanguage

    return EspeakLanguage(code)


def language_of(pack: Pack) -> Language:
    """An eSpeak NG language takes its phones, and the text that it reshuffles, from the pack."""
    if pack.language in LANGUAGES:
        return language(pack.language)
    from edgetts_tools.languages.espeak import EspeakLanguage

    section = bytes(pack.container.section("lexicon"))
    return EspeakLanguage(pack.language).as_packed(pack.phones, section)
