"""Checks that a clip says its line, the whole line and nothing else."""

import difflib
import math
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from edgetts_tools.recording.lines import Line
from edgetts_tools.recording.loudness import frame_levels, noise_and_speech_db, quiet_frames
from edgetts_tools.recording.recogniser import (
    RATE,
    SAID_AS,
    Heard,
    english_variants,
    hear,
    lenience,
    new_decoder,
    phones_of,
)

# Prices, as natural logarithms of likelihood. The sound must outweigh them to prove a slip.
_STRAY_PHONE, _SKIP, _REPEAT, _PAUSE = 11.0, 24.0, 20.0, 3.0
_LONGEST_SKIP = 3
# A breath or a click is heard as stray phones too, but is faint or brief. So is a drawled vowel.
_FAINT_DB = 22
_EXTRA_FRAMES_AT_EDGE, _EXTRA_FRAMES_WITHIN = 8, 11
_BEAMS = {"beam": 1e-60, "pbeam": 1e-60, "wbeam": 1e-45}


class Proof(NamedTuple):
    slip: str  # empty if there is none
    heard: list[Heard]


class Proofreader:
    """Not for several threads at once."""

    def __init__(self, language: str) -> None:
        self._lenience = lenience(language)
        self._variants = english_variants() if language == "en" else {}
        self._decoder = new_decoder(
            [],
            lw=1.0,
            fillprob=self._chance(_STRAY_PHONE),
            silprob=math.exp(-_PAUSE),
            **{name: width**self._lenience for name, width in _BEAMS.items()},
        )

    def check(self, audio: np.ndarray, line: Line) -> Proof:
        """Takes mono audio at RATE."""
        decoder = self._decoder
        ways = [
            [
                f"{sound}{SAID_AS}{way}"
                for way in sorted({sound, *self._variants.get(word.lower(), ())})
            ]
            for word, sound in zip(line.words, line.sounds, strict=True)
        ]
        for name in chain(*ways):
            if decoder.lookup_word(name) is None:
                decoder.add_word(name, phones_of(name), False)
        grammar = decoder.create_fsg("line", 0, len(ways), list(self._arcs(ways)))
        decoder.add_fsg("line", grammar)
        decoder.activate_search("line")
        heard = hear(decoder, audio)
        return Proof(_wrong_words(heard, line) or _extra_speech(heard, line, audio), heard)

    def _arcs(self, ways: list[list[str]]) -> Iterator[tuple]:
        """State n means that n words have been said. A reader may skip, go back or stop."""
        skip, repeat = self._chance(_SKIP), self._chance(_REPEAT)
        for state in range(len(ways) + 1):
            chances = dict.fromkeys((0, state - 2, state - 1), repeat)
            chances |= dict.fromkeys(range(state + 1, state + 1 + _LONGEST_SKIP), skip)
            for word, chance in (chances | {state: 1.0}).items():
                if 0 <= word < len(ways):
                    yield from ((state, word + 1, chance, name) for name in ways[word])
            if state < len(ways):
                yield state, len(ways), skip

    def _chance(self, price: float) -> float:
        return math.exp(-price * self._lenience)


def _wrong_words(heard: list[Heard], line: Line) -> str:
    said = [each.sound for each in heard if not each.is_stray]
    matcher = difflib.SequenceMatcher(None, line.sounds, said, autojunk=False)
    changes = [change for change in matcher.get_opcodes() if change[0] != "equal"]
    missed = [line.words[start:end] for _, start, end, *_ in changes if end > start]
    if 2 * sum(map(len, missed)) > len(line.words):
        return "most of the words were not heard"
    if missed:
        return f"“{' … '.join(map(' '.join, missed))}” was not heard"
    if changes:
        return f"words are repeated near “{line.words[min(changes[0][1], len(line.words) - 1)]}”"
    return ""


def _extra_speech(heard: list[Heard], line: Line, audio: np.ndarray) -> str:
    levels = frame_levels(audio, RATE)
    is_loud = (levels > noise_and_speech_db(levels)[1] - _FAINT_DB) & ~quiet_frames(levels)
    gaps: list[list[Heard]] = [[]]
    for each in heard:
        if each.is_stray:
            gaps[-1].append(each)
        else:
            gaps.append([])
    for words_before, strays in enumerate(gaps):
        loud_frames = sum(is_loud[each.start : each.end].sum() for each in strays)
        is_within = 0 < words_before < len(line.words)
        if loud_frames >= (_EXTRA_FRAMES_WITHIN if is_within else _EXTRA_FRAMES_AT_EDGE):
            if not words_before:
                return f"something else is said before “{line.words[0]}”"
            return f"something else is said after “{line.words[words_before - 1]}”"
    return ""
