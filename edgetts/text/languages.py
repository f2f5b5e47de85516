"""The languages that edgetts reads, and what each must provide."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    from edgetts.settings.controls import Controls
    from edgetts.text.items import Word
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token, Tokeniser
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

    class Language(Protocol):
        """A language's rules, bound to a pack's lexicon. `tokens` is the sentence so far.

        For SSML's <w role>, one with homographs may also have, as `English` does,
        `phones_for_role(word: str, role: str) -> tuple[str, ...] | None`.
        """

        code: str
        """As the pack records it."""

        alphabets: str
        """The chief alphabets that `parse_phones` reads, as a warning should name them."""

        sample: str
        """Some ten seconds of text that needs no extra. Doctor's reports compare times for it."""

        def __init__(self, lexicon_data: bytes | memoryview) -> None: ...

        def tokeniser(self, controls: Controls) -> Tokeniser:
            """Returns a new one, which knows where a token ends though no space follows."""

        def surely_ends(self, tokens: list[Token], gap: int) -> bool:
            """Whether the sentence ends at this gap, whatever comes next."""

        def may_end(self, tokens: list[Token]) -> bool:
            """Whether the sentence ends here if no more text comes."""

        def ends_before(self, tokens: list[Token], following: Token) -> bool:
            """Settles what `surely_ends` left open."""

        def normalise(
            self, tokens: list[Token], lexicon: UserLexicon | None, warner: Warner
        ) -> tuple[list[Part], int]:
            """Returns what to say, and the sentence's `Ending`."""

        def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
            """Gives each word of a phrase its class and at least one phone."""

        def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...] | None:
            """Reads markup's pronunciation for `Token.phones`, or raises TextError.

            `alphabet` is in lower case, and may be empty. One that is unknown gives None.
            """

        def break_cost(self, before: str, after: str) -> float:
            """How odd a breath between two words would be, from 0 (natural) to 1."""


def _english() -> type[Language]:
    from edgetts.text.en.english import English

    return English


def _japanese() -> type[Language]:
    from edgetts.text.ja.japanese import Japanese

    return Japanese


def _spanish() -> type[Language]:
    from edgetts.text.es.spanish import Spanish

    return Spanish


def _espeak(code: str) -> type[Language]:
    from edgetts.text.espeak.front_end import for_language

    return for_language(code)


# These have rules of our own. A voice pays for importing its own language only.
LANGUAGES = {"en": _english, "es": _spanish, "ja": _japanese}
_OTHER_NAMES = {"cmn": "zh", "no": "nb"}


def language(code: str) -> type[Language]:
    """Returns the class of a language's rules, to be called with a pack's lexicon."""
    return LANGUAGES[code]() if code in LANGUAGES else _espeak(code)


def plain_code(tag: str) -> str:
    """Returns "en-gb" for "en_GB"."""
    return tag.strip().lower().replace("_", "-")


def primary_language(tag: str) -> str:
    """Returns "en" for "en_GB", and one name for a language that has two."""
    code = plain_code(tag).partition("-")[0]
    return _OTHER_NAMES.get(code, code)


def standard_tag(code: str) -> str:
    """Returns "en-GB" for "en-gb", and "zh" for "cmn", as other programs write them."""
    region = [*code.split("-"), ""][1]
    is_country = len(region) == 2 or region.isdigit()
    return primary_language(code) + f"-{region.upper()}" * is_country


def best_match(codes: dict[str, str], tag: str) -> str | None:
    """Returns the first name whose language suits a tag: of its country if possible, or of none."""
    wanted = standard_tag(plain_code(tag))
    able = [name for name in codes if primary_language(codes[name]) == primary_language(tag)]
    return min(
        able,
        key=lambda name: (
            codes[name] != plain_code(tag),
            standard_tag(codes[name]) != wanted,
            "-" in codes[name],
        ),
        default=None,
    )
