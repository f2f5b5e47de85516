"""Compares a voice's breaks and pitch with its teacher's, on text that neither was built from.

python -m benchmarks.sound.melody CORPUS [VOICE...]

CORPUS is the teacher's reading of that text, from `distill`. A break counts where no punctuation
stands and the teacher pauses for 70 ms or more. Pitch is tracked in both systems' audio, and
compared in the middle of each vowel.
"""

import argparse
import json
from pathlib import Path

import numpy as np

import edgetts
from edgetts.pack.phones import VOWEL
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.analysis.pitch import HOP_SECONDS, track_pitch
from edgetts_tools.building.labelling.realign import realign
from edgetts_tools.building.labelling.takes import Take, prepare_takes
from edgetts_tools.building.recipe import Recipe, Source
from edgetts_tools.corpus.word_prosody import SHORTEST_PAUSE_SECONDS
from edgetts_tools.languages import en


def aligned_takes(corpus: Path) -> list[Take]:
    takes, _ = prepare_takes(Recipe((Source(corpus),)), Reader("en", en.lexicon()))
    realign(takes, en.PHONES)
    return takes


def vowel_pitches(f0: np.ndarray, spans: np.ndarray, words: list) -> list[list[float]]:
    """Returns the median ln F0 of each word's vowels, given each phone's start and end."""
    spans_left, pitches = iter(spans / HOP_SECONDS), []
    for word in words:
        pitches.append([])
        for symbol, (start, end) in zip(word.phones, spans_left, strict=False):
            if en.PHONES.kinds[en.PHONES.symbols[symbol][0]] == VOWEL:
                part = f0[round(start) : round(end)]
                pitches[-1].append(np.log(np.median(part[part > 0])) if part.any() else np.nan)
    return pitches


def measure(name: str, takes: list[Take], profile: str = "desktop") -> dict[str, float]:
    voice, pairs, breaks = edgetts.load(name, profile=profile), [], []
    for take in takes:
        phrases = [item for item in voice.read(take.clip.text) if isinstance(item, Phrase)]
        ours, theirs = ([w for p in each for w in p.words] for each in (phrases, take.phrases))
        if [word.text for word in ours] != [word.text for word in theirs]:
            continue
        is_written = np.array([w is p.words[-1] for p in take.phrases for w in p.words])
        we_break = np.array([w is p.words[-1] for p in phrases for w in p.words])
        they_break = take.word_prosody().pauses >= SHORTEST_PAUSE_SECONDS
        breaks += np.column_stack([we_break, they_break])[~is_written].tolist()

        speech = voice.synthesize(take.clip.text)
        spans = np.array(
            [
                (e.sample, e.end_sample)
                for e in speech.events
                if e.kind == "phone" and e.value != "pau"
            ]
        )
        f0 = track_pitch(np.asarray(speech) / 32768, speech.sample_rate)
        heard = vowel_pitches(f0, spans / speech.sample_rate, ours)
        wanted = vowel_pitches(take.measured()["f0"], take.spans, theirs)
        for own, teachers in zip(heard, wanted, strict=True):
            pairs += zip(own, teachers, strict=True) if len(own) == len(teachers) else ()
    (we, they), pitches = np.array(breaks).T, np.array(pairs)
    return {
        "breaks": int(we.sum()),
        "teachers_breaks": int(they.sum()),
        "break_f1": round(2 * (we & they).sum() / (we.sum() + they.sum()), 3),
        "pitch_correlation": round(np.corrcoef(pitches[np.isfinite(pitches).all(1)].T)[0, 1], 3),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("voices", nargs="*", default=["heart"])
    args = parser.parse_args()
    takes = aligned_takes(args.corpus)
    for name in args.voices:
        print(name, json.dumps(measure(name, takes)))


if __name__ == "__main__":
    main()
