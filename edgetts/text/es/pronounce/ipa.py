"""Reads a pronunciation in IPA, and gives each foreign sound its nearest Spanish one."""

from __future__ import annotations

import unicodedata

from edgetts.errors import TextError
from edgetts.text.es.pronounce.spelling import VOWELS

MAX_CHARACTERS = 1000

_PAIRS = {
    "tʃ": "ʧ", "dʒ": "ʝ", "ɟʝ": "ʝ", "aɪ": "aj", "eɪ": "ej", "oɪ": "oj", "ɔɪ": "oj", "aʊ": "aw",
    "eʊ": "ew", "oʊ": "ow", "əʊ": "ow", "i\u032f": "j", "u\u032f": "w", "ç": "x",
}  # fmt: skip
# Softness and the place of a nasal follow from the neighbours, so they are not kept.
_NEAREST = {
    "a": "aɑæɐʌ", "e": "eɛəɜøœɘ", "i": "iɪyɨʏ", "o": "oɔɒ", "u": "uʊɯʉ", "eɾ": "ɚɝ", "b": "bβvʋ",
    "d": "dð", "g": "gɡɣ", "s": "sz", "x": "xχhɦ", "ʝ": "ʝʎʒʤɟ", "ɾ": "ɾɹɻ", "r": "rʁʀ",
    "n": "nŋɱ", "l": "lɫ", "ts": "ʦ", "k": "kcq", "w": "wʍɥ", "": "ːˑ.‿ʰʲʔ/[]-| ",
}  # fmt: skip
_SOUNDS = {letter: sound for sound, letters in _NEAREST.items() for letter in letters}
_SOUNDS.update((letter, letter) for letter in "ptfθmɲjʃʧ")
_STRESSES = {"ˈ": "1", "'": "1", "ˌ": "2"}


def ipa_phones(text: str) -> tuple[str, ...]:
    """Without a mark, the stress falls where Spanish spelling would put it."""
    if len(text) > MAX_CHARACTERS:
        raise TextError(f"a pronunciation is over {MAX_CHARACTERS} characters long; shorten it")
    text = text.replace("\u0361", "").replace("\u035c", "")
    for pair, sound in _PAIRS.items():
        text = text.replace(pair, sound)
    phones: list[str] = []
    stress = "0"
    for letter in unicodedata.normalize("NFD", text):
        if letter == "\u0301" and phones and phones[-1][0] in VOWELS:
            phones[-1] = phones[-1][0] + "1"
        elif letter in _STRESSES:
            stress = _STRESSES[letter]
        elif letter in _SOUNDS:
            for sound in _SOUNDS[letter]:
                phones.append(sound + stress if sound in VOWELS else sound)
                stress = "0" if sound in VOWELS else stress
        elif not unicodedata.combining(letter):
            raise TextError(f"{letter!r} is not an IPA letter that Spanish has; write as in 'ˈola'")
    if not phones:
        raise TextError("a pronunciation is empty; give at least one phone")
    vowels = [at for at, phone in enumerate(phones) if phone[0] in VOWELS]
    if vowels and not any(phone[-1] == "1" for phone in phones):
        at = vowels[-2] if len(vowels) > 1 and phones[-1][0] in VOWELS + "ns" else vowels[-1]
        phones[at] = phones[at][0] + "1"
    return tuple(phones)
