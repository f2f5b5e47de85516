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


class _Syllable:
    """Phones `start` to `stop` of the phrase. It is number `index` of its word's `count`."""

    __slots__ = ("count", "index", "nucleus", "start", "stop", "stress", "tone", "word")

    def __init__(self, word: int, nucleus: int, stress: int, tone: int) -> None:
        self.word, self.nucleus, self.stress, self.tone = word, nucleus, stress, tone
        self.start = self.stop = self.index = self.count = 0


def context_rows(phrase: Phrase, phone_set: PhoneSet) -> list[bytes]:
    """Returns the FEATURES of a pause, each phone and a closing pause. Speaker and style are 0.

    Counts may exceed a feature's range; the models cap them.
    """
    if phone_set.nuclei:
        from edgetts.engine.mora_context import mora_rows

        return mora_rows(phrase, phone_set)
    phones, syllables = _syllables(phrase, phone_set)
    described, kinds = _described(phrase, phones, syllables), phone_set.kinds
    (first_setting, first), (last_setting, last) = described[0], described[-1]
    rows = [bytes((*_neighbourhood(phones, 2), 0, ONSET, 0, first_setting)) + first]
    for syllable, (setting, of_syllable) in zip(syllables, described, strict=True):
        for at in range(syllable.start, syllable.stop):
            edge = WORD_INITIAL if at == syllable.start and not syllable.index else 0
            if at == syllable.stop - 1 and syllable.index == syllable.count - 1:
                edge |= WORD_FINAL
            part = ONSET if at < syllable.nucleus else CODA if at > syllable.nucleus else NUCLEUS
            own = (edge // WORD_INITIAL, part, kinds[phones[at]] != OBSTRUENT, setting | edge)
            rows.append(bytes(_neighbourhood(phones, at) + own) + of_syllable)
    rows.append(bytes((*_neighbourhood(phones, len(phones) - 3), 0, CODA, 0, last_setting)) + last)
    return rows


def _syllables(phrase: Phrase, phone_set: PhoneSet) -> tuple[list[int], list[_Syllable]]:
    """Returns the phrase's phones, with three pauses at each end, and its syllables."""
    kinds, phones, syllables = phone_set.kinds, [PAUSE] * 3, []
    for number, word in enumerate(phrase.words):
        start, own = len(phones), []
        for symbol in word.phones:
            phone, stress = phone_set.symbols[symbol]
            if kinds[phone] == VOWEL:
                own.append(_Syllable(number, len(phones), stress, phone_set.tones.get(symbol, 0)))
            phones.append(phone)
        own = own or [_Syllable(number, len(phones) - 1, 0, 0)]
        for index, syllable in enumerate(own):
            stop = len(phones)
            if index + 1 < len(own):
                stop = _onset_start(phones, kinds, syllable.nucleus, own[index + 1].nucleus)
            syllable.start, syllable.stop = start, stop
            syllable.index, syllable.count = index, len(own)
            start = stop
        syllables += own
    return phones + [PAUSE] * 3, syllables


def _described(
    phrase: Phrase, phones: list[int], syllables: list[_Syllable]
) -> list[tuple[int, bytes]]:
    """Returns each syllable's setting, and its columns from "nucleus" on."""
    words = phrase.words
    classes = [word.word_class for word in words] + [_NO_CLASS]
    heights = [word.accent for word in words] + [0]
    stresses = [syllable.stress for syllable in syllables] + [_NO_STRESS]
    tones = [syllable.tone for syllable in syllables] + [0]
    accents = [s.stress == 1 and classes[s.word] in _ACCENTED_CLASSES for s in syllables]
    words_before, words_after = phrase.place
    accents_before, accents_after, described = 0, sum(accents), []
    for place, syllable in enumerate(syllables):
        word, syllables_after = syllable.word, len(syllables) - 1 - place
        accents_after -= accents[place]
        columns = {
            "nucleus": phones[syllable.nucleus],
            "stress": syllable.stress,
            "previous_stress": stresses[place - 1],
            "next_stress": stresses[place + 1],
            "syllables_before_in_word": syllable.index,
            "syllables_after_in_word": syllable.count - 1 - syllable.index,
            "syllables_before": place,
            "syllables_after": syllables_after,
            "accents_before": accents_before,
            "accents_after": accents_after,
            "words_after": len(words) - 1 - word,
            "word_class": classes[word],
            "previous_class": classes[word - 1],
            "next_class": classes[word + 1],
            "ending": phrase.ending,
            "opens_sentence": phrase.sentence is not None,
            "speaker": 0,
            "style": 0,
            "accent": heights[word],
            "previous_accent": heights[word - 1],
            "next_accent": heights[word + 1],
            "words_before_in_sentence": min((words_before + word + 1) // 2, 255),
            "words_after_phrase": min((words_after + 2) // 3, 255),
            "pause_after": (1 + phrase.is_breath) * (words_after > 0 and phrase.pause > 0),
            "tone": syllable.tone,
            "previous_tone": tones[place - 1],
            "next_tone": tones[place + 1],
        }
        accents_before += accents[place]
        setting = syllable.stress
        if classes[word] not in _ACCENTED_CLASSES:
            setting |= FUNCTION_WORD
        if not syllables_after:
            setting |= PHRASE_FINAL
        if not accents_after and phrase.ending == Ending.YES_NO_QUESTION:
            setting |= RISING
        described.append((setting, bytes(columns.values())))
    return described


def _neighbourhood(phones: list[int], at: int) -> tuple[int, ...]:
    return phones[at], phones[at - 1], phones[at + 1], phones[at - 2], phones[at + 2]


def _onset_start(phones: list[int], kinds: list[int], vowel: int, next_vowel: int) -> int:
    """Gives the next syllable one consonant, or two if they rise in sonority as in "tr"."""
    start = max(next_vowel - 1, vowel + 1)
    if kinds[phones[start]] == SONORANT and kinds[phones[start - 1]] == OBSTRUENT:
        start -= 1
    return start
