"""Spells Japanese words in the phoneme alphabet that Kokoro was trained on (misaki's).

That alphabet marks neither accent nor devoicing: Kokoro guesses both.
"""

from edgetts.text.items import Word
from edgetts.text.ja.kana import ACCENT, GEMINATE, NASAL, VOWELS


def _table(pairs: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in pairs.split())


_SYMBOLS = _table(
    "u:ɯ g:ɡ z:ʣ sh:ɕ j:ʥ ch:ʨ ts:ʦ f:ɸ y:j r:ɾ w:β ky:kʲ gy:ɡʲ ny:ɲ hy:ç by:bʲ py:pʲ my:mʲ ry:ɾʲ "
    f"dy:dʲ {NASAL}:ɴ {GEMINATE}:ʔ"
)
_BEFORE_I = _table("k:kʲ g:ɡʲ t:tʲ d:dʲ ts:ʦʲ n:ɲ h:ç b:bʲ p:pʲ m:mʲ r:ɾʲ v:vʲ")
_CENTRAL_U_AFTER = "s z sh j ch ts ky gy ny hy by py my ry dy".split()
_NASAL_BEFORE = _table("m:m p:m b:m k:ŋ ɡ:ŋ ɲ:ɲ ʨ:ɲ ʥ:ɲ n:n t:n d:n ɾ:n z:n")


def kokoro_phonemes(words: list[Word]) -> str:
    return "".join(phone_spellings(words))


def phone_spellings(words: list[Word]) -> list[str]:
    """Returns each phone's symbols. A word's last phone has the space that follows it."""
    spelled: list[str] = []
    for symbols in map(_spell_word, words):
        if spelled and _SYMBOLS[GEMINATE] not in (spelled[-1], symbols[0]):
            spelled[-1] += " "
        spelled += symbols
    return spelled


def _spell_word(word: Word) -> list[str]:
    phones = [phone.rstrip(ACCENT).replace("I", "i").replace("U", "u") for phone in word.phones]
    spelled = list(map(_symbol, ["", *phones], phones, [*phones[1:], ""]))
    for index, phone in enumerate(phones[:-1]):
        if phone == NASAL:
            spelled[index] = _NASAL_BEFORE.get(spelled[index + 1][0], spelled[index])
    return spelled


def _symbol(before: str, phone: str, after: str) -> str:
    if phone == before and phone in VOWELS:
        return "ː"
    if phone == "u" and before in _CENTRAL_U_AFTER:
        return "ɨ"
    if after == "i" and phone in _BEFORE_I:
        return _BEFORE_I[phone]
    return "z" if (phone, after) == ("z", "u") else _SYMBOLS.get(phone, phone)
