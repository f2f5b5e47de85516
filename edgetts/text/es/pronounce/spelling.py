"""Reads a word by the rules of Spanish spelling.

Phones are IPA letters, and a vowel ends in its stress: 0, 1, or 2 for that of a word which leans on
the next. `b`, `d`, `g` and `n` are left as they are until `linking` has seen their neighbours.
`θ` is kept apart from `s`, so that a voice says it as its speaker did.
"""

from __future__ import annotations

VOWELS = "aeiou"
ACCENTED = "áéíóú"
LETTERS = frozenset("abcdefghijklmnopqrstuvwxyzáéíóúüñ")

_PLAIN = dict(zip(ACCENTED, VOWELS, strict=True))
_ANY_VOWEL = frozenset(VOWELS + ACCENTED + "ü")
_FRONT = frozenset("eiéí")
_GLIDES = {"i": "j", "u": "w"}
_SINGLES = {"h": "", "j": "x", "ñ": "ɲ", "q": "k", "v": "b", "z": "θ", "ü": "u", "w": "u", "c": "k"}
_PAIRS = {"ch": "ʧ", "ll": "ʝ", "rr": "r", "sh": "ʃ", "ph": "f", "ck": "k", "tz": "ts", "tx": "ʧ"}
_SILENT_FIRST = ("ps", "pt", "pn", "gn", "mn", "kn", "cn", "wr")
# The stems of words in -mente that are no adverbs.
_NOT_ADJECTIVES = frozenset(
    "cle incle vehe incre decre imple comple suple ator fer regla orna parla jura condi".split()
)


def word_phones(word: str) -> tuple[str, ...]:
    """`word` holds only `LETTERS`. The result is empty only if they are all h."""
    stem = word.removesuffix("mente")
    if stem != word and len(stem) > 2 and stem[-1] in "aelrzn" and stem not in _NOT_ADJECTIVES:
        return (*word_phones(stem), "m", "e1", "n", "t", "e0")
    sounds = _with_glides(_sounds(word))
    nuclei = [at for at, sound in enumerate(sounds) if sound in _ANY_VOWEL]
    stressed = [at for at in nuclei if sounds[at] in _PLAIN]
    if nuclei and not stressed:
        stressed = [nuclei[-2] if len(nuclei) > 1 and _is_stressed_early(word) else nuclei[-1]]
    for at in nuclei:
        sounds[at] = _PLAIN.get(sounds[at], sounds[at]) + "01"[at in stressed]
    return tuple(sounds)


def _is_stressed_early(word: str) -> bool:
    if word[-1] in "ns":
        return word[-2] in _ANY_VOWEL or word.endswith(("ss", "nn"))
    if word[-1] == "y":
        return word[-2] not in _ANY_VOWEL
    return word[-1] in _ANY_VOWEL or word.endswith(("ing", "ings"))


def _sounds(word: str) -> list[str]:
    sounds: list[str] = []
    at = 1 if word.startswith(_SILENT_FIRST) else 0
    if word[:1] == "s" and word[1:2] in tuple("bcfklmnpqtv"):
        sounds.append("e")
    while at < len(word):
        heard, length = _sound_at(word, at, sounds[-1] if sounds else "")
        sounds += heard
        at += length
    return sounds


def _sound_at(word: str, at: int, before: str) -> tuple[str, int]:
    """Returns the sounds of the letters at `at`, and how many letters make them."""
    letter, after, third = word[at], word[at + 1 : at + 2], word[at + 2 : at + 3]
    pair = letter + after
    if pair == "ll" and third not in _ANY_VOWEL and third != "y":
        return "l", 2
    if pair == "ch" and third in ("r", "l", "n"):
        return "k", 2
    if pair == "sh" and word[:at] in ("de", "tran", "tra"):
        return "s", 2
    if pair in _PAIRS:
        return _PAIRS[pair], 2
    if pair in ("qu", "gu") and (third in _FRONT or third == "y"):
        return "k" if letter == "q" else "g", 2
    if letter in "cg" and after in _FRONT:
        return "θ" if letter == "c" else "x", 1
    if letter == after and letter not in _ANY_VOWEL and (letter != "n" or third not in _ANY_VOWEL):
        return "k" * (letter == "c" and third in _FRONT), 1
    if letter == "r":
        return "r" if before in ("", "l", "n", "s") or word[: at + 1] == "subr" else "ɾ", 1
    if letter == "x":
        return "ks" if before else "s", 1
    if letter == "y":
        return "ʝ" if after in _ANY_VOWEL else "i", 1
    if pair == "hi" and not at and third in ("e", "é"):
        return "ʝ", 2
    if pair == "ng" and not third:
        return "n", 2
    return _SINGLES.get(letter, letter), 1


def _with_glides(sounds: list[str]) -> list[str]:
    """An i or u without an accent joins the syllable of a vowel beside it, the next if it can."""
    for at, sound in enumerate(sounds):
        if sound in _GLIDES:
            before, after = sounds[at - 1] if at else "", "".join(sounds[at + 1 : at + 2])
            leads = after in _ANY_VOWEL and _PLAIN.get(after, after) != sound
            if leads or (before in _ANY_VOWEL and _PLAIN.get(before, before) != sound):
                sounds[at] = _GLIDES[sound]
    return sounds
