"""What the builder needs of each language, besides the runtime's front end."""

from collections.abc import Iterator
from importlib import import_module
from typing import Protocol, cast

from edgetts.pack.phones import PhoneSet
from edgetts.text.items import Word
from edgetts.text.languages import LANGUAGES
from edgetts_tools.errors import BuildError


class Language(Protocol):
    """A folder of this package, named by the language's code."""

    PHONES: PhoneSet
    STAND_INS: dict[str, str]
    """For phones so rare that a good corpus may lack them, the phone to use instead."""

    def lexicon(self) -> bytes:
        """Returns the pack's lexicon section."""

    def aligner_phone(self, symbol: str) -> str:
        """Returns the PocketSphinx US English phone that sounds most like a symbol."""

    def kokoro_phonemes(self, words: list[Word]) -> str:
        """Spells a phrase's words for the Kokoro teacher."""

    def typical_text(self) -> Iterator[str]:
        """Yields sentences without end, always the same ones, to show which units get used."""


def language(code: str) -> Language:
    if code not in LANGUAGES:
        raise BuildError(f"the language {code!r} is unknown: use {', '.join(LANGUAGES)}")
    return cast(Language, import_module(f"{__name__}.{code}"))
