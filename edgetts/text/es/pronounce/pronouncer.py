"""Gives the words of a phrase their classes and phones."""

from __future__ import annotations

from edgetts.text.es.function_words import UNSTRESSED, WORD_CLASSES
from edgetts.text.es.pronounce.linking import link
from edgetts.text.es.pronounce.loanwords import respelled
from edgetts.text.es.pronounce.spelling import word_phones
from edgetts.text.items import WordClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.items import Word

LETTER_NAMES = dict(
    zip(
        "abcdefghijklmnñopqrstuvwxyz",
        "a,be,ce,de,e,efe,ge,hache,i,jota,ka,ele,eme,ene,eñe,o,pe,cu,erre,ese,te,u,uve,uve doble,"
        "equis,i griega,zeta".split(","),
        strict=True,
    )
)


def pronounce(words: list[Word]) -> None:
    """A word that already has phones, as a letter's name does, keeps its stress."""
    for word in words:
        if word.phones:
            continue
        word.phones = phones_of(word.text)
        if word is not words[-1] or WORD_CLASSES.get(word.text) == WordClass.QUESTION:
            word.word_class = WORD_CLASSES.get(word.text, WordClass.CONTENT)
            if word.text in UNSTRESSED:
                word.phones = _weakened(word.phones)
    link(words)


def phones_of(word: str) -> tuple[str, ...]:
    phones = tuple(phone for part in respelled(word).split() for phone in word_phones(part))
    return phones or word_phones(LETTER_NAMES["h"])


def _weakened(phones: tuple[str, ...]) -> tuple[str, ...]:
    stress = "2" if any(phone[-1] == "0" for phone in phones) else "0"
    return tuple(phone.replace("1", stress) for phone in phones)
