"""The questions that a letter-to-sound tree may ask: is this slot's value in this class?"""

import numpy as np

from edgetts.text.en.pronounce.letter_to_sound import (
    CLASS_BYTES,
    CONSONANTS,
    LETTERS,
    MAX_COUNT,
    PHONES,
    VOWELS,
    WINDOW,
)

# "#" is the space beyond the word.
_LETTER_GROUPS = (
    "aeiouy aeiou eiy aou ei iy ao aio uw #' #'s #'sd bcdfghjklmnpqrstvwxz bcdfgkpt lr lmnr mn "
    "ckq sxz cgst dt bp bdg cg fv hw bfmpv"
).split()
_PHONE_GROUPS = (
    "P B T D K G,F V TH DH S Z SH ZH HH,S Z SH ZH CH JH,SH ZH CH JH,M N NG,L R,W Y,L R W Y,K G,"
    "P T K F TH S SH CH,B D G V DH Z ZH JH,P B M F V,T D N L S Z,IY IH,AH IH,AA AO OW,UW UH,"
    "IY EY AY OW UW AW OY,IH EH AE AH UH,AA OW IY,ER R"
).split(",")


def _letter_classes() -> list[frozenset[int]]:
    groups = ["#", *LETTERS, *_LETTER_GROUPS]
    return [frozenset(LETTERS.find(letter) + 1 for letter in group) for group in groups]


def _phone_classes() -> list[frozenset[int]]:
    groups = [group.split() for group in [*VOWELS, *_PHONE_GROUPS]] + [VOWELS, CONSONANTS]
    by_sound = [{n for n, name in PHONES.items() if name.rstrip("012") in g} for g in groups]
    by_stress = [
        {n for n, name in PHONES.items() if name[-1] in digits} for digits in ("0", "1", "2", "12")
    ]
    return [frozenset(c) for c in (*by_stress, *by_sound, *({n} for n in range(CLASS_BYTES)))]


def _count_classes() -> list[frozenset[int]]:
    return [frozenset(c) for n in range(MAX_COUNT) for c in (range(n + 1), [n])]


def _slots() -> list[tuple[list[frozenset[int]], float]]:
    """Returns each slot's classes and weight. Distant slots often fit by chance, so weigh less."""
    letter, phone, count = _letter_classes(), _phone_classes(), _count_classes()
    return [
        *((letter, 1 - 0.06 * abs(offset)) for offset in range(-WINDOW, WINDOW + 1)),
        *((phone, 0.95 - 0.06 * distance) for distance in range(4)),
        *((phone, 0.9), (phone, 0.8)),  # the next two vowels
        *[(count, 0.95)] * 4,  # syllables, since the stress, silent, earlier vowel runs
        *[(letter, 0.8)] * 3,  # the earlier vowel, the word's first and last letters
    ]


_SLOTS = _slots()
_SETS = list(dict.fromkeys(members for classes, _ in _SLOTS for members in classes))
# CLASSES[class, value] and ALLOWED[slot, class] are truth tables.
CLASSES = np.array([[value in members for value in range(CLASS_BYTES)] for members in _SETS])
ALLOWED = np.array([[members in classes for members in _SETS] for classes, _ in _SLOTS])
SLOT_WEIGHTS = np.array([weight for _, weight in _SLOTS])
