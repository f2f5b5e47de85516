"""Finds a sentence's longest recorded runs of words, and phrases it as they were spoken."""

from __future__ import annotations

import struct
from itertools import pairwise
from zlib import crc32

from edgetts.pack.lines import END_OF_CLIP, LONGEST_PAUSE_MS, head
from edgetts.text.items import (
    FORCED_PAUSE,
    PARAGRAPH_PAUSE,
    QUESTION_STYLE,
    Ending,
    Phrase,
    Recorded,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from edgetts.pack.lines import RecordedLines
    from edgetts.text.items import Word
    from edgetts.text.phrasing import Recordings

# Less may match by chance, and says nothing of where to breathe.
_FEWEST_WORDS, _FEWEST_PHONES = 3, 10


def word_codes(
    phrase: Phrase, phones: Iterable[tuple[str, ...]], attributes: Iterable[tuple[int, int]]
) -> list[int]:
    """Returns a code for each word of a phrase that punctuation begins and ends.

    It stands for the word's `phones`, its speaker and style, and the punctuation on either side.
    """
    contexts = [word.juncture for word in phrase.words]
    contexts[0] |= (1 + (phrase.place[0] == 0)) << 3
    contexts[-1] |= (1 + phrase.ending + 8 * (phrase.place[1] == 0)) << 5
    return [
        crc32(" ".join(symbols).encode(), context | speaker << 16 | style << 24)
        for symbols, context, (speaker, style) in zip(phones, contexts, attributes, strict=True)
    ]


def coded_style(style: int, styles: tuple[str, ...] | list[str], asks: bool) -> int:
    """A yes/no question takes the question style unasked, so naming it changes nothing."""
    return 0 if asks and styles[style] == QUESTION_STYLE else style


class Runs:
    """Some neighbouring phrases of a sentence, as its punctuation divides them.

    A boundary has the number of the word after it.
    """

    def __init__(self, lines: RecordedLines, *, asks: bool) -> None:
        self.joined: set[Word] = set()  # those that a recording speaks with no pause before them
        self._lines, self._asks = lines, asks
        self._words: list[Word] = []
        self._codes: list[int] = []
        self._written: dict[int, Phrase] = {}  # by the boundary at which each ends
        self._pauses_at: dict[int, bool] = {}
        self._whole: dict[tuple[int, int], int] = {}  # between two boundaries: the recorded word

    def add(self, phrase: Phrase) -> None:
        styles, words = self._lines.styles, phrase.words
        attributes = (
            (speaker, coded_style(style, styles, self._asks))
            for speaker, style in map(self._attribute, words)
        )
        self._codes += word_codes(phrase, (word.phones for word in words), attributes)
        self._words += words
        self._written[len(self._words)] = phrase

    def may_go_on(self) -> bool:
        """Whether the last word was ever recorded before this punctuation."""
        return self._lines.has(head(self._codes[-1], None))

    def phrases(self, recordings: Recordings) -> Iterator[Phrase]:
        """Yields the words divided at their punctuation, except where a run says otherwise."""
        for length, first, recorded in sorted(self._runs(recordings.next_word), reverse=True):
            self._follow(-first, length - first, recorded)
        words, opening = self._words, next(iter(self._written.values()))
        after, first = self._written[len(words)].place[1], 0
        for stop in range(1, len(words) + 1):
            written = self._written.get(stop)
            if stop < len(words) and not self._pauses_at.get(stop, written):
                continue
            phrase = Phrase(
                words[first:stop],
                written.ending if written else Ending.CONTINUATION,
                written.pause if written else FORCED_PAUSE,
                None if first else opening.sentence,
                place=(opening.place[0] + first, after + len(words) - stop),
                is_breath=not written,
            )
            if (whole := self._whole.get((first, stop))) is not None:
                self._play_as(phrase, whole)
                recordings.next_word = whole + stop - first
            yield phrase
            first = stop

    def _attribute(self, word: Word) -> tuple[int, int]:
        controls, lines = word.controls, self._lines
        return _number(controls.speaker, lines.speakers), _number(controls.style, lines.styles)

    def _runs(self, expected: int) -> Iterator[tuple[int, int, int]]:
        """Yields the length, negated first word and recorded word of the best run at each place."""
        lines, codes, count = self._lines, self._codes, len(self._codes)
        packed = struct.pack(f"<{count}I", *codes)
        for first, code in enumerate(codes):
            following = None if first + 1 in self._written else codes[first + 1]
            opens = not first or first in self._written
            wanted = packed[4 * first :]
            length, places = lines.longest(
                head(code, following), wanted, 1 if opens else _FEWEST_WORDS
            )
            if not length:
                continue
            # A line of several sentences goes on in the same reading.
            if not first and expected and lines.shared(expected, wanted) == length:
                places = [expected]
            yield length, -first, max(places, key=lambda at: self._merit(at, length))
            if length == count:
                return

    def _merit(self, recorded: int, length: int) -> tuple[int, int]:
        """Prefers a reading with a pause at each end, and then the newest."""
        return self._lines.pauses_before(recorded) + self._lines.pauses_before(
            recorded + length
        ), recorded

    def _follow(self, first: int, stop: int, recorded: int) -> None:
        """Notes a run's pauses and whole phrases, where no longer run has decided."""
        offset, words, written = recorded - first, self._words, self._written
        pauses = [at for at in range(first, stop + 1) if self._lines.pauses_before(at + offset)]
        is_long = stop - first >= _FEWEST_WORDS and _phones(words[first:stop]) >= _FEWEST_PHONES
        if not is_long and not (stop in written and (not first or first in written)):
            return
        for at, word in enumerate(words[first:stop] if is_long else (), recorded):
            word.recorded = word.recorded or Recorded(at, *self._attribute(word))
        decided = {at: at in pauses for at in range(first + 1, stop)}
        for start, end in pairwise(pauses):
            if _phones(words[start:end]) <= self._lines.most_phones:
                self._whole.setdefault((start, end), start + offset)
                decided[start] = decided[end] = True
        # A sentence that begins alike runs through the same comma, as in "Welcome back, Anna."
        if not first and not written[min(written)].place[0] and stop not in pauses and is_long:
            decided[stop] = False
        for at, is_pause in decided.items():
            if not self._pauses_at.setdefault(at, is_pause) and at < len(words):
                self.joined.add(words[at])

    def _play_as(self, phrase: Phrase, recorded: int) -> None:
        lines = self._lines
        phrase.recorded = Recorded(recorded, *self._attribute(phrase.words[0]))
        pause = lines.pauses[recorded + len(phrase.words) - 1]
        # Markup's break, or the end of a paragraph, was asked for.
        if pause != END_OF_CLIP and 0 < phrase.pause < PARAGRAPH_PAUSE:
            phrase.pause = min(pause, LONGEST_PAUSE_MS) / 1000


def _number(name: str | None, known: tuple[str, ...]) -> int:
    """Markup may give a name in another case, or one that this voice lacks."""
    if name is None:
        return 0
    if name in known:
        return known.index(name)
    return next((at for at, own in enumerate(known) if own.lower() == name.lower()), 0)


def _phones(words: list[Word]) -> int:
    return sum(len(word.phones) for word in words)
