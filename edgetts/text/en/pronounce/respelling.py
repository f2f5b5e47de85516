"""Reads a respelling in the style of a dictionary, such as uh-NEE-kuh, as one word."""

from __future__ import annotations

import re

from edgetts.text.en.pronounce.letter_to_sound import VOWELS

_BETWEEN_SYLLABLES = re.compile("[-‐‑–·•.]")
_SYLLABLE = re.compile("[a-zə]+|[A-Z][a-zə]+|[A-Zə]+")
_END = "(?=[^aeiouyhrw]e$)"  # a silent e, which makes the vowel before it long

# At each place in a syllable the first pattern that fits is taken. A syllable is followed by "'"
# if it is stressed and by "." if it ends the word, which `$` here looks past. Where
# the phones are None, they are the letters themselves.
_RULES = (
    ("^(?:eye|aye)$", "AY"),
    ("(?:(?<=l)|(?<=sh|sn|kn|gr|cr|hr))ow$", "OW"),
    ("(?<=k)ey$|ey(?=[.])", "IY"),
    ("air|ehr|err|are$", "EH R"),
    ("arr", "AE R"),
    ("ahr|aar|ar", "AA R"),
    ("eer|ear|irr|ere$", "IH R"),
    ("ire$|yre$", "AY ER"),
    ("oor|uur|ure$", "UH R"),
    ("our|owr", "AW ER"),
    ("or(?=[.])", "ER"),
    ("ore$|oar|ohr|awr|orr?", "AO R"),
    ("u[hr]?r|er|ir|ər", "ER"),
    ("eigh", "EY"),
    ("igh|eye|ye$|uy|ai$|ie(?=')", "AY"),
    (f"aye?|ai|ae|ey|ei|a{_END}", "EY"),
    ("aa?h|aa", "AA"),
    ("aw|au", "AO"),
    (f"ee|ea|ie|e{_END}", "IY"),
    ("eh", "EH"),
    ("ih", "IH"),
    (f"[iy]{_END}", "AY"),
    ("oo(?=k)|uu", "UH"),
    (f"(?:(?<=[bfkmpv])|(?<=^h)|^)(?:ew|u{_END})", "Y UW"),
    (f"ooh?|ew|ue|u{_END}", "UW"),
    (f"oh|oa|oe|o{_END}|o$|o(?=ld)", "OW"),
    ("ow|ou", "AW"),
    ("oy|oi", "OY"),
    ("uh|ə", "AH"),
    ("(?<=[^aeiouyl])le$", "AH L"),
    ("(?:(?<=[aeiouy][^aeiouy])|(?<=[aeiouy][^aeiouy]{2}))e$", ""),
    ("y(?=[aeiouə])", "Y"),
    ("[eiy](?=[.])|e(?=')", "IY"),
    ("i(?=')|y(?=[^aeiou.']?')|y$", "AY"),
    ("a(?=')", "AA"),
    ("u$", "UW"),
    ("[ae]$|[aeo](?=[lmns][.])|u", "AH"),
    ("a", "AE"),
    ("e", "EH"),
    ("[iy]", "IH"),
    ("o", "AA"),
    ("t?ch", "CH"),
    ("dg|j|g(?=e$)", "JH"),
    ("ng|n(?=k)", "NG"),
    ("c(?=[eiy])", "S"),
    ("^kn", "N"),
    ("^wr", "R"),
    ("qu", "K W"),
    ("ck|kh|c|q", "K"),
    ("x", "K S"),
    ("ph", "F"),
    ("gh", "G"),
    ("wh", "W"),
    ("[sztd]h", None),
    ("h", "HH"),
    ("[a-z]", None),
)
_PATTERN = re.compile("|".join(f"({rule.replace('$', '(?![a-zə])')})" for rule, _ in _RULES))


def respelling_phones(text: str) -> tuple[str, ...] | None:
    """Returns None unless each word has syllables in capitals, for its stress, and others."""
    phones: list[str] = []
    for word in text.split():
        if not (own := _word(_BETWEEN_SYLLABLES.split(word))):
            return None
        phones += own
    return tuple(phones) or None


def _word(syllables: list[str]) -> list[str] | None:
    # A lone capital at the start is a letter's name, as in E-mail.
    stressed = [at for at, s in enumerate(syllables) if s.isupper() and (at or len(s) > 1)]
    if not 0 < len(stressed) < len(syllables) or not all(map(_SYLLABLE.fullmatch, syllables)):
        return None
    phones: list[str] = []
    for at, syllable in enumerate(syllables):
        stress = "0" if at not in stressed else "1" if at == stressed[-1] else "2"
        ending = "'" if at in stressed else "." * (at == len(syllables) - 1)
        own = _sounds(syllable.lower() + ending)
        if not any(phone in VOWELS for phone in own):
            if at in stressed or own[-1] not in ("L", "M", "N"):
                return None  # letters to be spelt, as in BBC-one
            own.insert(-1, "AH")
        for phone in own:
            if phone in VOWELS:
                phones.append(phone + stress)
                stress = "0"
            elif phones[-1:] != [phone]:
                phones.append(phone)
    return phones


def _sounds(syllable: str) -> list[str]:
    phones = []
    for match in _PATTERN.finditer(syllable):
        sound = _RULES[(match.lastindex or 0) - 1][1]
        phones += (match[0].upper() if sound is None else sound).split()
    return phones
