"""Decides which phones each letter of a word stands for, by expectation maximisation."""

import numpy as np
from numba import njit

from edgetts.text.en.pronounce.letter_to_sound import LETTERS, PHONES, number_letters, transcribe
from edgetts_tools.languages.en.pronunciations.dictionary import Dictionary

_ROUNDS = 6
_MOST_PHONES = 2
# Before anything is learned, a letter most likely has one phone.
_SILENT_PRIOR = 0.1
_PAIR_PRIOR = 0.001
# Equal choices, as in "ll", must always go the same way, whatever the rounding.
_TIE_MARGIN = 1.000001

_BARE = sorted({name.rstrip("012") for name in PHONES.values()})
_WITHOUT_STRESS = np.array([0, *(_BARE.index(name.rstrip("012")) + 1 for name in PHONES.values())])


def align_dictionary(dictionary: Dictionary) -> dict[str, list[bytes]]:
    """Returns for each word, in sorted order, its phone numbers cut into one piece a letter."""
    numbers = {name: number for number, name in PHONES.items()}
    spellings = sorted(dictionary)
    pronunciations = [bytes(map(numbers.__getitem__, dictionary[word])) for word in spellings]
    aligned = _align(list(map(number_letters, spellings)), pronunciations)
    return dict(zip(spellings, aligned, strict=True))


def word_contexts(word: bytes, pieces: list[bytes]) -> list[bytes]:
    """Returns what the runtime sees at each letter, once it has every later letter right."""
    seen = []

    def record(position: int, context: bytes) -> bytes:
        seen.append(context)
        return pieces[position]

    transcribe(word, record)
    return seen[::-1]


def _align(words: list[bytes], pronunciations: list[bytes]) -> list[list[bytes]]:
    corpus = (
        np.frombuffer(b"".join(words), np.uint8),
        np.cumsum([0, *map(len, words)]),
        _WITHOUT_STRESS[np.frombuffer(b"".join(pronunciations), np.uint8)],
        np.cumsum([0, *map(len, pronunciations)]),
    )
    # chance[letter, first phone, second phone], where 0 is no phone
    chance = np.full((len(LETTERS) + 1, len(_BARE) + 1, len(_BARE) + 1), _PAIR_PRIOR)
    chance[:, :, 0] = 1.0
    chance[:, 0, 0] = _SILENT_PRIOR
    for _ in range(_ROUNDS):
        counts, lengths = _align_corpus(*corpus, chance)
        counts += 1e-6
        chance = counts / counts.sum(axis=(1, 2), keepdims=True)
    by_word = np.split(lengths, corpus[1][1:-1])
    return [
        _cut(phones, cuts.tolist()) for phones, cuts in zip(pronunciations, by_word, strict=True)
    ]


def _cut(phones: bytes, lengths: list[int]) -> list[bytes]:
    if len(phones) > _MOST_PHONES * len(lengths):
        # An abbreviation such as "bmw" has no true alignment, so share its phones out evenly.
        lengths = [-(-len(phones) // len(lengths))] * len(lengths)
    pieces = []
    for length in lengths:
        pieces.append(phones[:length])
        phones = phones[length:]
    return pieces


@njit
def _align_corpus(
    letters: np.ndarray,
    letter_starts: np.ndarray,
    phones: np.ndarray,
    phone_starts: np.ndarray,
    chance: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Returns expected counts shaped like `chance`, and each letter's likeliest phone count."""
    counts = np.zeros(chance.shape)
    lengths = np.zeros(len(letters), np.int64)
    for word in range(len(letter_starts) - 1):
        start, end = letter_starts[word], letter_starts[word + 1]
        spoken = phones[phone_starts[word] : phone_starts[word + 1]]
        if len(spoken) <= _MOST_PHONES * (end - start):
            _add_expected_counts(letters[start:end], spoken, chance, counts)
            _find_best_path(letters[start:end], spoken, chance, lengths[start:end])
    return counts, lengths


@njit
def _piece(phones: np.ndarray, start: int, length: int) -> tuple[int, int]:
    return phones[start] if length > 0 else 0, phones[start + 1] if length > 1 else 0


@njit
def _add_expected_counts(
    letters: np.ndarray, phones: np.ndarray, chance: np.ndarray, counts: np.ndarray
) -> None:
    forward = np.zeros((len(letters) + 1, len(phones) + 1))
    backward = np.zeros(forward.shape)
    forward[0, 0] = backward[-1, -1] = 1.0
    for i in range(len(letters)):
        for j in range(len(phones) + 1):
            for length in range(min(_MOST_PHONES, len(phones) - j) + 1):
                first, second = _piece(phones, j, length)
                forward[i + 1, j + length] += forward[i, j] * chance[letters[i], first, second]
    for i in range(len(letters) - 1, -1, -1):
        for j in range(len(phones) + 1):
            for length in range(min(_MOST_PHONES, len(phones) - j) + 1):
                first, second = _piece(phones, j, length)
                onward = chance[letters[i], first, second] * backward[i + 1, j + length]
                backward[i, j] += onward
                counts[letters[i], first, second] += forward[i, j] * onward / forward[-1, -1]


@njit
def _find_best_path(
    letters: np.ndarray, phones: np.ndarray, chance: np.ndarray, lengths: np.ndarray
) -> None:
    best = np.zeros((len(letters) + 1, len(phones) + 1))
    step = np.zeros(best.shape, np.int64)
    best[0, 0] = 1.0
    for i in range(len(letters)):
        for j in range(len(phones) + 1):
            for length in range(min(_MOST_PHONES, len(phones) - j) + 1):
                first, second = _piece(phones, j, length)
                score = best[i, j] * chance[letters[i], first, second]
                if score > best[i + 1, j + length] * _TIE_MARGIN:
                    best[i + 1, j + length] = score
                    step[i + 1, j + length] = length
    j = len(phones)
    for i in range(len(letters), 0, -1):
        lengths[i - 1] = step[i, j]
        j -= step[i, j]
