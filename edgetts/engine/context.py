"""Describes each phone's place in its syllable, word and phrase. Training uses the same rows."""

from __future__ import annotations

from edgetts.pack.features import FEATURE_COUNT, column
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

    # Its word; its first phone, nucleus and end; the syllables before and after it in that word;
    # its stress and its tone.
    Syllable = tuple[int, int, int, int, int, int, int, int]

_NO_STRESS = 3
_NO_CLASS = 7
_ACCENTED_CLASSES = (WordClass.CONTENT, WordClass.QUESTION)
_NO_SYLLABLE = (0, 0, 0, 0, 0, 0, _NO_STRESS, 0)
_PHONE_COLUMNS = bytes(column("setting"))
_PAUSES = bytes((PAUSE, PAUSE, PAUSE))
_ONSET, _NUCLEUS, _CODA = (bytes((part,)) for part in (ONSET, NUCLEUS, CODA))
_CARRIES_PITCH = bytes(kind != OBSTRUENT for kind in range(4)).ljust(256)
_PLACES_IN_WORD = bytes(edge // WORD_INITIAL for edge in range(16)).ljust(256)


def context_rows(phrase: Phrase, phone_set: PhoneSet) -> list[bytes]:
    """Returns the FEATURES of a pause, each phone and a closing pause. Speaker and style are 0.

    Counts may exceed a feature's range; the models cap them.
    """
    table = bytes(context_table(phrase, phone_set))
    return [table[at : at + FEATURE_COUNT] for at in range(0, len(table), FEATURE_COUNT)]


def context_table(
    phrase: Phrase, phone_set: PhoneSet, before: bytes = b"", after: bytes = b""
) -> bytearray:
    """Returns `context_rows` end to end, each between `before` and `after`.

    What differs from phone to phone is written a column at a time, which Python does far faster.
    """
    if phone_set.nuclei:
        from edgetts.engine.mora_context import mora_rows

        return bytearray(before + (after + before).join(mora_rows(phrase, phone_set)) + after)
    phones, kinds, edges, syllables = _syllables(phrase, phone_set)
    opening, rows, parts = before + _PHONE_COLUMNS, [], [_ONSET]
    described = _described(phrase, phones, syllables)
    for (_, start, nucleus, stop, *_), columns in zip(syllables, described, strict=True):
        rows.append((opening + columns + after) * (stop - start))
        parts.append(_ONSET * (nucleus - start) + _NUCLEUS + _CODA * (stop - nucleus - 1))
    size, count, around = (
        len(opening + described[0] + after),
        len(phones) + 2,
        _PAUSES + phones + _PAUSES,
    )
    table = bytearray().join([rows[0][:size], *rows, rows[-1][:size]])
    at = len(opening)
    settings = int.from_bytes(table[at::size]) | int.from_bytes(edges)
    by_phone = (
        *(around[2:-2], around[1:-3], around[3:-1], around[:-4], around[4:]),
        edges.translate(_PLACES_IN_WORD),
        b"".join(parts) + _CODA,
        b"\0" + kinds.translate(_CARRIES_PITCH) + b"\0",
        settings.to_bytes(count),
    )
    for at, values in enumerate(by_phone, len(before)):
        table[at::size] = values
    return table


def _syllables(
    phrase: Phrase, phone_set: PhoneSet
) -> tuple[bytes, bytes, bytearray, list[Syllable]]:
    """Returns the phrase's phones, their kinds, each row's edge of a word, and the syllables."""
    symbols = [symbol for word in phrase.words for symbol in word.phones]
    numbers, stresses = zip(*map(phone_set.symbols.__getitem__, symbols), strict=True)
    kinds, tones = bytes(map(phone_set.kinds.__getitem__, numbers)), phone_set.tones
    edges, start = bytearray(len(symbols) + 2), 0
    syllables: list[Syllable] = []
    for number, word in enumerate(phrase.words):
        end = start + len(word.phones)
        edges[start + 1] = WORD_INITIAL
        edges[end] |= WORD_FINAL
        count, nucleus = kinds.count(VOWEL, start, end), kinds.find(VOWEL, start, end)
        if not count:
            syllables.append((number, start, end - 1, end, 0, 0, 0, 0))
        for index in range(count):
            following = kinds.find(VOWEL, nucleus + 1, end)
            stop = end if following < 0 else _onset_start(kinds, nucleus, following)
            stress, tone = stresses[nucleus], tones.get(symbols[nucleus], 0)
            syllables.append((number, start, nucleus, stop, index, count - 1 - index, stress, tone))
            start, nucleus = stop, following
        start = end
    return bytes(numbers), kinds, edges, syllables


def _described(phrase: Phrase, phones: bytes, syllables: list[Syllable]) -> list[bytes]:
    """Returns each syllable's columns from "setting" on, in the order of `FEATURES`."""
    words, ending = phrase.words, phrase.ending
    classes = [word.word_class for word in words] + [_NO_CLASS]
    heights = [word.accent for word in words] + [0]
    stresses, tones = [*zip(*syllables, _NO_SYLLABLE, strict=True)][-2:]
    accents = [
        stress == 1 and classes[word] in _ACCENTED_CLASSES
        for word, _, _, _, _, _, stress, _ in syllables
    ]
    words_before, words_after = phrase.place
    opens_sentence, words_after_phrase = (
        phrase.sentence is not None,
        min((words_after + 2) // 3, 255),
    )
    pause_after = (1 + phrase.is_breath) * (words_after > 0 and phrase.pause > 0)
    rising = RISING * (ending == Ending.YES_NO_QUESTION)
    last_word, last = len(words) - 1, len(syllables) - 1
    accents_before, accents_after, described = 0, sum(accents), []
    for place, (word, _, nucleus, _, before, after, stress, tone) in enumerate(syllables):
        accents_after -= accents[place]
        setting = stress if classes[word] in _ACCENTED_CLASSES else stress | FUNCTION_WORD
        if not accents_after:
            setting |= rising | PHRASE_FINAL * (place == last)
        in_sentence = (words_before + word + 1) // 2
        # fmt: off
        described.append(bytes((
            setting, phones[nucleus],
            stress, stresses[place - 1], stresses[place + 1],
            before, after,  # syllables, in the word
            place, last - place,  # and in the phrase
            accents_before, accents_after,
            last_word - word,
            classes[word], classes[word - 1], classes[word + 1],
            ending, opens_sentence,
            0, 0,  # speaker and style
            heights[word], heights[word - 1], heights[word + 1],
            in_sentence if in_sentence < 255 else 255, words_after_phrase, pause_after,
            tone, tones[place - 1], tones[place + 1],
        )))
        # fmt: on
        accents_before += accents[place]
    return described


def _onset_start(kinds: bytes, vowel: int, next_vowel: int) -> int:
    """Gives the next syllable one consonant, or two if they rise in sonority as in "tr"."""
    start = max(next_vowel - 1, vowel + 1)
    if kinds[start] == SONORANT and kinds[start - 1] == OBSTRUENT:
        start -= 1
    return start
