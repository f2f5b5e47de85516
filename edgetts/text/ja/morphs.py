"""What an analysis finds in a sentence, whether by dictionary or by rule."""

from __future__ import annotations

from edgetts.text.ja.kana import Mora


class Kind:
    """Parts of speech, by the dictionary's names."""

    NOUN = "名詞"
    VERB = "動詞"
    PARTICLE = "助詞"
    AUXILIARY = "助動詞"
    CONJUNCTION = "接続詞"
    GIVEN = "given"  # a reading from the user


class Role:
    """What a particle does."""

    TOPIC = "係助詞"
    CONJUNCTIVE = "接続助詞"


class Morph:
    """A stem, ending or particle that was written at `first:last` of a passage.

    `is_chained` says that it continues the accent phrase before it.
    """

    __slots__ = ("first", "is_chained", "kind", "last", "morae", "role", "text")

    def __init__(
        self,
        text: str,
        first: int,
        last: int,
        morae: list[Mora],
        kind: str = Kind.NOUN,
        *,
        role: str = "",
        is_chained: bool = False,
    ) -> None:
        self.text = text
        self.first = first
        self.last = last
        self.morae = morae
        self.kind = kind
        self.role = role
        self.is_chained = is_chained


def accent_phrases(morphs: list[Morph]) -> list[list[Morph]]:
    phrases: list[list[Morph]] = []
    for morph in morphs:
        if phrases and morph.is_chained:
            phrases[-1].append(morph)
        else:
            phrases.append([morph])
    return phrases


def shifted(morphs: list[Morph], offset: int) -> list[Morph]:
    for morph in morphs:
        morph.first += offset
        morph.last += offset
    return morphs
