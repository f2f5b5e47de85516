"""The letter-to-sound network for unknown words, read in place. Its sizes are part of the format.

A row of weights is read as one large integer, so that one addition serves a whole layer.
"""

from __future__ import annotations

from edgetts.text import compiled
from edgetts.text.en.pronounce.letter_to_sound import CLASS_BYTES, LAST_VOWEL, LETTERS, MAX_COUNT
from edgetts.text.en.pronounce.relatives import TRUSTS, find_hints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from edgetts.text.en.pronounce.relatives import Hint, SoundsOf

FIRST_WIDTH, SECOND_WIDTH = 256, 128
SOUND_COUNT, SOUND_BYTES = 158, 2
OUTPUTS = SOUND_COUNT + 2  # the last two are added to the sounds that the two hints name
BIAS_INPUT = 16
SECOND_SHIFT = 6
# The trees make other mistakes than the network, so they settle its close calls. 1,024 is one nat.
_TREES_BONUS = 700

_LETTER, _VOWEL, _COUNT = len(LETTERS) + 1, LAST_VOWEL + 1, MAX_COUNT + 1
# The slots that it uses of the context that `transcribe` gives, with how many values each has.
_SLOTS = dict.fromkeys((*range(11), 21, 22, 23), _LETTER) | {11: CLASS_BYTES, 12: CLASS_BYTES}
_SLOTS |= {15: _VOWEL, 17: _COUNT, 18: _COUNT, 19: 2, 20: _COUNT}
_SIZES = [*_SLOTS.values(), *(CLASS_BYTES + 1, TRUSTS) * 2]
_FIRST_ROWS = [sum(_SIZES[:slot]) for slot in range(len(_SIZES))]
INPUTS, ROWS = len(_SIZES), sum(_SIZES)

ROW_BYTES = FIRST_WIDTH // 2
FIRST_AT = SOUND_COUNT * SOUND_BYTES
SECOND_AT = FIRST_AT + ROWS * ROW_BYTES
THIRD_AT = SECOND_AT + (FIRST_WIDTH + 1) * SECOND_WIDTH
NETWORK_BYTES = THIRD_AT + (SECOND_WIDTH + 1) * OUTPUTS
_LOW_NIBBLES = int.from_bytes(b"\x0f\x00" * (ROW_BYTES // 2), "little")


def active_rows(context: bytes, hints: tuple[Hint, Hint]) -> list[int]:
    """Returns the rows of the first layer that describe one letter."""
    values = [context[slot] for slot in _SLOTS]
    for sound, trust in hints:
        values += CLASS_BYTES if sound is None else min(sound, default=0), trust
    return [first + value for first, value in zip(_FIRST_ROWS, values, strict=True)]


class Network:
    """Serves one word, so that its unpacked weights are soon freed."""

    def __init__(self, data: memoryview, word: str, sounds_of: SoundsOf) -> None:
        self._hints = find_hints(word, sounds_of)
        self._sounds = [
            data[at : at + SOUND_BYTES].tobytes().rstrip(b"\0")
            for at in range(0, FIRST_AT, SOUND_BYTES)
        ]
        compiler = None if data.readonly else compiled.letter_network
        self._compiled = compiler(data) if compiler else None
        self._first = data[FIRST_AT:SECOND_AT]
        self._second = _Layer(data[SECOND_AT:THIRD_AT], SECOND_WIDTH)
        self._third = _Layer(data[THIRD_AT:], OUTPUTS)

    def choose(
        self, position: int, context: bytes, trees_sound: bytes, allowed: Sequence[bytes]
    ) -> bytes:
        """Returns a letter's best sound: one of those that are `allowed`, unless that is empty."""
        hints = self._hints[position]
        rows = active_rows(context, hints)
        *scores, start_bonus, end_bonus = (self._compiled or self._scores)(rows)
        votes = (hints[0][0], start_bonus), (hints[1][0], end_bonus), (trees_sound, _TREES_BONUS)
        for sound, bonus in votes:
            if sound is not None and sound in self._sounds:
                scores[self._sounds.index(sound)] += bonus
        if not allowed:
            return self._sounds[scores.index(max(scores))]
        by_sound, worst = dict(zip(self._sounds, scores, strict=True)), min(scores)
        return max(allowed, key=lambda sound: by_sound.get(sound, worst))

    def _scores(self, rows: list[int]) -> list[int]:
        second = [total >> SECOND_SHIFT for total in self._second.apply(self._add_rows(rows))]
        return self._third.apply(second)

    def _add_rows(self, rows: list[int]) -> list[int]:
        packed = [
            int.from_bytes(self._first[row * ROW_BYTES : (row + 1) * ROW_BYTES], "little")
            for row in rows
        ]
        totals = b"".join(
            sum([row >> shift & _LOW_NIBBLES for row in packed]).to_bytes(ROW_BYTES, "little")
            for shift in (0, 4, 8, 12)
        )
        zero = 8 * len(rows)
        return [total - zero for total in memoryview(totals).cast("H")]


class _Layer:
    """Weights of one byte each, with 128 for zero: a row for each input, then one of biases."""

    def __init__(self, weights: memoryview, width: int) -> None:
        self._weights = weights
        self._width = width
        self._rows = [0] * (len(weights) // width)

    def apply(self, inputs: list[int]) -> list[int]:
        """Negative inputs count as zero. No sum can outgrow its 32 bits, whatever the weights."""
        totals = zero = 0
        rows = self._rows
        for at, value in enumerate([*inputs, BIAS_INPUT]):
            if value > 0:
                totals += value * (rows[at] or self._unpack(at))
                zero += value
        zero *= 128
        lanes = memoryview(totals.to_bytes(4 * self._width, "little")).cast("I")
        return [total - zero for total in lanes]

    def _unpack(self, at: int) -> int:
        wide = bytearray(4 * self._width)
        wide[::4] = self._weights[at * self._width : (at + 1) * self._width]
        row = self._rows[at] = int.from_bytes(wide, "little")
        return row
