"""Letter-to-sound decision trees, read in place.

A lexicon stores only where its words differ from what its trees predict, so everything that this
module computes is part of the lexicon format: a change here needs a new format version.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

LETTERS = "abcdefghijklmnopqrstuvwxyz'"
VOWELS = "AA AE AH AO AW AY EH ER EY IH IY OW OY UH UW".split()
CONSONANTS = "B CH D DH F G HH JH K L M N NG P R S SH T TH V W Y Z ZH".split()
# Letters and phones are both numbered from 1, because 0 stands for "beyond the word".
PHONES = dict(enumerate([v + stress for v in VOWELS for stress in "012"] + CONSONANTS, 1))
LAST_VOWEL = 3 * len(VOWELS)
CLASS_BYTES = len(PHONES) + 1

WINDOW = 5  # letters seen on each side
MAX_COUNT = 9
MAX_DEPTH = 80
# A node's first byte is a leaf below SHORT_QUESTION; from there up it names a slot of the context.
SHORT_QUESTION = 192
LONG_QUESTION = 224

_NUMBERS = bytes(LETTERS.find(chr(byte)) + 1 for byte in range(256))
_VOWEL_LETTERS = frozenset(b"aeiouy".translate(_NUMBERS))
_MARGIN = bytes(WINDOW)


def number_letters(word: str) -> bytes:
    return word.encode("ascii", "replace").translate(_NUMBERS)


def transcribe(letters: bytes, choose: Callable[[int, bytes], bytes]) -> list[bytes]:
    """Returns each letter's phone numbers, asking `choose(position, context)` for them.

    It goes from right to left, because English stress is counted from the end of the word.
    """
    padded = _MARGIN + letters + _MARGIN
    earlier = _describe_earlier_letters(letters)
    ends = letters[:1] + letters[-1:]
    next_phones, next_vowels = bytes(4), bytes(2)
    syllables = since_stress = silent = 0
    sounds = []
    for position in range(len(letters) - 1, -1, -1):
        window = padded[position : position + 2 * WINDOW + 1]
        counts = bytes((syllables, since_stress, silent))
        sound = choose(
            position, window + next_phones + next_vowels + counts + earlier[position] + ends
        )
        silent = 0 if sound else 1
        sounds.append(sound)
        next_phones = (sound + next_phones)[:4]
        for phone in sound[::-1]:
            if phone <= LAST_VOWEL:
                next_vowels = bytes((phone, next_vowels[0]))
                syllables += syllables < MAX_COUNT
                since_stress = (
                    1 if phone % 3 == 2 else since_stress + (0 < since_stress < MAX_COUNT)
                )
    return sounds[::-1]


def _describe_earlier_letters(letters: bytes) -> list[bytes]:
    """Returns for each letter: how many runs of vowels start before it, and the last such vowel."""
    described = []
    runs = vowel = previous = 0
    for letter in letters:
        described.append(bytes((runs, vowel)))
        if letter in _VOWEL_LETTERS:
            runs += previous not in _VOWEL_LETTERS and runs < MAX_COUNT
            vowel = letter
        previous = letter
    return described


def find_leaf(nodes: memoryview, classes: memoryview, at: int, context: bytes) -> int:
    """Returns the leaf that `context` reaches from the node `at`. Damage raises IndexError."""
    for _ in range(MAX_DEPTH + 1):
        kind = nodes[at]
        if kind < SHORT_QUESTION:
            return kind
        if kind < LONG_QUESTION:
            if classes[nodes[at + 1] * CLASS_BYTES + context[kind - SHORT_QUESTION]]:
                at += 3
            else:
                at += 3 + nodes[at + 2]
        elif classes[nodes[at + 1] * CLASS_BYTES + context[kind - LONG_QUESTION]]:
            at += 4
        else:
            at += 4 + nodes[at + 2] + 256 * nodes[at + 3]
    raise IndexError("the tree is too deep")
