"""Turns a dictionary into the bytes that `Lexicon` reads."""

from collections import Counter, defaultdict
from collections.abc import Container
from itertools import accumulate, chain

import numpy as np

from edgetts.errors import PackError
from edgetts.text.en.pronounce import lexicon
from edgetts.text.en.pronounce.letter_to_sound import LETTERS, number_letters
from edgetts_tools.languages.en.pronunciations.align import align_dictionary, word_contexts
from edgetts_tools.languages.en.pronunciations.dictionary import Dictionary
from edgetts_tools.languages.en.pronunciations.questions import CLASSES
from edgetts_tools.languages.en.pronunciations.trees import grow_tree

# At most this many in 32,768 unknown words match a fingerprint by chance.
_WORDS_IN_BUCKET = 8
_MODULI_TRIED = 200


def encode_lexicon(
    dictionary: Dictionary, common: Container[str] = (), network: bytes = b""
) -> bytes:
    """Returns a lexicon in which every word of `dictionary` has exactly its phones.

    The `common` words get a correction for every letter, which makes them quick to look up.
    Without a `network`, the trees pronounce unknown words.
    """
    spellings = sorted(dictionary)
    words = [number_letters(word) for word in spellings]
    aligned = list(align_dictionary(dictionary).values())
    letters = np.frombuffer(b"".join(words), np.uint8)
    sounds, sound_ids = _number_sounds(letters, aligned)
    roots, nodes, predicted = _grow_trees(letters, _contexts(words, aligned), sounds, sound_ids)
    tables = {
        "roots": np.array(roots, "<u4").tobytes(),
        "nodes": nodes,
        "classes": CLASSES.tobytes(),
        "sound_starts": np.cumsum([0, *map(len, sounds)]).astype("<u2").tobytes(),
        "sounds": b"".join(sounds),
        "network": network,
    }
    predicted[np.repeat([word in common for word in spellings], list(map(len, words)))] = -1
    corrections = _corrections(words, sound_ids.tolist(), predicted.tolist())
    bucket_count = len(words) // _WORDS_IN_BUCKET + 1
    # Words that share a fingerprint can nearly always be told apart. If not, hash differently.
    for attempt in range(_MODULI_TRIED):
        modulus = bucket_count * lexicon.FINGERPRINT - 1 - 2 * attempt
        places = [lexicon.locate(word, modulus, bucket_count) for word in words]
        data = _join(modulus, tables | _hash_tables(places, corrections, bucket_count))
        reader, sharers = lexicon.Lexicon(data), Counter(places)
        doubtful = (w for w, place in zip(spellings, places, strict=True) if sharers[place] > 1)
        if all(reader.lookup(word) == dictionary[word] for word in doubtful):
            return data
    raise PackError("the dictionary's words cannot be told apart; use fewer words")


def _number_sounds(
    letters: np.ndarray, aligned: list[list[bytes]]
) -> tuple[list[bytes], np.ndarray]:
    """Returns the sounds (a letter, then its phones), and the number of each letter's sound."""
    pieces = zip(letters.tolist(), chain.from_iterable(aligned), strict=True)
    spoken = [bytes([letter]) + phones for letter, phones in pieces]
    counts = Counter(spoken)
    # A letter that no word has still needs a leaf.
    counts.update(bytes([letter]) for letter in range(1, len(LETTERS) + 1))
    sounds = sorted(counts, key=lambda sound: (sound[0], -counts[sound], sound))
    if (
        len(sounds) > 1 << lexicon.SOUND_BITS
        or max(map(len, sounds)) > 1 + lexicon.MAX_SOUND_PHONES
    ):
        raise PackError("the dictionary is too irregular for a lexicon; remove its abbreviations")
    numbers = {sound: number for number, sound in enumerate(sounds)}
    return sounds, np.array([numbers[sound] for sound in spoken])


def _contexts(words: list[bytes], aligned: list[list[bytes]]) -> np.ndarray:
    """Returns an array of (letters, slots)."""
    rows = [b"".join(word_contexts(*pair)) for pair in zip(words, aligned, strict=True)]
    return np.frombuffer(b"".join(rows), np.uint8).reshape(sum(map(len, words)), -1)


def _grow_trees(
    letters: np.ndarray, contexts: np.ndarray, sounds: list[bytes], sound_ids: np.ndarray
) -> tuple[list[tuple[int, int]], bytes, np.ndarray]:
    """Returns each letter's first node and first sound, all nodes, and the predicted sounds."""
    roots, nodes, predicted = [], b"", np.zeros_like(sound_ids)
    sound_letters = [sound[0] for sound in sounds]
    for letter in range(1, len(LETTERS) + 1):
        rows, first_sound = letters == letter, sound_letters.index(letter)
        tree, leaves = grow_tree(contexts[rows], sound_ids[rows] - first_sound)
        predicted[rows] = first_sound + leaves
        roots.append((len(nodes), first_sound))
        nodes += tree
    return roots, nodes, predicted


def _corrections(words: list[bytes], sound_ids: list[int], predicted: list[int]) -> list[list[int]]:
    found = []
    for word, end in zip(words, accumulate(map(len, words)), strict=True):
        entries, gap = [], 0
        for at in range(end - len(word), end):
            # A gap too long to store is bridged by a correction that changes nothing.
            if sound_ids[at] != predicted[at] or gap == lexicon.MAX_GAP:
                entries.append(gap << lexicon.SOUND_BITS | sound_ids[at])
                gap = 0
            else:
                gap += 1
        found.append(entries)
    return found


def _hash_tables(
    places: list[tuple[int, int]], corrections: list[list[int]], bucket_count: int
) -> dict[str, bytes]:
    records = defaultdict(list)
    for (bucket, mark), entries in zip(places, corrections, strict=True):
        records[bucket].append([mark, *entries])
    # Longest first: the more corrections a record has, the surer another word is to reject it.
    buckets = [
        [entry for record in sorted(records[bucket], key=len, reverse=True) for entry in record]
        for bucket in range(bucket_count)
    ]
    if max(map(len, buckets)) > lexicon.MAX_BUCKET_ENTRIES:
        raise PackError("the dictionary is too irregular for a lexicon; remove its abbreviations")
    starts = accumulate(map(len, buckets), initial=0)
    return {
        "bucket_starts": b"".join(
            start.to_bytes(lexicon.START_BYTES, "little") for start in starts
        ),
        "entries": np.fromiter(chain.from_iterable(buckets), "<u2").tobytes(),
    }


def _join(modulus: int, tables: dict[str, bytes]) -> bytes:
    ordered = [tables[name] for name in lexicon.TABLES]
    header = np.array([lexicon.VERSION, modulus, *map(len, ordered)], "<u4")
    return b"".join([lexicon.MAGIC, header.tobytes(), *ordered])
