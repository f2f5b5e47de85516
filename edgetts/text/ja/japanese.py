"""The Japanese rules, gathered behind the interface that the reader uses."""

from __future__ import annotations

from edgetts.text.ja import intonation, notation, sentence_ends
from edgetts.text.ja.normalise.forms import expand_forms
from edgetts.text.ja.normalise.passage import Passage
from edgetts.text.ja.pronounce.analysis import analyse
from edgetts.text.ja.words import sentence_parts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.settings.controls import Controls
    from edgetts.text.items import Word
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token, Tokeniser
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

_ALPHABETS = ("yomigana", "x-amazon-pron-kana", "x-amazon-yomigana", "sapi", "kana", "")


class Japanese:
    code = "ja"
    alphabets = "yomigana or x-amazon-pron-kana"
    sample = (
        "ツギ'ノ/クーコーユキワ、9:15/ハ'ツデス。キップワ/オモチデ'スカ？"
        "オニ'モツヲ/オモチニナ'ッテ、アシモ'トニ/ゴチューイ/クダサ'イ。"
    )
    surely_ends = staticmethod(sentence_ends.surely_ends)
    may_end = staticmethod(sentence_ends.may_end)

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        """A Japanese pack holds no lexicon."""

    def tokeniser(self, controls: Controls) -> Tokeniser:
        return sentence_ends.JapaneseTokeniser(controls)

    def ends_before(self, tokens: list[Token], following: Token) -> bool:
        return False

    def break_cost(self, before: str, after: str) -> float:
        """No breath is natural without punctuation. Junctures choose among the rest."""
        return 0.7 if before.endswith(("、", "を", "に", "が", "で")) else 1.0

    def normalise(
        self, tokens: list[Token], lexicon: UserLexicon | None, warner: Warner
    ) -> tuple[list[Part], int]:
        passage = Passage(tokens, warner)
        if any(token.say_as for token in tokens):
            from edgetts.text.ja.normalise.say_as import apply_say_as

            apply_say_as(passage, tokens, warner)
        if lexicon:
            from edgetts.text.ja.pronounce.entries import apply_lexicon

            apply_lexicon(passage, lexicon, warner)
        expand_forms(passage)
        morphs = analyse(passage, warner)
        return sentence_parts(morphs, passage, tokens), intonation.ending(passage.text)

    def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...] | None:
        """Returns accent phrases in kana, since devoicing depends on the words around them."""
        return tuple(notation.checked(text).split("/")) if alphabet in _ALPHABETS else None

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
        """Words already have their phones, which depend on the whole sentence."""
