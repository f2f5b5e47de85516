"""Reads the accents on a word's letters, which the written forms' rules have taken off."""

from __future__ import annotations

import unicodedata

from edgetts.text.en.pronounce.alphabets import PHONE_NUMBERS
from edgetts.text.en.pronounce.letter_to_sound import LAST_VOWEL, PHONES, VOWELS
from edgetts.text.en.pronounce.lexicon import LONGEST_WORD
from edgetts.text.en.pronounce.stems import by_rule
from edgetts.text.en.pronounce.suffixes import add_s

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.pronounce.lexicon import Lexicon
    from edgetts.text.en.pronounce.suffixes import Phones

# Without their accents these are other words, or the rules below would mislead.
_WORDS = {
    "dvořák": "D V AO1 R ZH AA2 K",
    "exposé": "EH2 K S P OW0 Z EY1",
    "hermès": "EH0 R M EH1 Z",
    "jesús": "HH EY0 S UW1 S",
    "lamé": "L AA0 M EY1",
    "maté": "M AA1 T EY0",
    "nestlé": "N EH1 S L IY0",
    "resumé": "R EH1 Z AH0 M EY2",
    "résumé": "R EH1 Z AH0 M EY2",
    "rosé": "R OW0 Z EY1",
    "saké": "S AA1 K EY0",
    "ángel": "AA1 N HH EH0 L",
    "łódź": "W UW1 CH",
}
# Letters that Unicode does not make of a plain letter and a mark.
_PLAIN = {"ß": "ss", "æ": "ae", "œ": "oe", "þ": "th", "ø": "o", "ł": "l", "đ": "d", "ð": "d"}
_PLAIN |= {"ı": "i", "’": "'"}

# A rule is "letters=sounds". Commas part the letters' sounds, and bars a letter's choices. "+"
# joins two phones, "-" is silence, "?" is any sound, and "$" is the word's end.
_CONSONANTS = "ñ=N+Y ń=N ň=N ç=S č=CH ć=CH š=SH ś=SH ş=SH ș=SH ž=ZH ż=ZH ź=ZH ř=R+ZH ț=T+S ł=W ğ=-"
_VOWELS = (
    "á=AA à=AA â=AA ā=AA ã=AA å=AO|OW ä=EH|EY é=EY|EH è=EH ê=EH ē=EY ë=EH|IY|AH ě=Y+EH í=IY ì=IY "
    "î=IY ī=IY ï=IY ó=OW ò=OW ô=OW ō=OW ö=ER ø=ER ő=ER ú=UW ù=UW û=UW ū=UW ü=UW ý=IY é$=EY "
    "ée=EY,- és$=EY,Z ör=ER,- ør=ER,- ão=AW,- ą=AO+N ę=EH+N"
)
_PURE_VOWELS = "a=AA|AH0 e=EH|EY i=IY|Y o=OW|AO u=UW|W"
# The marks that suggest a language, and how it reads plain letters. The first that fits is used.
_LANGUAGES = {
    "łńśżźćąę": f"{_PURE_VOWELS} j=Y w=V c=T+S ch=K,- cz=CH,- sz=SH,- rz=ZH,- ó=UW y=IH",
    "čšžřěňůý": f"{_PURE_VOWELS} j=Y c=T+S ch=K,- g=G",
    "ğşı": f"{_PURE_VOWELS} c=JH ç=CH g=G",
    "āēīōū": f"{_PURE_VOWELS} g=G ai=AY,- ei=EY,-",
    "ãõ": f"{_PURE_VOWELS} j=ZH ch=SH,- nh=N,Y lh=L,Y",
    "ñáíóú": f"{_PURE_VOWELS} j=HH z=S|Z h=- ch=CH,- ll=-,Y qu=K,- ge=HH,EH gi=HH,IY gue=G,-,EH "
    "gui=G,-,IY",
    "äöüßåøæ": "j=Y w=V g=G e$=AH0 sch=SH,-,- ei=AY,- ie=IY,- eu=OY,- äu=OY,-",
    "éèêâîôûçœ": "j=ZH ch=SH,- qu=K,- ou=UW,- au=OW,- eau=-,OW,- oi=W,AA gn=N,Y ge=ZH,? gé=ZH,? "
    "i=IY|Y|IH0 a=AA|AE|AH0 ai=EH|EY,- e$=- es$=-,- et$=EY,- ois$=W,AA,- x$=-",
}
_ALWAYS_SOUNDED = "éèëï"
_ALWAYS_HEARD = {"ñ": "N+Y|N+IY", "ç": "S|CH", "č": "CH", "ć": "CH", "š": "SH", "ş": "SH"}
_STRESSED = "áíóúàìòù"
_STRESSED_ENDINGS = ("án", "ín", "ón")


