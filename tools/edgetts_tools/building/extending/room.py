"""Makes room for added units, by dropping the general ones that are used least."""

import itertools

import numpy as np

from edgetts.pack.pack import Pack
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.building.extending.stock import ADDED, Stock
from edgetts_tools.building.labelling.takes import MAX_PHRASE_PHONES
from edgetts_tools.building.pipeline import USE_STEPS_PER_DOUBLING
from edgetts_tools.building.trial_text import read_in_turns
from edgetts_tools.building.units.pruning import best_that_fit, count_choices, worth
from edgetts_tools.languages import language_of

_UNITS_PER_SENTENCE, _MOST_SENTENCES = 15, 6000


def best_units(stock: Stock, pack: Pack, room: int) -> np.ndarray:
    """Marks the units to keep. They exceed `room` only if none of them can be spared.

    `pack` is the stock's first batch. If it does not say how much its units are used, they are
    counted, and the stock keeps the counts.
    """
    general = ~stock.is_added
    if not stock.uses[general].any():
        doublings = np.log2(1 + count_choices(pack, _trial_phrases(pack), "Counting uses"))
        counted = np.minimum(np.round(USE_STEPS_PER_DOUBLING * doublings), ADDED - 1)
        numbers = stock.numbers[0]
        stock.uses[numbers] = np.where(general[numbers], counted, ADDED)
    uses = np.exp2(stock.uses * general / USE_STEPS_PER_DOUBLING) - 1
    # Only general units compete, so the general voice keeps a unit of every phone for itself.
    scores = np.where(general, worth(stock, general, uses + 1e-6), np.finfo(float).max)
    return best_that_fit(scores, stock.size, room)


def _trial_phrases(pack: Pack) -> list[tuple[Phrase, float]]:
    sentences = language_of(pack).sentences
    count = min(pack.tables.units.count // _UNITS_PER_SENTENCE, _MOST_SENTENCES)
    lines = [word + end for word in sentences.words_to_check() for end in ".,?"]
    lines += itertools.islice(sentences.typical_text(), count)
    reader = Reader.of_pack(pack, max_phones=MAX_PHRASE_PHONES)
    return [(phrase, 1.0) for phrase in read_in_turns(lines, reader, pack.speakers, pack.styles)]
