"""Spanish, for the builder."""

from edgetts.pack.phones import PhoneSet
from edgetts_tools.languages.es import sentences as sentences
from edgetts_tools.languages.es.kokoro import kokoro_phonemes as kokoro_phonemes

# Each phone, with its mouth shape and the US English phone that starts its alignment.
_PHONES = {
    "pause": "pau:sil:SIL",
    "vowel": "a:aa:AA e:E:EH i:I:IY o:O:OW u:U:UW",
    "sonorant": (
        "m:PP:M n:nn:N ɲ:nn:N ŋ:kk:NG l:nn:L ɾ:DD:D r:RR:R j:I:Y w:U:W β:PP:V ð:TH:DH ɣ:kk:G"
    ),
    "obstruent": (
        "p:PP:P t:DD:T k:kk:K b:PP:B d:DD:D g:kk:G f:FF:F θ:SS:S s:SS:S ʃ:CH:SH x:kk:HH ʧ:CH:CH "
        "ʝ:CH:Y"
    ),
}
_ROWS = [(kind, *entry.split(":")) for kind, row in _PHONES.items() for entry in row.split()]
_ALIGNER_PHONES = {name: english for _, name, _, english in _ROWS}
PHONES = PhoneSet(
    " ".join(f"{name}:{kind}:{viseme}" for kind, name, viseme, _ in _ROWS),
    " ".join(
        f"{name}{stress}:{name}:{stress or 0}"
        for kind, name, _, _ in _ROWS[1:]
        for stress in ("012" if kind == "vowel" else [""])
    ),
)
STAND_INS = {"ʃ": "ʧ"}


def lexicon(compact: bool = False) -> bytes:
    """Spelling gives the sounds, so a pack needs none."""
    return b""


def aligner_phone(symbol: str) -> str:
    return _ALIGNER_PHONES[symbol.rstrip("012")]
