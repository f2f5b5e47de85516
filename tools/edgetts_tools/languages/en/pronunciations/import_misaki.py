"""Writes misaki.txt: the words of misaki's US dictionary that we would otherwise get wrong.

pip download --no-deps misaki==0.9.4
python -m edgetts_tools.languages.en.pronunciations.import_misaki misaki-0.9.4-py3-none-any.whl
"""

import argparse
import json
import re
from zipfile import ZipFile

from edgetts.files.atomic import write_bytes
from edgetts.text.en.pronounce.lexicon import Lexicon
from edgetts.text.en.pronounce.stems import pronounce_unknown
from edgetts_tools.languages.en.pronunciations import dictionary
from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon

_HEADING = """\
# From us_gold.json of misaki 0.9.4, by hexgrad, under the Apache License 2.0.
# Changed by import_misaki.py: a selection of its words, with their phones turned into ARPAbet.
"""
_PHONES = dict(
    pair.split(":")
    for pair in (
        "A:EY I:AY O:OW W:AW Y:OY ɑ:AA æ:AE ʌ:AH ə:AH ᵊ:AH ɔ:AO ɛ:EH ɜ:ER ɪ:IH ᵻ:IH i:IY ʊ:UH u:UW "
        "b:B ʧ:CH d:D ð:DH f:F ɡ:G h:HH ʤ:JH k:K l:L m:M n:N ŋ:NG p:P ɹ:R s:S ʃ:SH t:T ɾ:T ʔ:T "
        "θ:TH v:V w:W j:Y z:Z ʒ:ZH"
    ).split()
)
_STRESSES = {"ˈ": "1", "ˌ": "2"}
# Shorter words are more often abbreviations, and would turn up inside others by chance.
_WORD = re.compile(r"[A-Za-z][a-z]{3,39}")


def to_arpabet(symbols: str) -> tuple[str, ...]:
    phones, stress = [], "0"
    for symbol in re.sub("[ɜə]ɹ(?![ˈˌ])|ɜɹ", "ɜ", symbols.replace("ʔn", "tən")):
        if symbol in _STRESSES:
            stress = _STRESSES[symbol]
        elif _PHONES[symbol][0] in "AEIOU":
            phones.append(_PHONES[symbol] + stress)
            stress = "0"
        else:
            phones.append(_PHONES[symbol])
    # CMUdict writes the "ara" of "parade" with ER too.
    return tuple(" ".join(phones).replace("AH0 R", "ER0").split())


def read_wheel(path: str) -> dictionary.Dictionary:
    with ZipFile(path) as wheel:
        entries = json.loads(wheel.read("misaki/data/us_gold.json"))
    # Sorting puts a word in lower case after its capitalised twin, which it then replaces.
    return {
        word.lower(): to_arpabet(symbols)
        for word, symbols in sorted(entries.items())
        if _WORD.fullmatch(word) and isinstance(symbols, str) and symbols.count("ˈ") == 1
    }


def _as_heard(phones: tuple[str, ...]) -> str:
    """Drops the differences that are matters of notation, or too slight to be worth storing."""
    text = " ".join(phones).replace("2", "0").replace("AO", "AA").replace("NG", "N")
    text = re.sub(r"(AA|AE|EH|IH|IY|OW|UH|UW)0", "AH0", text).replace("AH0 R", "ER0")
    return text.replace("AE1 R", "EH1 R").replace("IY1 R", "IH1 R")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel")
    offered = read_wheel(parser.parse_args().wheel)
    ours = dictionary.english_dictionary() | dictionary.names()
    lexicon = Lexicon(encode_lexicon(ours, network=dictionary.NETWORK.read_bytes()))
    lines = [
        f"{word} {' '.join(phones)}\n"
        for word, phones in sorted(offered.items())
        if word not in ours and _as_heard(pronounce_unknown(word, lexicon)) != _as_heard(phones)
    ]
    write_bytes(dictionary.MISAKI, (_HEADING + "".join(lines)).encode())


if __name__ == "__main__":
    main()
