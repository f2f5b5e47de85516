"""What a pack records in place of a lexicon: the sounds it has, and the eSpeak NG that named them.

The section is UTF-8 lines, each a key, a space and a value. A key may come more than once.
"""

from __future__ import annotations

from edgetts.pack.phones import VOWEL
from edgetts.text.espeak import ipa

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterable

_NEAR = 0.8  # a diphthong or an affricate with no match as near as this is said in parts
_MOST_PHONES, _MOST_REMEMBERED, _LONGEST_PHONE = 255, 2000, 24


class Repertoire:
    """With no phones, as before a build has heard any, every symbol stands for itself."""

    def __init__(self, section: bytes | memoryview) -> None:
        self._lines = bytes(section).decode(errors="replace").split("\n")
        self.version = " ".join(self.values("espeak-ng"))[:20]
        names = " ".join(self.values("phones")).split()[:_MOST_PHONES]
        self.phones = [name for name in names if len(name) <= _LONGEST_PHONE and ipa.is_phone(name)]
        self._tones = " ".join(self.values("tones")).split()
        self._spoken: dict[str, tuple[str, ...]] = {}

    def values(self, key: str) -> list[str]:
        return [line[len(key) + 1 :] for line in self._lines if line.startswith(key + " ")]

    def spoken(self, symbols: Iterable[str]) -> tuple[str, ...]:
        """Replaces each symbol that the pack lacks by the nearest that it has."""
        if not self.phones:
            return tuple(symbols)
        return tuple(each for symbol in symbols for each in self._stand_ins(symbol))

    def _stand_ins(self, symbol: str) -> tuple[str, ...]:
        if symbol in self._spoken:
            return self._spoken[symbol]
        wanted, stress, tone = ipa.parts_of(symbol)
        found = []
        for phone in nearest(wanted, self.phones):
            if ipa.kind_of(phone) == VOWEL:
                found.append(ipa.symbol_of(phone, stress, tone * (str(tone) in self._tones)))
                stress = 0
            else:
                found.append(phone)
        if len(self._spoken) < _MOST_REMEMBERED:
            self._spoken[symbol] = tuple(found)
        return tuple(found)


def nearest(phone: str, known: Collection[str]) -> list[str]:
    if phone in known:
        return [phone]
    distance, best = min((ipa.distance(phone, other), other) for other in known)
    parts = ipa.segments(phone)
    if len(parts) == 1 or distance <= _NEAR:
        return [best]
    return [each for part in parts for each in nearest(part, known)]
