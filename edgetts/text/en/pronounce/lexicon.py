"""The pronouncing dictionary that a voice pack carries. docs/pronunciation.md gives its layout.

It holds neither spellings nor pronunciations: only a fingerprint of each word, followed by
corrections for the letters that the letter-to-sound trees get wrong. Since format 2, it also
holds a network for the words that it lacks.
"""

from __future__ import annotations

from edgetts.errors import PackError
from edgetts.text.en.pronounce.letter_to_sound import (
    PHONES,
    WINDOW,
    find_leaf,
    number_letters,
    transcribe,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    # For some of a word's letters, the only sounds that they may have, the likeliest first
    Allowed = Mapping[int, Sequence[bytes]]

MAGIC = b"ELEX"
VERSION = 2
TABLES = "roots nodes classes sound_starts sounds bucket_starts entries network".split()
HEADER_BYTES = len(MAGIC) + 4 * (2 + len(TABLES))
LONGEST_WORD = 40
MAX_SOUND_PHONES = 8
MAX_BUCKET_ENTRIES = 255
START_BYTES = 3
# An entry is a fingerprint if it has this bit, and otherwise a correction: a gap above a sound.
FINGERPRINT = 0x8000
SOUND_BITS = 11
MAX_GAP = 15

_DAMAGED = "the voice's lexicon is damaged; copy or build the voice again"


def locate(letters: bytes, modulus: int, bucket_count: int) -> tuple[int, int]:
    """Returns a word's bucket and the entry that marks it there."""
    fingerprint, bucket = divmod(int.from_bytes(letters, "little") % modulus, bucket_count)
    return bucket, FINGERPRINT | fingerprint


class Lexicon:
    """Looks words up without unpacking `data`. It has no state, so threads can share it."""

    def __init__(self, data: bytes | memoryview) -> None:
        view = memoryview(data)
        if len(view) < HEADER_BYTES or view[: len(MAGIC)] != MAGIC:
            raise PackError(_DAMAGED)
        version, self._modulus, *sizes = view[len(MAGIC) : HEADER_BYTES].cast("I")
        if version not in (1, VERSION):
            raise PackError(f"the voice's lexicon has unknown format {version}; upgrade edgetts")
        tables, start = [], HEADER_BYTES
        if version == 1:
            sizes[-1], start = 0, HEADER_BYTES - 4  # it has no network
        for size in sizes:
            tables.append(view[start : start + size])
            start += size
        self._network = tables.pop()
        roots, self._nodes, self._classes, sound_starts, self._sounds, buckets, entries = tables
        self._bucket_starts = buckets
        self._bucket_count = len(buckets) // START_BYTES - 1
        if start > len(view) or self._bucket_count < 1 or not self._modulus:
            raise PackError(_DAMAGED)
        try:
            self._roots = roots.cast("I")
            self._sound_starts = sound_starts.cast("H")
            self._entries = entries.cast("H")
        except TypeError:
            raise PackError(_DAMAGED) from None

    def __contains__(self, word: str) -> bool:
        return self._find(word) is not None

    def lookup(self, word: str) -> tuple[str, ...] | None:
        """Returns the dictionary's phones, or None for a word that is not in it."""
        sounds = self.sounds_of(word)
        return None if sounds is None else name_phones(sounds)

    def sounds_of(self, word: str) -> list[bytes] | None:
        """Returns a known word's phone numbers, in one piece a letter."""
        corrections = self._find(word)
        return None if corrections is None else self._known_sounds(word, corrections)

    def guess(self, word: str, allowed: Allowed | None = None) -> tuple[str, ...]:
        """Returns the phones that a word's letters suggest, which may lack a stress or be none."""
        letters, limits = number_letters(word).replace(b"\0", b""), allowed or {}
        network = None
        if self._network:
            from edgetts.text.en.pronounce.network import NETWORK_BYTES, Network

            if len(self._network) != NETWORK_BYTES:
                raise PackError(_DAMAGED)
            network = Network(self._network, word, self.sounds_of)

        def choose(position: int, context: bytes) -> bytes:
            sound, sounds = self._ask_tree(context), limits.get(position, ())
            if network:
                return network.choose(position, context, sound, sounds)
            return sound if not sounds or sound in sounds else sounds[0]

        return name_phones(transcribe(letters, choose))

    def _find(self, word: str) -> dict[int, int] | None:
        """Returns a known word's corrections, as the sound at each position that has one."""
        if not 0 < len(word) <= LONGEST_WORD:
            return None
        letters = number_letters(word)
        bucket, mark = locate(letters, self._modulus, self._bucket_count)
        bounds = self._bucket_starts[START_BYTES * bucket : START_BYTES * (bucket + 2)]
        end, start = divmod(int.from_bytes(bounds, "little"), 1 << 8 * START_BYTES)
        entries = self._entries[start:end][:MAX_BUCKET_ENTRIES].tolist()
        while mark in entries and 0 not in letters:
            entries = entries[entries.index(mark) + 1 :]
            corrections = self._read_corrections(letters, entries)
            if corrections is not None:
                return corrections
        return None

    def _read_corrections(self, letters: bytes, entries: list[int]) -> dict[int, int] | None:
        """Returns None if they are for other letters, and so for a word of the same fingerprint."""
        corrections = {}
        position = -1
        for entry in entries:
            if entry >= FINGERPRINT:
                break
            gap, sound = divmod(entry, 1 << SOUND_BITS)
            position += 1 + gap
            try:
                letter = self._sounds[self._sound_starts[sound]]
            except IndexError:
                raise PackError(_DAMAGED) from None
            if position >= len(letters) or letter != letters[position]:
                return None
            corrections[position] = sound
        return corrections

    def _known_sounds(self, word: str, corrections: dict[int, int]) -> list[bytes]:
        letters = number_letters(word)
        if len(corrections) == len(letters):
            # Common words are stored whole, which saves describing each letter's context.
            return [self._sound(sound) for sound in corrections.values()]

        def choose(position: int, context: bytes) -> bytes:
            sound = corrections.get(position)
            return self._ask_tree(context) if sound is None else self._sound(sound)

        return transcribe(letters, choose)

    def _ask_tree(self, context: bytes) -> bytes:
        root = 2 * (context[WINDOW] - 1)
        try:
            leaf = find_leaf(self._nodes, self._classes, self._roots[root], context)
            return self._sound(self._roots[root + 1] + leaf)
        except IndexError:
            raise PackError(_DAMAGED) from None

    def _sound(self, number: int) -> bytes:
        try:
            start, end = self._sound_starts[number], self._sound_starts[number + 1]
        except IndexError:
            raise PackError(_DAMAGED) from None
        return self._sounds[start + 1 : end][:MAX_SOUND_PHONES].tobytes()


def name_phones(sounds: list[bytes]) -> tuple[str, ...]:
    try:
        return tuple([PHONES[number] for number in b"".join(sounds)])
    except KeyError:
        raise PackError(_DAMAGED) from None
