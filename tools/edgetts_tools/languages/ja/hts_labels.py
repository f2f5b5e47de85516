"""Describes phrases in Open JTalk's full-context labels, one for each phone and silence.

Open JTalk's own labels would have its readings and accents, where a script may mark others.
"""

from edgetts.engine.mora_context import Mora, accent_phrases, accent_type
from edgetts.pack.phones import PhoneSet
from edgetts.text.items import Ending, Phrase, WordClass
from edgetts.text.ja.kana import ACCENT

_NONE = "xx"
_NOUN, _PARTS_OF_SPEECH = "02", {WordClass.PREPOSITION: "13", WordClass.AUXILIARY: "10"}
_FORMAT = (
    "{}^{}-{}+{}={}/A:{}+{}+{}/B:{}-xx_xx/C:{}_xx+xx/D:{}+xx_xx"
    "/E:{}_{}!{}_xx-{}/F:{}_{}#{}_xx@{}_{}|{}_{}/G:{}_{}%{}_xx_{}"
    "/H:{}_{}/I:{}-{}@{}+{}&{}-{}|{}+{}/J:{}_{}/K:{}+{}-{}"
)

Fields = tuple[int | str, ...]


def full_context_labels(phrases: list[Phrase], phone_set: PhoneSet) -> list[str]:
    """A silence comes first, last, and between phrases, which the format calls breath groups."""
    breaths = [[morae for _, morae in accent_phrases(phrase, phone_set)] for phrase in phrases]
    names = [_NONE, _NONE, "sil"]
    for phrase in phrases:
        names += [phone.rstrip(ACCENT) for word in phrase.words for phone in word.phones] + ["pau"]
    names[-1:] = ["sil", _NONE, _NONE]
    contexts = _Utterance(phrases, breaths)
    rows = [contexts.of_silence(0)]
    for number in range(len(phrases)):
        rows += [*contexts.of_phones(number), contexts.of_silence(number + 1)]
    return [_FORMAT.format(*names[at : at + 5], *row) for at, row in enumerate(rows)]


class _Utterance:
    def __init__(self, phrases: list[Phrase], breaths: list[list[list[Mora]]]) -> None:
        self._phrases, self._breaths = phrases, breaths
        self._sizes = [(len(breath), sum(map(len, breath))) for breath in breaths]
        self._whole = (len(breaths), *map(sum, zip(*self._sizes, strict=True)))
        self._parts = [
            _PARTS_OF_SPEECH.get(word.word_class, _NOUN) for each in phrases for word in each.words
        ]
        # The format writes a phrase with no fall as one that falls after its last mora.
        self._shapes = [
            (len(morae), accent_type(morae) or len(morae), int(asks and morae is breath[-1]))
            for phrase, breath in zip(phrases, breaths, strict=True)
            for asks in [phrase.ending == Ending.YES_NO_QUESTION]
            for morae in breath
        ]

    def of_silence(self, number: int) -> Fields:
        """Describes the silence before breath group `number`."""
        group, _, word = self._counts_before(number)
        return (
            *(_NONE, _NONE, _NONE, self._part(word - 1), _NONE, self._part(word)),
            *(*self._shape(group - 1), _NONE, *[_NONE] * 7, *self._shape(group), _NONE),
            *(*self._size(number - 1), *[_NONE] * 8, *self._size(number), *self._whole),
        )

    def of_phones(self, number: int) -> list[Fields]:
        breath, (groups, length) = self._breaths[number], self._sizes[number]
        first_group, first_mora, first_word = self._counts_before(number)
        words = enumerate(self._phrases[number].words, first_word)
        word_of_phone = [at for at, word in words for _ in word.phones]
        before = (number, first_group, first_mora)
        places = (n for at, of in zip(before, self._whole, strict=True) for n in (at + 1, of - at))
        of_breath = (
            *(*self._size(number - 1), groups, length, *places),
            *(*self._size(number + 1), *self._whole),
        )
        rows: list[Fields] = []
        passed = 0
        for at, morae in enumerate(breath):
            group = first_group + at
            count, fall, _ = self._shapes[group]
            of_group = (
                *(*self._shape(group - 1), int(at > 0) if group else _NONE),
                *(*self._shapes[group], at + 1, groups - at, passed + 1, length - passed),
                *self._shape(group + 1),
                int(at + 1 < groups) if group + 1 < len(self._shapes) else _NONE,
            )
            for place, mora in enumerate(morae, 1):
                for word in word_of_phone[mora.start : mora.nucleus + 1]:
                    parts = map(self._part, range(word - 1, word + 2))
                    of_mora = (place - fall, place, count + 1 - place)
                    rows.append((*of_mora, *parts, *of_group, *of_breath))
            passed += count
        return rows

    def _counts_before(self, number: int) -> tuple[int, int, int]:
        """Returns the accent phrases, morae and words before a breath group."""
        return (
            sum(groups for groups, _ in self._sizes[:number]),
            sum(morae for _, morae in self._sizes[:number]),
            sum(len(phrase.words) for phrase in self._phrases[:number]),
        )

    def _part(self, word: int) -> str:
        return self._parts[word] if 0 <= word < len(self._parts) else _NONE

    def _shape(self, group: int) -> Fields:
        return self._shapes[group] if 0 <= group < len(self._shapes) else (_NONE,) * 3

    def _size(self, number: int) -> Fields:
        return self._sizes[number] if 0 <= number < len(self._sizes) else (_NONE,) * 2