def accented_words(text: str) -> dict[str, str]:
    """Returns the words of `text` that have accents, in lower case, by their plain spellings."""
    letters = [
        letter if letter.isalpha() or letter in "'’" else " "
        for letter in unicodedata.normalize("NFC", text).lower()
    ]
    words = [word.replace("’", "'").strip("'") for word in "".join(letters).split()]
    return {_plain(word): word for word in words if not word.isascii()}


def pronounce_accented(written: str, lexicon: Lexicon) -> Phones:
    """Returns nothing if the plain spelling serves as well."""
    if written.endswith("'s") or (written[-1:] == "s" and written[:-1] in _WORDS):
        stem = pronounce_accented(written[:-1].removesuffix("'"), lexicon)
        return add_s(stem) if stem else ()
    if written in _WORDS:
        return tuple(_WORDS[written].split())
    plain = _plain(written)
    if len(plain) > LONGEST_WORD or not (plain.isascii() and plain.isalpha()):
        return ()
    # One letter for each of the plain spelling's.
    letters = "".join([letter.ljust(len(_plain(letter)), "_") for letter in written])
    known = lexicon.sounds_of(plain) or lexicon.sounds_of(plain.removesuffix("s"))
    if known and _agrees(letters[: len(known)], known):
        return ()
    return by_rule(plain, lexicon, _allowed_sounds(letters))


def _plain(text: str) -> str:
    return "".join([_PLAIN.get(c) or unicodedata.normalize("NFD", c)[0] for c in text])


def _agrees(letters: str, sounds: list[bytes]) -> bool:
    """Whether the dictionary's word is this one, and not its English twin: Peña, Martín, Pelé."""
    for at, letter in enumerate(letters):
        # A letter's sound may have been credited to the next.
        near = b"".join(sounds[at : at + 2])
        if letter in _ALWAYS_SOUNDED and min(near, default=LAST_VOWEL + 1) > LAST_VOWEL:
            return False
        if letter in _ALWAYS_HEARD and not any(s in near for s in _expand(_ALWAYS_HEARD[letter])):
            return False
    if letters.endswith("ée"):
        return any(sound in b"".join(sounds[-2:]) for sound in _expand("EY"))
    is_stressed_last = letters.endswith(_STRESSED_ENDINGS) and letters[:-2].isascii()
    return not is_stressed_last or _has_main_stress(b"".join(sounds[-3:]))


def _allowed_sounds(letters: str) -> dict[int, list[bytes]]:
    habits = next((rules for marks, rules in _LANGUAGES.items() if set(marks) & set(letters)), "")
    rules = dict(rule.split("=") for rule in f"{_CONSONANTS} {_VOWELS} {habits}".split())
    allowed = {}
    # Longer rules come later, and so win.
    for pattern in sorted(rules, key=len):
        at = -1
        while (at := f"{letters}$".find(pattern, at + 1)) >= 0:
            for position, choices in enumerate(rules[pattern].split(","), at):
                if choices != "?":
                    allowed[position] = _expand(choices)
    stressed = _stressed_letter(letters)
    if stressed in allowed:
        for at, sounds in allowed.items():
            fitting = [sound for sound in sounds if _has_main_stress(sound) == (at == stressed)]
            allowed[at] = fitting or sounds
    return allowed


def _stressed_letter(letters: str) -> int:
    """In Spanish and Italian one accent marks the stress. English puts it on a French last é."""
    marked = [at for at, letter in enumerate(letters) if letter in _STRESSED]
    if len(marked) == 1:
        return marked[0]
    return letters.rfind("é") if letters.endswith(("é", "ée", "és")) else -1


def _expand(choices: str) -> list[bytes]:
    """Returns the sounds that a rule allows a letter. A vowel with no digit takes any stress."""
    sounds = {
        bytes(
            PHONE_NUMBERS[name + stress * (name in VOWELS)] for name in names if name != "-"
        ): None
        for names in [choice.split("+") for choice in choices.split("|")]
        for stress in "012"
    }
    return list(sounds)


def _has_main_stress(sound: bytes) -> bool:
    return any(PHONES.get(number, "").endswith("1") for number in sound)
