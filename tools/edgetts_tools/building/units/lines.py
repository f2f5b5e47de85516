"""The recorded sentences that the units make up, and the section that indexes them."""

import numpy as np

from edgetts.pack.lines import (
    COLUMNS,
    HEADER,
    MAX_PHRASE_PHONES,
    NO_PAUSE,
    SENTENCE_END,
    WORD_BYTES,
    RecordedLines,
    head,
)
from edgetts_tools.training.segments import LINE_WORD, Segments

# "unit" is the word's first, or the pause that opens its phrase.
_WORD = np.dtype([*LINE_WORD.descr, ("unit", "i4")])


class Lines:
    """Whole sentences, word by word. Units are numbered in the order of their recording."""

    def __init__(self, words: np.ndarray) -> None:
        self.words = words

    @classmethod
    def of_segments(cls, segments: Segments) -> "Lines":
        rows = np.flatnonzero(segments.line_words["phones"])
        words = np.zeros(len(rows), _WORD)
        for name in LINE_WORD.names or ():
            words[name] = segments.line_words[name][rows]
        words["unit"] = 2 * rows - _opens_phrase(words)
        return cls(words)

    @classmethod
    def of_section(cls, section: bytes | memoryview, numbers: np.ndarray) -> "Lines":
        """`numbers` gives each of the pack's units its number in the order of recording."""
        if not section:
            return cls(np.zeros(0, _WORD))
        columns = RecordedLines(memoryview(section), (), ()).columns
        words = np.zeros(len(columns["code"]), _WORD)
        for name in _WORD.names or ():
            words[name] = columns[name]
        words["unit"] = np.take(numbers, words["unit"], mode="clip")
        return cls(words)

    @classmethod
    def joined(cls, parts: list["Lines"]) -> "Lines":
        """Of two readings of a sentence, the runtime plays the later."""
        return cls(np.concatenate([part.words for part in parts]))

    def shifted(self, units: int) -> "Lines":
        words = self.words.copy()
        words["unit"] += units
        return Lines(words)

    def without(self, units: np.ndarray) -> "Lines":
        """Drops each sentence that has one of the marked units."""
        words = self.words
        pauses = _opens_phrase(words).astype(int) + (words["pause"] != NO_PAUSE)
        stops = words["unit"] + 2 * words["phones"].astype(int) + pauses
        marked_before = np.append(0, np.cumsum(units))
        marked = marked_before.take(stops, mode="clip") - marked_before[words["unit"]]
        sentence = _group_numbers(words["mark"] == SENTENCE_END)
        return Lines(words[np.bincount(sentence, marked)[sentence] == 0])

    @property
    def size(self) -> int:
        """The bytes of its section."""
        return HEADER.size + WORD_BYTES * len(self.words) if len(self.words) else 0

    def section(self, places: np.ndarray) -> bytes:
        """`places` gives each unit its number in the pack."""
        words = self.words
        if not len(words):
            return b""
        codes, marks = words["code"].tolist(), words["mark"].tolist()
        heads = [
            head(code, None if mark else following)
            for code, following, mark in zip(codes, [*codes[1:], 0], marks, strict=True)
        ]
        ends_sentence = words["mark"] == SENTENCE_END
        stops = np.append(np.flatnonzero(ends_sentence) + 1, len(words))
        stops, data = stops[_group_numbers(ends_sentence)], words["code"].astype("<u4").tobytes()
        order = sorted(range(len(words)), key=lambda w: (heads[w], data[4 * w : 4 * stops[w]], -w))
        columns = {"head": np.take(heads, order), "word": order, "unit": places[words["unit"]]}
        phones = np.bincount(_group_numbers(words["pause"] != NO_PAUSE), words["phones"])
        return HEADER.pack(len(words), min(int(phones.max()), MAX_PHRASE_PHONES)) + b"".join(
            np.asarray(columns[name] if name in columns else words[name], f"<{kind}").tobytes()
            for name, kind in COLUMNS.items()
        )


def _opens_phrase(words: np.ndarray) -> np.ndarray:
    return np.append(True, words["pause"] != NO_PAUSE)[:-1]


def _group_numbers(is_last: np.ndarray) -> np.ndarray:
    return np.cumsum(is_last) - is_last
