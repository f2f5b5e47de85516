"""The keys by which a pack finds a recorded word, and a recorded pair of words."""

from __future__ import annotations

from zlib import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

# A key's low bits stand for the next word, or are 0 before a pause. The rest stand for the word,
# and their lowest byte is its tag, which each of its units carries.
NEXT_WORD_BITS = 8
NEXT_WORD_MASK = (1 << NEXT_WORD_BITS) - 1
_WORD_MASK = (1 << (31 - NEXT_WORD_BITS)) - 1


def word_keys(words: Iterable[tuple[str, ...]]) -> list[int]:
    """Returns a key for a pause, each phone of `words` and a pause: 0 except where a word starts.

    Words that sound alike share their keys.
    """
    spoken = list(words)
    codes = [crc32(" ".join(phones).encode()) & _WORD_MASK for phones in spoken]
    codes = [code if code & 255 else code | 1 for code in codes]  # tag 0 is a pause's
    keys, at = [0] * (sum(map(len, spoken)) + 2), 1
    for phones, code, following in zip(spoken, codes, [*codes[1:], 0], strict=True):
        keys[at] = code << NEXT_WORD_BITS | following & NEXT_WORD_MASK
        at += len(phones)
    return keys
