"""Rewrites the phonetic alphabets of Polly, Google and Azure as those that the voices read."""

from __future__ import annotations

_SAPI_NAMES = ("sapi", "x-microsoft-sapi")
# Symbols that are the same in both, and those that English has no use for, are left out.
_X_SAMPA_PAIRS = {"@`": "ɚ", "3`": "ɝ", "r\\": "ɹ", "h\\": "ɦ", "_=": "\u0329", "_h": "", "_": ""}
_X_SAMPA = str.maketrans(
    '"%=@{}123456789?ABCDEFGHIJLMNOQRSTUVWXYZ', "ˈˌ\u0329əæʉɨøɜɾɫɐoɵœʔɑβçðɛɱɣɥɪɲʎɯŋɔɒʁʃθʊʌʍχʏʒ"
)


def translated(written: str, alphabet: str, language: str) -> tuple[str, str]:
    """Returns the pronunciation and the name of its alphabet, changed if they need to be."""
    alphabet = alphabet.strip().lower()
    if alphabet == "x-sampa":
        for symbol, ipa in _X_SAMPA_PAIRS.items():
            written = written.replace(symbol, ipa)
        return written.translate(_X_SAMPA), "ipa"
    if alphabet in _SAPI_NAMES:
        return (_sapi_as_arpabet(written), "arpabet") if language == "en" else (written, "sapi")
    return written, alphabet


def _sapi_as_arpabet(written: str) -> str:
    """SAPI's phones are ARPAbet's, but a stress stands alone, somewhere after its vowel."""
    phones: list[str] = []
    vowel = None
    for symbol in written.upper().replace("-", " ").split():
        if symbol in ("1", "2") and vowel is not None:
            phones[vowel] = phones[vowel].replace("AX", "AH") + symbol
            vowel = None
        else:
            vowel = len(phones) if symbol[0] in "AEIOU" else vowel
            phones.append(symbol)
    return " ".join(phones)
