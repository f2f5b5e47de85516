"""Finds where a voice joins one recording to another in a line."""

from typing import NamedTuple

from edgetts import Voice
from edgetts.engine.engine import Engine
from edgetts.pack.pack import Pack
from edgetts.text.items import Phrase
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.pack_writer import pack_tables


class JoinedWord(NamedTuple):
    text: str
    has_join_before: bool
    joins_inside: int


class JoinedPhrase(NamedTuple):
    words: list[JoinedWord]
    is_whole: bool  # played as it was recorded


class JoinedLine(NamedTuple):
    text: str
    phrases: list[JoinedPhrase]

    @property
    def words(self) -> list[JoinedWord]:
        return [word for phrase in self.phrases for word in phrase.words]

    @property
    def is_whole(self) -> bool:
        return bool(self.phrases) and all(phrase.is_whole for phrase in self.phrases)

    @property
    def joins(self) -> int:
        return sum(word.has_join_before + word.joins_inside for word in self.words)

    @property
    def pieced_words(self) -> list[str]:
        return [word.text for word in self.words if word.joins_inside]


class JoinFinder:
    """Plans lines as the voice would with its profile, without making a sound."""

    def __init__(self, pack: Pack, voice: Voice, lexicon: UserLexicon | None = None) -> None:
        self._voice, self._lexicon = voice, lexicon
        self._engine = Engine(pack, voice.profile)
        self._successors = pack_tables(pack)["units.successors"]

    def __call__(self, text: str) -> JoinedLine:
        items = self._voice.read(text, lexicon=self._lexicon)
        return JoinedLine(text, [self._phrase(item) for item in items if isinstance(item, Phrase)])

    def _phrase(self, phrase: Phrase) -> JoinedPhrase:
        is_whole = bool(self._engine.plan(phrase))
        halves = [2 * len(word.phones) for word in phrase.words]
        # Step 0 is the opening pause, where a join is not heard.
        units = [step.unit for step in self._engine.steps[1 : 1 + sum(halves)]]
        joins = {at for at in range(1, len(units)) if self._successors[units[at - 1]] != units[at]}
        words, start = [], 0
        for word, length in zip(phrase.words, halves, strict=True):
            # Two words are best joined in the middle of a sound, so each edge has three places.
            is_joined = start > 0 and not joins.isdisjoint(range(start - 1, start + 2))
            inside = len(joins.intersection(range(start + 2, start + length - 1)))
            words.append(JoinedWord(word.text, is_joined, inside))
            start += length
        return JoinedPhrase(words, is_whole)
