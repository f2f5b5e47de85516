"""The Japanese rules, gathered behind the interface that the reader uses."""

from __future__ import annotations

from edgetts.text.items import Ending, Juncture, Word, WordClass
from edgetts.text.ja.kana import ACCENT, GEMINATE, morae_of
from edgetts.text.phrasing import COMMA_PAUSE, Pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.notices import Notices
    from edgetts.text.phrasing import Part
    from edgetts.text.tokens import Token
    from edgetts.text.user_lexicon import UserLexicon

_ENDINGS = {"？": Ending.YES_NO_QUESTION, "！": Ending.EXCLAMATION}
_CLASSES = {"助詞": WordClass.PREPOSITION, "助動詞": WordClass.AUXILIARY}


class Japanese:
    stops = "。！？"

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        pass

    def surely_ends(self, tokens: list[Token], gap: int) -> bool:
        return self.may_end(tokens)

    def may_end(self, tokens: list[Token]) -> bool:
        return tokens[-1].text.endswith(tuple(self.stops))

    def ends_before(self, tokens: list[Token], following: Token) -> bool:
        return False

    def break_cost(self, before: str, after: str) -> float:
        return 1.0

    def normalise(
        self, tokens: list[Token], lexicon: UserLexicon | None, notices: Notices
    ) -> tuple[list[Part], int]:
        import pyopenjtalk

        text = "".join(token.text for token in tokens)
        parts: list[Part] = []
        until_fall, previous_kind = 0, ""
        for node in pyopenjtalk.run_frontend(text):
            last = parts[-1] if parts and isinstance(parts[-1], Word) else None
            morae = morae_of(node["pron"], last.phones if last else ())
            if not morae:
                parts.append(Pause(COMMA_PAUSE))
                continue
            word_class = _CLASSES.get(node["pos"], WordClass.CONTENT)
            is_chained = last is not None and node["chain_flag"] == 1
            until_fall = until_fall if is_chained else node["acc"]
            if 0 < until_fall <= len(morae):
                at = max(until_fall - 1 - (morae[until_fall - 1] == (GEMINATE,)), 0)
                morae[at] = (*morae[at][:-1], morae[at][-1] + ACCENT)
            until_fall -= len(morae)
            phones = tuple(phone for mora in morae for phone in mora)
            is_ending = node["string"] in ("て", "た", "う", "ん", "ー") or (
                previous_kind == "動詞" and node["pos"] == "助動詞"
            )
            previous_kind = "動詞" if is_ending else node["pos"]
            is_compound = last and last.word_class == word_class != WordClass.PREPOSITION
            if last and is_chained and (is_ending or (is_compound and node["pos"] != "動詞")):
                last.text += node["string"]
                last.phones += phones
                continue
            juncture = Juncture.WORD if is_chained else Juncture.ACCENT_PHRASE
            word = Word(node["string"], phones=phones, word_class=word_class, juncture=juncture)
            word.controls = tokens[0].controls
            parts.append(word)
        return parts, _ENDINGS.get(text[-1:], Ending.STATEMENT)

    def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...]:
        return tuple(phone for mora in morae_of(text) for phone in mora)

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
        """Words already have their phones, which depend on the whole sentence."""
