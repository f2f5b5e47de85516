"""Finds the pairs of sounds that ordinary text needs and a pack has no recording of."""

import itertools
from collections import Counter

import numpy as np

from edgetts import Voice
from edgetts.pack.pack import Pack
from edgetts.pack.tables import PAUSE
from edgetts.text.items import Phrase
from edgetts_tools.languages import language_of
from edgetts_tools.pack_writer import pack_tables

_SENTENCES = 3000


def coverage_gaps(pack: Pack, voice: Voice) -> tuple[float, list[tuple[str, int, str]]]:
    """Returns the share of typical diphones that is covered, and (gap, count, example) rows."""
    names = pack.phones.names
    counts = np.diff(pack_tables(pack)["units.first"]).reshape(len(names), 2, len(names))
    recorded = (counts[:, 1] > 0) & (counts[:, 0] > 0).T
    needed: Counter[tuple[int, int]] = Counter()
    examples = {}
    for line in itertools.islice(language_of(pack).sentences.typical_text(), _SENTENCES):
        for phrase in (item for item in voice.read(line) if isinstance(item, Phrase)):
            sounds = [
                (pack.phones.symbols[s][0], word) for word in phrase.words for s in word.phones
            ]
            padded = [(PAUSE, phrase.words[0]), *sounds, (PAUSE, phrase.words[-1])]
            for (first, word), (second, next_word) in itertools.pairwise(padded):
                needed[first, second] += 1
                examples[first, second] = (
                    word.text if word is next_word else f"{word.text} {next_word.text}"
                )
    gaps = [
        (f"{names[pair[0]]} {names[pair[1]]}", count, examples[pair])
        for pair, count in needed.most_common()
        if not recorded[pair]
    ]
    return 1 - sum(count for _, count, _ in gaps) / needed.total(), gaps
