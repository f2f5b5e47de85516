"""Where a voice takes a breath, and how high it speaks each word, as a build learnt them."""

from __future__ import annotations

import struct
from zlib import crc32

from edgetts.text import compiled
from edgetts.text.items import Ending
from edgetts.text.word_network import WordNetwork

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.items import Phrase

HEADER = struct.Struct("<II")  # slots of the word table, and whether there is a network for breaks
SLOT_BYTES = 3  # a check on the word, its family, and its number if it is one of the commonest
PROBES = 4
FAMILIES, COMMON_WORDS, SUFFIXES = 64, 200, 96
ACCENTS = 15

# What the networks know of a word, and the values that each thing can take.
FAMILY_WINDOW, COMMON_WINDOW = range(-2, 4), range(-1, 3)
_SIZES = (
    *[FAMILIES + 2] * len(FAMILY_WINDOW),  # unknown, a family, or beyond the phrase
    *[COMMON_WORDS + 1] * len(COMMON_WINDOW),
    *(SUFFIXES, SUFFIXES, 12, 12),  # the endings and lengths of the word and the next
    *(24, 24, 12, 12),  # letters, then words, to the phrase's start and end
    *(8, 8, 10),  # the sentence's words before and after the phrase, and how the phrase ends
)
FIRST_ROWS = [sum(_SIZES[:place]) for place in range(len(_SIZES))]
INPUTS, ROWS = len(_SIZES), sum(_SIZES)


def slot_and_check(word: str, slots: int) -> tuple[int, int]:
    code = crc32(word.encode("utf-8", "replace"))
    return code % slots, code >> 24 or 1


def input_rows(phrase: Phrase, table: bytes | memoryview) -> list[list[int]]:
    """Returns the networks' inputs for each word. `table` has PROBES - 1 slots to spare."""
    slots, texts = len(table) // SLOT_BYTES - PROBES + 1, [word.text for word in phrase.words]
    families, common = [FAMILIES + 1] * 2, [0]
    for text in texts:
        slot, check = slot_and_check(text, slots)
        family = number = 0
        for at in range(SLOT_BYTES * slot, SLOT_BYTES * (slot + PROBES), SLOT_BYTES):
            if table[at] == check:
                family, number = min(table[at + 1], FAMILIES), min(table[at + 2], COMMON_WORDS)
                break
        families.append(family)
        common.append(number)
    families += [FAMILIES + 1] * 3
    common += [0, 0]
    suffixes = [crc32(text[-2:].encode("utf-8", "replace")) % SUFFIXES for text in texts] + [0]
    lengths = [min(len(text), 11) for text in texts] + [0]
    of_phrase = _of_phrase(phrase)
    rows, before, after = [], 0, sum(lengths)
    for at in range(len(texts)):
        before, after = before + lengths[at], after - lengths[at]
        values = (
            *families[at : at + len(FAMILY_WINDOW)],
            *common[at : at + len(COMMON_WINDOW)],
            *suffixes[at : at + 2],
            *lengths[at : at + 2],
            *(min(before // 4, 23), min(after // 4, 23), min(at, 11), min(len(texts) - 1 - at, 11)),
            *of_phrase,
        )
        rows.append(list(map(int.__add__, FIRST_ROWS, values)))
    return rows


def _of_phrase(phrase: Phrase) -> tuple[int, int, int]:
    # A question's rise is added later, when a style may have made a statement ask.
    ending = Ending.STATEMENT if phrase.ending == Ending.YES_NO_QUESTION else phrase.ending
    before, after = phrase.place
    return min((before + 2) // 3, 7), min((after + 2) // 3, 7), 2 * ending + phrase.is_breath


class PhrasingModel:
    """Reads a pack's section "phrasing": the header, the word table, and a network each for accents
    and breaks. Raises ValueError if it is malformed."""

    def __init__(self, data: bytes | memoryview) -> None:
        data = memoryview(data)
        if len(data) < HEADER.size:
            raise ValueError
        slots, has_breaks = HEADER.unpack_from(data)
        if not slots:
            raise ValueError
        stop = HEADER.size + SLOT_BYTES * (slots + PROBES - 1)
        self._table = data[HEADER.size : stop]
        self._accents = WordNetwork(data[stop:], ROWS)
        self._breaks = WordNetwork(data[stop + self._accents.size :], ROWS) if has_breaks else None

    def break_scores(self, phrase: Phrase) -> list[float] | None:
        """Returns a score for a break after each word but the last. Above 0, one is likely.

        Returns None if the speaker gave too few breaks to learn from.
        """
        if self._breaks is None:
            return None
        return self._outputs(self._breaks, phrase)[:-1]

    def mark_accents(self, phrase: Phrase) -> None:
        for word, height in zip(phrase.words, self._outputs(self._accents, phrase), strict=True):
            word.accent = int(min(height, ACCENTS) + 0.5) if height > 1 else 1

    def _outputs(self, network: WordNetwork, phrase: Phrase) -> list[float]:
        if compiled.word_network and not self._table.readonly:
            return compiled.word_network(network, self._table, phrase.words, _of_phrase(phrase))
        return [network(rows) for rows in input_rows(phrase, self._table)]
