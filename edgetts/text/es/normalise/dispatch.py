"""Hands what is not a plain word to the rules for its kind, and loads only those."""

from __future__ import annotations

from edgetts.text.es.normalise.passage import ALPHABET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_CURRENCY_SIGNS = frozenset("$€£¥₡₲₹₽₿")


def read_form(passage: Passage, at: int) -> int:
    text = passage.text
    character, run = text[at], text[at : at + 80].split(" ")[0]
    if character.isalnum() and not text[at - 1 : at].isalnum() and _may_be_address(run):
        from edgetts.text.es.normalise.web import read_address

        if end := read_address(passage, at):
            return end
    if "0" <= character <= "9":
        from edgetts.text.es.normalise.numbers.dispatch import read_number

        return read_number(passage, at)
    if any(map(str.isdigit, text[at + 1 : at + 7])):
        if character in "+(":
            from edgetts.text.es.normalise.numbers.telephones import read_telephone

            if end := read_telephone(passage, at):
                return end
        elif character in _CURRENCY_SIGNS or character.isupper():
            from edgetts.text.es.normalise.numbers.amounts import read_price

            if end := read_price(passage, at):
                return end
    if character in ALPHABET:
        from edgetts.text.es.normalise.words import read_word

        return read_word(passage, at)
    from edgetts.text.es.normalise.symbols import read_symbol

    return read_symbol(passage, at)


def _may_be_address(run: str) -> bool:
    return "://" in run or any(part[:1].isalpha() for part in run.split(".")[1:])
