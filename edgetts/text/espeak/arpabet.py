"""Between the IPA and the phones of US English."""

from __future__ import annotations

from edgetts.text.espeak import ipa

_IPA = dict(
    pair.split(":")
    for pair in (
        "AA:ɑ AE:æ AH:ʌ AO:ɔ AW:aʊ AY:aɪ EH:ɛ ER:ɝ EY:eɪ IH:ɪ IY:i OW:oʊ OY:ɔɪ UH:ʊ UW:u B:b CH:tʃ "
        "D:d DH:ð F:f G:ɡ HH:h JH:dʒ K:k L:l M:m N:n NG:ŋ P:p R:ɹ S:s SH:ʃ T:t TH:θ V:v W:w Y:j "
        "Z:z ZH:ʒ"
    ).split()
)
# What else English phones sound like, or are the best start for in a recogniser.
_ALSO = "ə:AH ɐ:AH a:AA e:EY o:OW ɜ:ER ø:UH ɾ:D ɦ:HH x:HH χ:HH ʁ:HH ɲ:N ts:S dz:Z pf:F c:CH ɟ:JH"
_ENGLISH = {phone: name for name, phone in _IPA.items()}
_ENGLISH |= dict(pair.split(":") for pair in _ALSO.split())


def from_arpabet(phones: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(
        "ə" if phone == "AH0" else ipa.symbol_of(_IPA[name], int(phone[len(name) :] or 0))
        for phone in phones
        for name in [phone.rstrip("012")]
    )


def nearest_arpabet(symbol: str) -> str:
    """Returns a phone without its stress."""
    phone = ipa.parts_of(symbol)[0]
    return _ENGLISH[min(_ENGLISH, key=lambda english: ipa.distance(phone, english))]
