"""How each word of a text was spoken, without the sound. A teacher's is kept in prosody.jsonl."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from edgetts.text.items import Ending, Phrase
from edgetts.text.phrasing import note_places
from edgetts_tools.corpus.pronunciations import json_lines, phrase_from, phrase_to, read_json_lines
from edgetts_tools.errors import BuildError

FILE_NAME = "prosody.jsonl"
SHORTEST_PAUSE_SECONDS = 0.07  # a shorter silence is usually a stop's closure


@dataclass
class WordProsody:
    phrases: list[Phrase]  # as the punctuation divides them
    pauses: np.ndarray  # seconds after each word
    pitches: np.ndarray  # each word's mean ln F0, or NaN

    def __post_init__(self) -> None:
        count = sum(len(phrase.words) for phrase in self.phrases)
        if not count or not self.pauses.shape == self.pitches.shape == (count,):
            raise ValueError
        _note_places(self.phrases)

    def spoken_phrases(self, most_phones: float = np.inf) -> list[Phrase]:
        """Returns the phrases as the pauses divide them."""
        spoken, words, phones = [], [], 0
        sentence, pauses = self.phrases[0].sentence, iter(self.pauses)
        for written in self.phrases:
            for word in written.words:
                words.append(word)
                phones += len(word.phones)
                is_written = word is written.words[-1]
                is_last = is_written and written is self.phrases[-1]
                if (
                    (pause := next(pauses)) < SHORTEST_PAUSE_SECONDS
                    and phones < most_phones
                    and not is_last
                ):
                    continue
                ending = written.ending if is_written else Ending.CONTINUATION
                spoken.append(Phrase(words, ending, pause, sentence, is_breath=not is_written))
                words, phones = [], 0
                sentence = None if ending == Ending.CONTINUATION else (0, 0)
        _note_places(spoken)
        return spoken


def _note_places(phrases: list[Phrase]) -> None:
    starts = [at for at, phrase in enumerate(phrases) if not at or phrase.sentence is not None]
    for first, stop in zip(starts, [*starts[1:], len(phrases)], strict=True):
        note_places(phrases[first:stop])


def stored_form(lines: Iterable[WordProsody]) -> bytes:
    return json_lines(
        {
            "phrases": [phrase_to(phrase) for phrase in line.phrases],
            "pause_ms": np.round(1000 * line.pauses).astype(int).tolist(),
            "hertz": np.nan_to_num(np.exp(line.pitches)).round().astype(int).tolist(),
        }
        for line in lines
    )


def read_word_prosody(folder: Path) -> list[WordProsody]:
    path = folder / FILE_NAME if folder.is_dir() else folder
    if not path.is_file():
        raise BuildError(f"{folder} has no {FILE_NAME}: make it with `distill --no-audio`")

    def line(phrases: list[dict], pause_ms: list[int], hertz: list[int]) -> WordProsody:
        pitches = np.array(hertz, float)
        return WordProsody(
            [phrase_from(**phrase) for phrase in phrases],
            np.array(pause_ms, float) / 1000,
            np.log(np.where(pitches > 0, pitches, np.nan)),
        )

    return read_json_lines(path, line)
