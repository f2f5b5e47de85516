"""Japanese, for the builder."""

from edgetts.pack.phones import PhoneSet
from edgetts.text.ja.kana import ACCENT, GEMINATE, NASAL, VOWELS
from edgetts_tools.languages.ja import sentences as sentences
from edgetts_tools.languages.ja.kokoro import kokoro_phonemes as kokoro_phonemes

# Each phone, with its mouth shape and the US English phone that starts its alignment.
_PHONES = {
    "pause": "pau:sil:SIL",
    "vowel": "a:aa:AA i:I:IY u:U:UW e:E:EH o:O:OW",
    "sonorant": (f"{NASAL}:nn:N m:PP:M n:nn:N r:DD:D w:U:W y:I:Y my:PP:M ny:nn:N ry:DD:D"),
    "obstruent": (
        f"I:I:SH U:U:S {GEMINATE}:sil:T k:kk:K g:kk:G s:SS:S z:SS:Z sh:CH:SH j:CH:JH t:DD:T d:DD:D "
        "ch:CH:CH ts:SS:S h:kk:HH f:U:F b:PP:B p:PP:P v:FF:V ky:kk:K gy:kk:G hy:I:HH by:PP:B "
        "py:PP:P dy:DD:D"
    ),
}
_ROWS = [(kind, *entry.split(":")) for kind, row in _PHONES.items() for entry in row.split()]
_NUCLEI = [*VOWELS, "I", "U", NASAL]
_ALIGNER_PHONES = {name: english for _, name, _, english in _ROWS}
PHONES = PhoneSet(
    " ".join(f"{name}:{kind}:{viseme}" for kind, name, viseme, _ in _ROWS),
    " ".join(
        [f"{name}:{name}:0" for _, name, _, _ in _ROWS[1:]]
        + [f"{name}{ACCENT}:{name}:1" for name in _NUCLEI]
    ),
    " ".join([*_NUCLEI, GEMINATE]),
)
STAND_INS = {"v": "b", "dy": "j", "by": "b", "py": "p", "my": "m", "gy": "g", "ny": "n", "hy": "h"}


def lexicon(compact: bool = False) -> bytes:
    """The dictionary is too large for a pack, so it comes with the `ja` extra."""
    return b""


def aligner_phone(symbol: str) -> str:
    return _ALIGNER_PHONES[symbol.rstrip(ACCENT)]
