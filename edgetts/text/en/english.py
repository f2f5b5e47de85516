"""The English rules, gathered behind the interface that the reader uses."""

from __future__ import annotations

from edgetts.text.en import intonation, sentence_ends
from edgetts.text.en.normalise import normalise
from edgetts.text.en.pronounce import Pronouncer
from edgetts.text.en.transcript import Transcript

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.items import Word
    from edgetts.text.notices import Notices
    from edgetts.text.phrasing import Part
    from edgetts.text.tokens import Token
    from edgetts.text.user_lexicon import UserLexicon


class English:
    stops = "。！？"
    surely_ends = staticmethod(sentence_ends.surely_ends)
    may_end = staticmethod(sentence_ends.may_end)
    ends_before = staticmethod(sentence_ends.ends_before)
    break_cost = staticmethod(intonation.break_cost)

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        self._pronouncer = Pronouncer(lexicon_data)

    def normalise(
        self, tokens: list[Token], lexicon: UserLexicon | None, notices: Notices
    ) -> tuple[list[Part], int]:
        transcript = Transcript(tokens, self._pronouncer, lexicon, notices)
        normalise(transcript)
        return transcript.parts, intonation.ending(transcript.final_punctuation(), transcript.parts)

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
        self._pronouncer.pronounce(words, lexicon)

    def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...]:
        from edgetts.text.en.alphabets import parse_phones

        return parse_phones(text, alphabet)
