"""Spells Spanish words as Kokoro learnt them: eSpeak NG's IPA, with misaki's diphthongs.

eSpeak NG's habits are kept even where a phonetician would differ, since the model knows no others.
"""

import re

from edgetts.text.items import Word

_MARKS = {"0": "", "1": "ˈ", "2": "ˌ"}
_VOWEL = "[ˈˌ]?[aeiouɛ]"
_HABITS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("s?θ", "s"),  # its Spanish voices say s either way
        ("g", "ɡ"),
        ("ŋ(?= ?k)", "n"),
        ("m(?= ?m)", "n"),
        ("ð(?=m|$)", "d"),
        ("β(?=[ts]| |$)", "b"),
        ("ɣ(?=[nm])", "ɡ"),
        ("(?<=l)d", "ð"),
        ("(?<=l )d", "ð"),
        ("pt", "pːt"),
        (f"([rʎ]|[pβbtðdkɣɡf][ɾl])j(?={_VOWEL})", r"\1i"),
        (f"([rʎ]|[pβbtðdkɣɡf][ɾl])w(?={_VOWEL})", r"\1u"),
        ("(?<=ˈ)e(?=n[tds]|ŋɡ)", "ɛ"),
        (r"(?<=\w)mˈɛnte\b", "mˈente"),
        (f"aj(?!{_VOWEL})", "I"),
        (f"aw(?!{_VOWEL})", "W"),
        (f"ej(?!{_VOWEL})", "A"),
        (f"oj(?!{_VOWEL})", "oɪ"),
        (f"ew(?!{_VOWEL})", "eʊ"),
    )
]


def kokoro_phonemes(words: list[Word]) -> str:
    spelled = " ".join(map(_spell_word, words))
    for pattern, replacement in _HABITS:
        spelled = pattern.sub(replacement, spelled)
    return spelled


def _spell_word(word: Word) -> str:
    phones = list(word.phones)
    vowels = [at for at, phone in enumerate(phones) if phone[-1] in _MARKS]
    stressed = next((place for place, at in enumerate(vowels) if phones[at][-1] == "1"), 0)
    for at in vowels[: max(stressed - 1, 0) : 2]:
        phones[at] = phones[at][0] + "2"
    spelled = "".join(_MARKS.get(phone[-1], "") + phone[0] for phone in phones)
    return spelled.replace("ʝ", "ʎ") if "ll" in word.text else spelled
