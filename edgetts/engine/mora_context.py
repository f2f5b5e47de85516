"""Describes each phone's place in a mora-timed phrase. Training uses the same rows."""

from __future__ import annotations

from edgetts.pack.features import FEATURE_COUNT, column
from edgetts.pack.morae import (
    ACCENTED,
    ACCENTED_PHRASE,
    FLAT_PHRASE,
    HIGH,
    LOW,
    NO_PHRASE,
    OTHER_INTONATION_PHRASE,
)
from edgetts.pack.phones import OBSTRUENT
from edgetts.pack.tables import (
    CODA,
    FUNCTION_WORD,
    NUCLEUS,
    ONSET,
    PAUSE,
    PHRASE_FINAL,
    RISING,
    WORD_FINAL,
    WORD_INITIAL,
)
from edgetts.text.items import Ending, Juncture, WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from edgetts.pack.phones import PhoneSet
    from edgetts.text.items import Phrase

_NO_TONE = 3
_LARGEST_COUNT = 127
_PHONE, _PLACE = column("phone"), column("place_in_mora")


class Mora:
    """Phones `start` to `nucleus` of the phrase, and what their accent phrase makes of them."""

    __slots__ = ("nucleus", "of_phrase", "place", "start", "tone", "word_class")

    def __init__(self, start: int, nucleus: int, is_accented: bool, word_class: int) -> None:
        self.start, self.nucleus, self.word_class = start, nucleus, word_class
        self.tone = ACCENTED if is_accented else HIGH
        self.place = (0, 0)  # morae before and after it in the accent phrase
        self.of_phrase: tuple[int, ...] = ()


def accent_phrases(phrase: Phrase, phone_set: PhoneSet) -> list[tuple[int, list[Mora]]]:
    """Returns each accent phrase's opening juncture and its morae."""
    groups: list[tuple[int, list[Mora]]] = []
    start = at = 0
    for word in phrase.words:
        if not groups or word.juncture != Juncture.WORD:
            groups.append((word.juncture, []))
        last = at + len(word.phones) - 1
        for symbol in word.phones:
            phone, stress = phone_set.symbols[symbol]
            if phone in phone_set.nuclei or at == last:
                groups[-1][1].append(Mora(start, at, stress == ACCENTED, word.word_class))
                start = at + 1
            at += 1
    return groups


def accent_type(morae: list[Mora]) -> int:
    """Returns the mora, counted from 1, after which the pitch falls, or 0 if it does not."""
    return next((number for number, mora in enumerate(morae, 1) if mora.tone == ACCENTED), 0)


def mora_rows(phrase: Phrase, phone_set: PhoneSet) -> list[bytes]:
    """Returns what `context_rows` does, in the columns of `features.MORA_FEATURES`."""
    morae = _described(accent_phrases(phrase, phone_set))
    phones = [phone_set.symbols[symbol][0] for word in phrase.words for symbol in word.phones]
    pitched = [phone_set.kinds[phone] != OBSTRUENT for phone in phones]
    # A question rises within its last voiced mora.
    last_voiced = max((mora.start for mora in morae if pitched[mora.nucleus]), default=0)
    rise_start = last_voiced if phrase.ending == Ending.YES_NO_QUESTION else len(phones)
    phones += [PAUSE] * 3  # negative indices find these too
    tones = [mora.tone for mora in morae] + [_NO_TONE]

    def row(at: int, edge: int, part: int, setting: int, of_mora: tuple[int, ...]) -> bytes:
        around = phones[at], phones[at - 1], phones[at + 1], phones[at - 2], phones[at + 2]
        carries_pitch = 0 <= at < len(pitched) and pitched[at]
        own = (edge // WORD_INITIAL, part, carries_pitch, setting | edge)
        return bytes((*around, *own, *of_mora)).ljust(FEATURE_COUNT, b"\0")

    rows = []
    for number, mora in enumerate(morae):
        morae_after = len(morae) - 1 - number
        counts = (*mora.place, number, morae_after, *mora.of_phrase[:3])
        of_mora = (
            *(phones[mora.nucleus], mora.tone, tones[number - 1], tones[number + 1]),
            *(min(count, _LARGEST_COUNT) for count in counts),
            *(mora.word_class, *mora.of_phrase[3:], phrase.ending, phrase.sentence is not None),
        )
        setting = mora.tone | FUNCTION_WORD * (mora.word_class != WordClass.CONTENT)
        setting |= PHRASE_FINAL * (not morae_after) | RISING * (mora.start >= rise_start)
        if not number:
            rows.append(row(-1, 0, ONSET, setting, of_mora))
        for at in range(mora.start, mora.nucleus + 1):
            edge = WORD_INITIAL * (at == mora.start and not mora.place[0])
            edge |= WORD_FINAL * (at == mora.nucleus and not mora.place[1])
            rows.append(row(at, edge, NUCLEUS if at == mora.nucleus else ONSET, setting, of_mora))
    return [*rows, row(len(pitched), 0, CODA, setting, of_mora)]


def _described(groups: list[tuple[int, list[Mora]]]) -> list[Mora]:
    """Gives each mora its tone and place, and the counts and neighbours of its accent phrase."""
    types = [accent_type(morae) for _, morae in groups]
    opens = [juncture == Juncture.INTONATION_PHRASE for juncture, _ in groups] + [True]

    def beyond(other: int, is_divided: bool) -> int:
        if not 0 <= other < len(groups):
            return NO_PHRASE
        if is_divided:
            return OTHER_INTONATION_PHRASE
        return ACCENTED_PHRASE if types[other] else FLAT_PHRASE

    accents = 0
    for number, (_, morae) in enumerate(groups):
        accents, fall = 0 if opens[number] else accents, types[number]
        of_phrase = (
            accents,
            opens.index(True, number + 1) - 1 - number,
            len(groups) - 1 - number,
            beyond(number - 1, opens[number]),
            beyond(number + 1, opens[number + 1]),
        )
        accents += fall > 0
        for index, mora in enumerate(morae):
            mora.place, mora.of_phrase = (index, len(morae) - 1 - index), of_phrase
            if index + 1 != fall and (not index or 0 < fall <= index):
                mora.tone = LOW
    return [mora for _, morae in groups for mora in morae]


def neighbouring_morae(rows: Sequence[bytes]) -> bytes:
    """Returns the consonant and nucleus of two morae before each of a phrase's rows, and two after.

    A pause stands in for whatever is missing.
    """
    silent = bytes((PAUSE, PAUSE))
    morae, numbers, consonant = [silent] * 3, [2], PAUSE
    for row in rows[1:-1]:
        numbers.append(len(morae))
        if row[_PLACE] == NUCLEUS:
            morae.append(bytes((consonant, row[_PHONE])))
        consonant = PAUSE if row[_PLACE] == NUCLEUS else row[_PHONE]
    numbers.append(len(morae))
    morae += [silent] * 3
    return b"".join(morae[n - 2] + morae[n - 1] + morae[n + 1] + morae[n + 2] for n in numbers)
