"""The Spanish rules, gathered behind the interface that the reader uses."""

from __future__ import annotations

from edgetts.text.es import intonation, sentence_ends
from edgetts.text.es.normalise.passage import Passage
from edgetts.text.es.normalise.walk import normalise
from edgetts.text.es.pronounce.pronouncer import pronounce
from edgetts.text.tokeniser import Tokeniser

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.settings.controls import Controls
    from edgetts.text.items import Word
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner


class Spanish:
    code = "es"
    alphabets = "ipa"
    sample = (
        "Bienvenido a la estación. El próximo tren al aeropuerto sale del andén 4 a las 9:15. "
        "¿Quiere un billete? Por favor, no se separe de su equipaje."
    )
    surely_ends = staticmethod(sentence_ends.surely_ends)
    may_end = staticmethod(sentence_ends.may_end)
    ends_before = staticmethod(sentence_ends.ends_before)
    break_cost = staticmethod(intonation.break_cost)

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        """A Spanish pack holds no lexicon."""

    def tokeniser(self, controls: Controls) -> Tokeniser:
        return Tokeniser(controls, "。！？")

    def normalise(
        self, tokens: list[Token], lexicon: UserLexicon | None, warner: Warner
    ) -> tuple[list[Part], int]:
        passage = Passage(tokens, lexicon, warner)
        return passage.parts, normalise(passage)

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
        pronounce(words)

    def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...] | None:
        from edgetts.text.es.pronounce.ipa import ipa_phones

        return ipa_phones(text) if alphabet in ("ipa", "") else None
