"""Describes each phone's place in its syllable, word and phrase. Training uses the same rows."""

from __future__ import annotations

from edgetts.pack.phones import OBSTRUENT, SONORANT, VOWEL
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
from edgetts.text.items import Ending, WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.pack.phones import PhoneSet
    from edgetts.text.items import Phrase

_NO_STRESS = 3
_NO_CLASS = 7
_ACCENTED_CLASSES = (WordClass.CONTENT, WordClass.QUESTION)


def context_rows(phrase: Phrase, phone_set: PhoneSet) -> list[bytes]:
    """Returns the FEATURES, less speaker and style, of a pause, each phone and a closing pause.

    Counts may exceed a feature's range; the models cap them.
    """
    if phone_set.nuclei:
        from edgetts.engine.mora_context import mora_rows

        return mora_rows(phrase, phone_set)
    kinds, words = phone_set.kinds, phrase.words
    phones = [PAUSE, PAUSE, PAUSE]
    syllables = []  # (word number, first phone, nucleus, stop, stress, number in word, of how many)
    for number, word in enumerate(words):
        start = len(phones)
        stresses = []
        for symbol in word.phones:
            phone, stress = phone_set.symbols[symbol]
            if kinds[phone] == VOWEL:
                stresses.append((len(phones), stress))
            phones.append(phone)
        stresses = stresses or [(len(phones) - 1, 0)]
        for index, (nucleus, stress) in enumerate(stresses):
            stop = len(phones)
            if index + 1 < len(stresses):
                stop = _onset_start(phones, kinds, nucleus, stresses[index + 1][0])
            syllables.append((number, start, nucleus, stop, stress, index, len(stresses)))
            start = stop
    phones += (PAUSE, PAUSE, PAUSE)

    classes = [word.word_class for word in words] + [_NO_CLASS]
    levels = [syllable[4] for syllable in syllables] + [_NO_STRESS]
    accents = [s[4] == 1 and classes[s[0]] in _ACCENTED_CLASSES for s in syllables]
    accents_before, accents_after = 0, sum(accents)
    rows, of_syllables = [], []
    for place, (number, start, nucleus, stop, stress, index, count) in enumerate(syllables):
        accents_after -= accents[place]
        syllables_after = len(syllables) - 1 - place
        of_syllable = (
            phones[nucleus],
            stress,
            levels[place - 1],
            levels[place + 1],
            index,
            count - 1 - index,
            place,
            syllables_after,
            accents_before,
            accents_after,
            len(words) - 1 - number,
            classes[number],
            classes[number - 1],
            classes[number + 1],
            phrase.ending,
            phrase.sentence is not None,
        )
        accents_before += accents[place]
        setting = stress if classes[number] in _ACCENTED_CLASSES else stress | FUNCTION_WORD
        if not syllables_after:
            setting |= PHRASE_FINAL
        if not accents_after and phrase.ending == Ending.YES_NO_QUESTION:
            setting |= RISING
        of_syllables.append((setting, of_syllable))
        for at in range(start, stop):
            edge = WORD_INITIAL if at == start and not index else 0
            if at == stop - 1 and index == count - 1:
                edge |= WORD_FINAL
            part = ONSET if at < nucleus else CODA if at > nucleus else NUCLEUS
            own = (edge // WORD_INITIAL, part, kinds[phones[at]] != OBSTRUENT, setting | edge)
            rows.append(bytes(_neighbourhood(phones, at) + own + of_syllable))

    (first_setting, first), (last_setting, last) = of_syllables[0], of_syllables[-1]
    opening = (*_neighbourhood(phones, 2), 0, ONSET, 0, first_setting, *first)
    closing = (*_neighbourhood(phones, len(phones) - 3), 0, CODA, 0, last_setting, *last)
    return [bytes(opening), *rows, bytes(closing)]


def _neighbourhood(phones: list[int], at: int) -> tuple[int, ...]:
    return phones[at], phones[at - 1], phones[at + 1], phones[at - 2], phones[at + 2]


def _onset_start(phones: list[int], kinds: list[int], vowel: int, next_vowel: int) -> int:
    """Gives the next syllable one consonant, or two if they rise in sonority as in "tr"."""
    start = max(next_vowel - 1, vowel + 1)
    if kinds[phones[start]] == SONORANT and kinds[phones[start - 1]] == OBSTRUENT:
        start -= 1
    return start
