"""US English, for the builder."""

from edgetts.pack.phones import PhoneSet
from edgetts_tools.languages.en import sentences as sentences
from edgetts_tools.languages.en.kokoro import kokoro_phonemes as kokoro_phonemes
from edgetts_tools.languages.en.pronunciations import english_lexicon

# Each phone, with the mouth shape that it is given.
_VISEMES = {
    "pause": "pau:sil",
    "vowel": (
        "AA:aa AE:aa AH:aa AO:O AW:aa AX:E AY:aa EH:E ER:RR EY:E IH:I IY:I OW:O OY:O UH:U UW:U"
    ),
    "sonorant": "L:nn M:PP N:nn NG:kk R:RR W:U Y:I",
    "obstruent": (
        "B:PP CH:CH D:DD DH:TH F:FF G:kk HH:kk JH:CH K:kk "
        "P:PP S:SS SH:CH T:DD TH:TH V:FF Z:SS ZH:CH"
    ),
}
_ROWS = [(kind, *entry.split(":")) for kind, row in _VISEMES.items() for entry in row.split()]
_SYMBOLS = {name: f"{name}:0" for kind, name, _ in _ROWS if kind in ("sonorant", "obstruent")}
_SYMBOLS |= {
    name + stress: f"{name}:{stress}"
    for kind, name, _ in _ROWS
    if kind == "vowel" and name != "AX"
    for stress in "012"
}
_SYMBOLS["AH0"] = "AX:0"  # CMUdict has no symbol for the schwa, the commonest vowel of all
PHONES = PhoneSet(
    " ".join(f"{name}:{kind}:{viseme}" for kind, name, viseme in _ROWS),
    " ".join(f"{symbol}:{meaning}" for symbol, meaning in _SYMBOLS.items()),
)
STAND_INS = {"ZH": "SH", "OY": "OW", "UH": "UW"}


def lexicon(compact: bool = False) -> bytes:
    return english_lexicon(compact)


def aligner_phone(symbol: str) -> str:
    return symbol.rstrip("012")
