"""Notes what the index of recorded lines needs of a take: its words' codes, and its pauses."""

from itertools import pairwise

import numpy as np

from edgetts.pack.lines import (
    END_OF_CLIP,
    LONGEST_PAUSE_MS,
    MAX_PHRASE_PHONES,
    NO_PAUSE,
    PHRASE_END,
    SENTENCE_END,
)
from edgetts.text.items import Ending, Phrase
from edgetts.text.recorded_runs import coded_style, word_codes
from edgetts_tools.building.labelling.takes import Take
from edgetts_tools.corpus.word_prosody import SHORTEST_PAUSE_SECONDS
from edgetts_tools.training.segments import LINE_WORD


def line_words(
    take: Take, spoken: list[Phrase], silences: list[float], speaker: int, styles: list[str]
) -> np.ndarray:
    """Returns `Segments.line_words`. `silences` are the seconds between the `spoken` phrases."""
    phones = take.written_phones  # as the reader will ask for them, whatever accents were heard
    lengths = np.array([len(each) for each in phones])
    counts = [len(phrase.words) for phrase in spoken]
    last_words, phrase_of = np.cumsum(counts) - 1, np.repeat(np.arange(len(spoken)), counts)
    words = np.zeros(len(lengths), LINE_WORD)
    words["phones"] = np.minimum(lengths, MAX_PHRASE_PHONES)
    milliseconds = np.clip(np.round(1000 * np.array(silences)), 1, LONGEST_PAUSE_MS)
    words["pause"][last_words] = [*milliseconds, END_OF_CLIP]
    words["mark"][np.cumsum([len(phrase.words) for phrase in take.phrases]) - 1] = PHRASE_END

    # A phrase that was cut for its length has speech in place of a pause.
    is_cut = np.array([phrase.pause < SHORTEST_PAUSE_SECONDS for phrase in spoken])
    is_unfit = is_cut | np.append(False, is_cut[:-1])
    is_unfit |= np.bincount(phrase_of, lengths) > MAX_PHRASE_PHONES
    opens = np.append(True, words["pause"] != NO_PAUSE)
    first = 0
    for sentence in _sentences(take.phrases):
        codes = _codes(sentence, phones[first:], speaker, take.style, styles)
        stop = first + len(codes)
        words["code"][first:stop], words["mark"][stop - 1] = codes, SENTENCE_END
        if not (opens[first] and opens[stop]) or is_unfit[phrase_of[first:stop]].any():
            words[first:stop] = 0
        first = stop

    rows = np.zeros(lengths.sum() + 2 * len(spoken), LINE_WORD)
    rows[np.cumsum(lengths) - lengths + 2 * phrase_of + 1] = words
    return rows


def _sentences(phrases: list[Phrase]) -> list[list[Phrase]]:
    starts = [at for at, phrase in enumerate(phrases) if not phrase.place[0]]
    return [phrases[first:stop] for first, stop in pairwise([*starts, len(phrases)])]


def _codes(
    sentence: list[Phrase],
    phones: list[tuple[str, ...]],
    speaker: int,
    style: str,
    styles: list[str],
) -> list[int]:
    asks = sentence[-1].ending == Ending.YES_NO_QUESTION
    attribute = speaker, coded_style(styles.index(style), styles, asks)
    codes: list[int] = []
    for phrase in sentence:
        count = len(phrase.words)
        codes += word_codes(phrase, phones[len(codes) :][:count], [attribute] * count)
    return codes
