"""Maps IPA, as American and British dictionaries write it, to the nearest ARPAbet."""

from __future__ import annotations

import unicodedata

from edgetts.errors import TextError
from edgetts.text.en.pronounce.letter_to_sound import VOWELS

_SPELLINGS = {
    "AA": "ɑ ɒ a ɐː",
    "AE": "æ",
    "AH": "ʌ",
    "AH0": "ə ɐ ᵊ ɘ",
    "AO": "ɔ",
    "AW": "aʊ ɑʊ æʊ au",
    "AY": "aɪ ɑɪ ʌɪ ai",
    "EH": "ɛ e",
    "ER": "ɝ ɜ ɜr ɜɹ ɜːr ɜːɹ ɝr ɝɹ əː əːr ø œ",
    "ER0": "ɚ ər əɹ ɚɹ r̩ ɹ̩",
    "EY": "eɪ ɛɪ ei eː",
    "IH": "ɪ ɨ ᵻ ʏ",
    "IY": "i",
    "OW": "oʊ əʊ ou o",
    "OY": "ɔɪ oɪ ɔi oi",
    "UH": "ʊ ᵿ ɵ",
    "UW": "u ʉ ɯ y",
    "EH R": "eə ɛə eər ɛər eəɹ ɛəɹ",
    "IH R": "ɪər ɪəɹ",
    "UH R": "ʊər ʊəɹ",
    "AH0 L": "l̩",
    "AH0 M": "m̩",
    "AH0 N": "n̩",
    "N Y": "ɲ",
    "L Y": "ʎ",
    "T S": "ʦ",
    "B": "b β",
    "CH": "tʃ ʧ tɕ",
    "D": "d",
    "DH": "ð",
    "F": "f ɸ",
    "G": "ɡ g ɣ",
    "HH": "h ɦ",
    "JH": "dʒ ʤ dʑ",
    "K": "k x χ c q",
    "L": "l ɫ",
    "M": "m ɱ",
    "N": "n",
    "NG": "ŋ",
    "P": "p",
    "R": "ɹ r ɻ ʁ ʀ",
    "S": "s",
    "SH": "ʃ ɕ ʂ",
    "T": "t ɾ ʔ",
    "TH": "θ",
    "V": "v ʋ",
    "W": "w ʍ ɥ",
    "Y": "j",
    "Z": "z",
    "ZH": "ʒ ʑ ʐ",
}
_PHONES = {ipa: phones.split() for phones, forms in _SPELLINGS.items() for ipa in forms.split()}
_LONGEST = max(map(len, _PHONES))
_STRESSES = {"ˈ": "1", "'": "1", "’": "1", "ˌ": "2", ",": "2"}
_SILENT = "/[]().-‿·ːˑʰʲʷ"
_SYLLABIC = "\u0329"


def read_ipa(text: str) -> list[str]:
    """Returns ARPAbet phones. Vowels that are neither marked nor reduced have no stress digit."""
    decomposed = unicodedata.normalize("NFD", text.lower().replace(":", "ː").replace("ə˞", "ɚ"))
    rest = "".join(c for c in decomposed if c == _SYLLABIC or not unicodedata.combining(c))
    rest = rest.replace("˞", "ɹ")
    phones = []
    stress = ""
    while rest:
        symbol = next((rest[:n] for n in range(_LONGEST, 1, -1) if rest[:n] in _PHONES), rest[0])
        rest = rest[len(symbol) :]
        if symbol in _STRESSES:
            stress = _STRESSES[symbol]
        elif symbol in _PHONES:
            for phone in _PHONES[symbol]:
                if stress and phone[:2] in VOWELS:
                    phone, stress = phone[:2] + stress, ""
                phones.append(phone)
        elif symbol not in _SILENT and symbol != _SYLLABIC and not symbol.isspace():
            raise TextError(f"{symbol!r} is not an IPA symbol for English; use the nearest that is")
    return phones
