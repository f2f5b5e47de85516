"""Finds a phone set from the symbols that a corpus has."""

from collections import Counter

import numpy as np

from edgetts.pack.features import MAX_PHONES
from edgetts.pack.phones import OBSTRUENT, SONORANT, VOWEL, PhoneSet
from edgetts.text.espeak import ipa
from edgetts.text.espeak.arpabet import nearest_arpabet

_PAUSE = "pau:pause:sil"
EMPTY = PhoneSet(_PAUSE, "")
# With fewer recordings a phone may have no sound unit, and its neighbour serves better.
FEWEST_RECORDINGS = 3
_FEWEST_FOR_A_TONE = 6
_FROM_A_PAUSE = 6.0
_KINDS = {VOWEL: "vowel", SONORANT: "sonorant", OBSTRUENT: "obstruent"}
_VISEMES = {
    name: viseme
    for viseme, names in {
        "aa": "AA AE AH AW AY",
        "E": "EH EY",
        "I": "IH IY Y",
        "O": "AO OW OY",
        "U": "UH UW W",
        "RR": "ER R",
        "nn": "L N",
        "PP": "B M P",
        "kk": "G HH K NG",
        "CH": "CH JH SH ZH",
        "DD": "D T",
        "TH": "DH TH",
        "FF": "F V",
        "SS": "S Z",
    }.items()
    for name in names.split()
}


def derive_phones(symbols: Counter[str]) -> PhoneSet:
    """Gives every vowel a symbol for each stress and each tone.

    A vowel is a phone of its own in each tone that it is often heard in, so that its units keep
    that tone's pitch and voice. In its other tones it borrows the commonest of those phones.
    """
    counts: Counter[str] = Counter()
    toned: Counter[tuple[str, int]] = Counter()
    for symbol, count in sorted(symbols.items()):
        phone, _, tone = ipa.parts_of(symbol)
        counts[phone] += count
        toned[phone, tone] += count
    phones = [p for p, count in counts.most_common(MAX_PHONES - 1) if count >= FEWEST_RECORDINGS]
    usual: dict[str, int] = {}
    others: list[tuple[str, int]] = []
    for (phone, tone), count in toned.most_common():
        if phone in phones and usual.setdefault(phone, tone) != tone:
            others += [(phone, tone)] * (count >= _FEWEST_FOR_A_TONE)
    own = {*usual.items(), *others[: MAX_PHONES - 1 - len(phones)]}
    tones = sorted({0, *(tone for _, tone in toned)})
    entries = []
    for phone in sorted(phones):
        is_vowel = ipa.kind_of(phone) == VOWEL
        for tone in tones if is_vowel else [0]:
            name = ipa.symbol_of(phone, 0, tone if (phone, tone) in own else usual[phone])
            entries += [
                f"{ipa.symbol_of(phone, stress, tone)}:{name}:{stress}" + f":{tone}" * (tone > 0)
                for stress in range(3 if is_vowel else 1)
            ]
    described = (
        f"{ipa.symbol_of(phone, 0, tone)}:{_KINDS[ipa.kind_of(phone)]}:{_viseme(phone)}"
        for phone, tone in sorted(own)
    )
    return PhoneSet(" ".join([_PAUSE, *described]), " ".join(entries))


def feature_distances(phones: PhoneSet) -> np.ndarray:
    """Returns how far apart the IPA puts each pair: 0 for one vowel in two tones."""
    names = [ipa.parts_of(name)[0] for name in phones.names[1:]]
    distances = np.full((len(phones.names),) * 2, _FROM_A_PAUSE)
    distances[1:, 1:] = [[ipa.distance(first, second) for second in names] for first in names]
    distances[0, 0] = 0
    return distances


def _viseme(phone: str) -> str:
    if phone[0] in ipa.VOWELS:
        height, _, is_rounded = ipa.VOWELS[phone[0]]
        if is_rounded or phone[0] == "ə":
            return "E" if not is_rounded else "U" if height < 1 else "O"
    return _VISEMES[nearest_arpabet(phone)]
