"""Phones in the IPA, their features, and how far apart two of them sound.

A phone is one or more letters, each with its marks. A symbol adds stress and tone, as in "ˈaː6".
"""

from __future__ import annotations

from edgetts.pack.phones import OBSTRUENT, SONORANT, VOWEL

STRESS_MARKS = ("", "ˈ", "ˌ")
LONG, NASALISED, SYLLABIC, NOT_SYLLABIC = "ː", "\u0303", "\u0329", "\u032f"
STOP, AFFRICATE, FRICATIVE, NASAL, TAP, LATERAL, APPROXIMANT = range(7)

# The IPA's chart. Places run from the lips to the glottis, and "-" is a gap.
_PLACES = (0.0, 0.6, 1.5, 2.0, 2.8, 3.0, 3.3, 4.0, 5.0, 5.6, 6.4, 7.0)
_CHART = (
    (STOP, False, "p--t-ʈ-ckqʡʔ"),
    (STOP, True, "b--d-ɖ-ɟɡɢ--"),
    (STOP, True, "ɓ--ɗ---ʄɠʛ--"),
    (STOP, False, "ʘ-ǀǃǁ--ǂ----"),
    (FRICATIVE, False, "ɸfθsʃʂɕçxχħh"),
    (FRICATIVE, False, "ʍ---ɬ---ɧ---"),
    (FRICATIVE, True, "βvðzʒʐʑʝɣʁʕɦ"),
    (FRICATIVE, True, "----ɮ-------"),
    (NASAL, True, "mɱ-n-ɳ-ɲŋɴ--"),
    (TAP, True, "ʙⱱ-ɾ-ɽ---ʀ--"),
    (TAP, True, "---rɺ-------"),
    (LATERAL, True, "---lɫɭ-ʎʟ---"),
    (APPROXIMANT, True, "wʋ-ɹ-ɻɥjɰ---"),
)
CONSONANTS = {
    letter: (manner, place, is_voiced)
    for manner, is_voiced, letters in _CHART
    for letter, place in zip(letters, _PLACES, strict=True)
    if letter != "-"
}
# Each row's height from close to open, then front, central and back, unrounded and rounded.
_VOWEL_CHART = {
    0.0: "iyɨʉɯu",
    0.6: "ɪʏᵻᵿ-ʊ",
    1.1: "eøɘɵɤo",
    1.5: "--ə---",
    1.6: "--ɚ---",
    1.9: "--ɝ---",
    2.0: "ɛœɜɞʌɔ",
    2.5: "æ-ɐ---",
    3.0: "-ɶa-ɑɒ",
}
VOWELS = {
    letter: (height, column // 2, column % 2)
    for height, letters in _VOWEL_CHART.items()
    for column, letter in enumerate(letters)
    if letter != "-"
}
_GLIDES = {"j": "i", "w": "u", "ɥ": "y", "ɰ": "ɯ", "ɹ": "ɚ", "ɻ": "ɚ", "ʋ": "ʊ"}
_RHOTICS = "rɾɽɹɻʀʁ"
_MANNER_COSTS = {
    (STOP, AFFRICATE): 1.0,
    (STOP, FRICATIVE): 1.5,
    (AFFRICATE, FRICATIVE): 0.8,
    (STOP, TAP): 1.5,
    (FRICATIVE, APPROXIMANT): 1.2,
    (TAP, LATERAL): 1.0,
    (TAP, APPROXIMANT): 1.0,
    (LATERAL, APPROXIMANT): 1.0,
    (NASAL, LATERAL): 1.8,
}
_OTHER_MANNER, _OTHER_VOICING, _VOWEL_FOR_CONSONANT, _OTHER_LETTER = 2.5, 0.9, 5.0, 0.1
_MARK_COSTS, _OTHER_MARK = {NASALISED: 0.7, "ʲ": 0.4, "ʰ": 0.3, LONG: 0.3}, 0.15


def symbol_of(phone: str, stress: int = 0, tone: int = 0) -> str:
    return f"{STRESS_MARKS[stress]}{phone}{tone or ''}"


def parts_of(symbol: str) -> tuple[str, int, int]:
    """Returns a symbol's phone, stress and tone."""
    stress = STRESS_MARKS.index(symbol[:1]) if symbol[:1] in STRESS_MARKS else 0
    bare = symbol.rstrip("0123456789")
    return bare[stress > 0 :], stress, int(symbol[len(bare) :][:2] or 0)


def is_letter(character: str) -> bool:
    return character in VOWELS or character in CONSONANTS


def is_mark(character: str) -> bool:
    return character in "ːʰʱʲʷˠˤʼ˞ᵝ" or "\u0300" <= character < "\u035c"


def is_phone(text: str) -> bool:
    return is_letter(text[:1]) and all(is_letter(c) or is_mark(c) for c in text)


def is_symbol(text: str) -> bool:
    phone, stress, tone = parts_of(text)
    return is_phone(phone) and tone < 16 and symbol_of(phone, stress, tone) == text


def segments(phone: str) -> list[str]:
    """Returns each letter with its marks."""
    found: list[str] = []
    for character in phone:
        if is_letter(character):
            found.append(character)
        elif found and is_mark(character) and character not in found[-1]:
            found[-1] += character
    return found


def kind_of(phone: str) -> int:
    """Whatever is the core of a syllable counts as a vowel, even the r of Czech "prst"."""
    if SYLLABIC in phone or any(s[0] in VOWELS and NOT_SYLLABIC not in s for s in segments(phone)):
        return VOWEL
    return SONORANT if phone[0] in VOWELS or CONSONANTS[phone[0]][0] >= NASAL else OBSTRUENT


def consonant_features(phone: str) -> tuple[int, float, bool]:
    """Returns its manner, its place and whether it is voiced."""
    letters = [c for c in phone if c in CONSONANTS]
    manner, place, is_voiced = CONSONANTS[letters[-1]]
    return AFFRICATE if len(letters) > 1 else manner, place, is_voiced


def distance(first: str, second: str) -> float:
    """About 1 for phones that differ in one feature, such as t and d, or i and e."""
    if first == second:
        return 0.0
    one, other = ([c for c in phone if is_letter(c)] for phone in (first, second))
    marks = (set(first) ^ set(second)) - {*one, *other}
    total = sum(_MARK_COSTS.get(mark, _OTHER_MARK) for mark in sorted(marks))
    total += _OTHER_LETTER * (one != other)
    if one[0] in CONSONANTS and other[0] in CONSONANTS:
        return total + _between_consonants(first, second)
    if one[0] in CONSONANTS or other[0] in CONSONANTS:
        total += 1.0
        one, other = ([_GLIDES.get(c, c) for c in letters] for letters in (one, other))
        if not all(c in VOWELS for c in one + other):
            return total + _VOWEL_FOR_CONSONANT
    # A diphthong is heard mostly by its start.
    total += 0.6 * _between_vowels(one[0], other[0]) + 0.4 * _between_vowels(one[-1], other[-1])
    return total + 0.3 * (len(one) != len(other))


def _between_vowels(first: str, second: str) -> float:
    height, backness, rounding = (
        abs(a - b) for a, b in zip(VOWELS[first], VOWELS[second], strict=True)
    )
    is_coloured = (first in "ɚɝ") != (second in "ɚɝ")
    return 0.9 * height + 0.7 * backness + 0.6 * rounding + 0.5 * is_coloured


def _between_consonants(first: str, second: str) -> float:
    (manner, place, voice), (other_manner, other_place, other_voice) = (
        consonant_features(first),
        consonant_features(second),
    )
    total = min(0.8 * abs(place - other_place), 2.0) + _OTHER_VOICING * (voice != other_voice)
    if manner != other_manner:
        pair = min(manner, other_manner), max(manner, other_manner)
        total += _MANNER_COSTS.get(pair, _OTHER_MANNER)
    # Any language's r may stand for another's, however it is made.
    return min(total, 0.6 + total / 10) if first[0] in _RHOTICS and second[0] in _RHOTICS else total
