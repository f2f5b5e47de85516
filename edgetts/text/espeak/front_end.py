"""eSpeak NG, gathered behind the interface that the reader uses."""

from __future__ import annotations

from edgetts.text.espeak.notation import read_ipa
from edgetts.text.espeak.punctuation import SIGNS, STOPS, SentenceEnds
from edgetts.text.espeak.repertoire import Repertoire
from edgetts.text.espeak.sentence import SentenceReading
from edgetts.text.espeak.transcriber import Transcriber
from edgetts.text.espeak.versions import warn_of_changes
from edgetts.text.tokeniser import Tokeniser

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.settings.controls import Controls
    from edgetts.text.items import Word
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

_SHORT_WORD_LETTERS = 3


class Espeak:
    """`for_language` gives it a code."""

    code = ""
    alphabets = "ipa or x-sampa"
    sample = "1, 2, 3. 47, 58, 69? 120, 365, 2048. 10, 9, 8, 7!"  # figures suit every language

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        self._transcriber, self._repertoire = Transcriber(self.code), Repertoire(lexicon_data)
        self._ends = SentenceEnds(self._transcriber.family)
        warn_of_changes(self._transcriber, self._repertoire)

    def tokeniser(self, controls: Controls) -> Tokeniser:
        return Tokeniser(controls, STOPS)

    def surely_ends(self, tokens: list[Token], gap: int) -> bool:
        return self._ends.surely_ends(tokens, gap)

    def may_end(self, tokens: list[Token]) -> bool:
        return self._ends.may_end(tokens)

    def ends_before(self, tokens: list[Token], following: Token) -> bool:
        return self._ends.ends_before(tokens, following)

    def break_cost(self, before: str, after: str) -> float:
        """No breath is natural without punctuation, and a short word leans on its neighbour."""
        if before[-1:] and before[-1] in SIGNS:
            return 0.0
        return 1.0 if len(before) <= _SHORT_WORD_LETTERS else 0.5

    def normalise(
        self, tokens: list[Token], lexicon: UserLexicon | None, warner: Warner
    ) -> tuple[list[Part], int]:
        reading = SentenceReading(tokens, self._transcriber, self._repertoire, lexicon, warner)
        return reading.parts, self._ends.ending(tokens)

    def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...] | None:
        return read_ipa(text) if alphabet in ("ipa", "") else None

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
        """Words already have their phones, which depend on the whole clause."""


def for_language(code: str) -> type[Espeak]:
    return type(Espeak.__name__, (Espeak,), {"code": code})
