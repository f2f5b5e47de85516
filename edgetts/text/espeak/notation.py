"""Reads the IPA that people write, in any language."""

from __future__ import annotations

import unicodedata

from edgetts.errors import TextError
from edgetts.pack.phones import VOWEL
from edgetts.text.espeak import ipa

MAX_CHARACTERS = 1000
_SPELLINGS = {
    "g": "ɡ", ":": "ː", "ʧ": "tʃ", "ʤ": "dʒ", "ʦ": "ts", "ʣ": "dz", "ʨ": "tɕ", "ʥ": "dʑ", "ε": "ɛ",
    "Φ": "ɸ", "ᵐ": "m", "ⁿ": "n", "ᵑ": "ŋ", "ᵊ": "ə",
}  # fmt: skip
_PLAIN = str.maketrans(_SPELLINGS)
_STRESSES = {"ˈ": 1, "'": 1, "’": 1, "ˌ": 2, ",": 2}
_TIES = "\u035c\u0361"
_TONE_ACCENTS = "\u0300\u0301\u0302\u0304\u030b\u030c\u030f"
_SILENT = "/[]().-‿·ˑ|‖˥˦˧˨˩" + _TONE_ACCENTS
_USUAL_PAIRS = ("tʃ", "dʒ", "ts", "dz", "tɕ", "dʑ", "ʈʂ", "tʂ", "pf")


def decomposed(text: str) -> str:
    """Gives each letter one spelling, with its marks apart from it."""
    return unicodedata.normalize("NFD", text).replace("c\u0327", "ç").translate(_PLAIN)


def joins(phone: str, following: str) -> bool:
    """Whether the two can be one phone: a diphthong or an affricate."""
    if phone[0] in ipa.VOWELS or following[0] in ipa.VOWELS:
        return phone[0] in ipa.VOWELS and following[0] in ipa.VOWELS
    manners = ipa.consonant_features(phone)[0], ipa.consonant_features(following)[0]
    return manners == (ipa.STOP, ipa.FRICATIVE)


def read_ipa(text: str) -> tuple[str, ...]:
    """Returns symbols. A digit after a syllable is its tone, as eSpeak NG numbers them."""
    if len(text) > MAX_CHARACTERS:
        raise TextError(f"a pronunciation is over {MAX_CHARACTERS} characters long; shorten it")
    phones: list[str] = []
    stresses: dict[int, int] = {}
    tones: dict[int, int] = {}
    stress, core, previous = 0, -1, " "
    for character in decomposed(text.lower()):
        if character in _STRESSES:
            stress = _STRESSES[character]
        elif character in "123456789" and core >= 0:
            tones[core] = int(character)
        elif character in _SILENT or character in _TIES or character.isspace():
            pass
        elif ipa.is_mark(character) and phones:
            phones[-1] = "".join(ipa.segments(phones[-1] + character))
        elif not ipa.is_letter(character):
            raise TextError(f"{character!r} is not an IPA symbol; write the word as in bɔ̃ˈʒuʁ")
        elif phones and _continues(phones[-1], previous, character):
            phones[-1] += character
        else:
            phones.append(character)
        if phones and core < len(phones) - 1 and ipa.kind_of(phones[-1]) == VOWEL:
            core = len(phones) - 1
            stresses[core], stress = stress, 0
        previous = character
    if not phones:
        raise TextError("a pronunciation is empty; give at least one phone")
    return tuple(
        ipa.symbol_of(phone, stresses.get(at, 0), tones.get(at, 0))
        if ipa.kind_of(phone) == VOWEL
        else phone
        for at, phone in enumerate(phones)
    )


def _continues(phone: str, previous: str, letter: str) -> bool:
    is_usual = previous + letter in _USUAL_PAIRS or (previous in ipa.VOWELS and letter in "ɪʊ")
    return (is_usual or previous in _TIES) and joins(phone, letter)
