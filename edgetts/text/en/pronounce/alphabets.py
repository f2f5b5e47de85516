"""Reads pronunciations that people write in ARPAbet or IPA, and names the letters."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.en.pronounce.letter_to_sound import CONSONANTS, PHONES, VOWELS

MAX_PRONUNCIATION_CHARACTERS = 1000

PHONE_NUMBERS = {name: number for number, name in PHONES.items()}
LETTER_PHONES: dict[str, tuple[str, ...]] = {
    name[0]: tuple(name[2:].split())
    for name in (
        "a EY1,b B IY1,c S IY1,d D IY1,e IY1,f EH1 F,g JH IY1,h EY1 CH,i AY1,j JH EY1,k K EY1,"
        "l EH1 L,m EH1 M,n EH1 N,o OW1,p P IY1,q K Y UW1,r AA1 R,s EH1 S,t T IY1,u Y UW1,v V IY1,"
        "w D AH1 B AH0 L Y UW0,x EH1 K S,y W AY1,z Z IY1"
    ).split(",")
}

# Symbols of the longer ARPAbet that Festival and TIMIT use.
_ARPABET_ALIASES = {
    "AX": "AH0",
    "AXR": "ER0",
    "IX": "IH0",
    "UX": "UW",
    "DX": "T",
    "EL": "AH0 L",
    "EM": "AH0 M",
    "EN": "AH0 N",
    "H": "HH",
    "WH": "W",
}


def parse_phones(text: str, alphabet: str) -> tuple[str, ...]:
    """Returns ARPAbet phones, each vowel with its stress, for text in "arpabet" or "ipa"."""
    if len(text) > MAX_PRONUNCIATION_CHARACTERS:
        raise TextError(
            f"a pronunciation is over {MAX_PRONUNCIATION_CHARACTERS} characters long; shorten it"
        )
    if alphabet.lower() == "arpabet":
        phones = _read_arpabet(text)
    elif alphabet.lower() == "ipa":
        from edgetts.text.en.pronounce.ipa import read_ipa

        phones = read_ipa(text)
    else:
        raise TextError(f"unknown phonetic alphabet {alphabet[:40]!r}; use 'arpabet' or 'ipa'")
    if not phones:
        raise TextError("a pronunciation is empty; give at least one phone")
    return _supply_stress(phones)


def _read_arpabet(text: str) -> list[str]:
    phones = []
    for symbol in text.translate(str.maketrans("/[]{}.-,", " " * 8)).upper().split():
        bare = symbol[:-1] if symbol[-1] in "012" else symbol
        if bare in VOWELS or symbol in CONSONANTS:
            phones.append(symbol)
        elif symbol in _ARPABET_ALIASES or symbol in ("AX0", "AXR0", "IX0"):
            phones += _ARPABET_ALIASES[bare].split()
        else:
            raise TextError(
                f"{symbol[:40]!r} is not an ARPAbet phone; write phones such as 'HH AH0 L OW1'"
            )
    return phones


def _supply_stress(phones: list[str]) -> tuple[str, ...]:
    """Unless a main stress is marked, it goes to the first unmarked vowel that is not reduced."""
    unmarked = [at for at, phone in enumerate(phones) if phone in VOWELS]
    main = None
    if unmarked and not any(phone[-1] == "1" for phone in phones):
        # English seldom leaves more than two syllables after the stress.
        near_end = unmarked[-3:]
        main = next((at for at in near_end if phones[at] not in ("AH", "ER", "IH")), near_end[0])
        # A last "y" or "o" is weak, as in "city" and "window".
        if main == len(phones) - 1 and phones[main] in ("IY", "OW"):
            main = near_end[0]
    for at in unmarked:
        phones[at] += "1" if at == main else "0"
    return tuple(phones)
