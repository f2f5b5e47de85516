"""The index of recorded sentences: their words in spoken order, with their units and pauses."""

from __future__ import annotations

import struct
from _bisect import bisect_left, bisect_right

HEADER = struct.Struct("<II")  # words, and the phones of the longest phrase
# The arrays that follow the header, each with a value for every word.
COLUMNS = {
    "code": "I",
    "head": "I",  # sorted
    "word": "I",  # the one that has this head
    "unit": "i",
    "pause": "H",
    "phones": "B",
    "mark": "B",  # what is written after it
}
WORD_BYTES = struct.calcsize("<" + "".join(COLUMNS.values()))
MAX_PHRASE_PHONES = 200
LONGEST_PAUSE_MS = 2000
# Any other pause is the milliseconds of silence between two phrases' units.
NO_PAUSE, END_OF_CLIP = 0, 0xFFFF
NO_MARK, PHRASE_END, SENTENCE_END = range(3)
_MOST_TIES = 8


def head(code: int, following: int | None) -> int:
    """Returns what a word is looked up by. `following` is None before punctuation."""
    return code if following is None else (31 * code + following) & 0xFFFFFFFF


class RecordedLines:
    """Reads a pack's section "lines". Raises ValueError if its size is wrong.

    No value in it is trusted: the kernel checks each unit before it is played.
    """

    def __init__(
        self, data: memoryview, speakers: tuple[str, ...], styles: tuple[str, ...]
    ) -> None:
        if len(data) < HEADER.size:
            raise ValueError
        count, self.most_phones = HEADER.unpack_from(data)
        if len(data) != HEADER.size + count * WORD_BYTES or self.most_phones > MAX_PHRASE_PHONES:
            raise ValueError
        self.speakers, self.styles = speakers, styles
        self.columns: dict[str, memoryview] = {}
        start = HEADER.size
        for name, kind in COLUMNS.items():
            stop = start + count * struct.calcsize(kind)
            self.columns[name], start = data[start:stop].cast(kind), stop  # type: ignore[call-overload]
        self.units, self.pauses = self.columns["unit"], self.columns["pause"]
        self._codes, self._heads = self.columns["code"], self.columns["head"]

    def pauses_before(self, word: int) -> bool:
        return not word or self.pauses[word - 1] != NO_PAUSE

    def has(self, wanted_head: int) -> bool:
        at = bisect_left(self._heads, wanted_head)
        return at < len(self._heads) and self._heads[at] == wanted_head

    def longest(self, wanted_head: int, codes: bytes, fewest: int) -> tuple[int, list[int]]:
        """Returns how many of the words were recorded in a row, and some places where they were.

        Fewer than `fewest` count as none.
        """
        low = bisect_left(self._heads, wanted_head)
        high = bisect_right(self._heads, wanted_head, low)
        if low >= high:
            return 0, []
        order, count = self.columns["word"], len(codes) // 4
        # Words of one head are sorted by what follows them, so the best lie around this place.
        at = bisect_left(order, codes, low, high, key=lambda w: bytes(self._codes[w : w + count]))
        before = order[max(at - _MOST_TIES, low) : at]
        after = order[at : min(at + _MOST_TIES, high)]
        best = max(self.shared(word, codes) for word in (*before[-1:], *after[:1]))
        if best < fewest:
            return 0, []
        return best, [word for word in (*after, *before) if self.shared(word, codes) == best]

    def shared(self, first: int, codes: bytes) -> int:
        """Returns how many of the words were recorded in a row from the word `first` on."""
        own = self._codes[first : first + len(codes) // 4]
        differences = int.from_bytes(own, "little") ^ int.from_bytes(codes, "little")
        differences |= 1 << 32 * len(own)
        return ((differences & -differences).bit_length() - 1) // 32
