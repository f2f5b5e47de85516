"""Measures what a predicted MOS may miss: how many joins there are, and how rough they are.

python -m benchmarks.sound.joins [VOICE...] [--text FILE] [--source FOLDER]

A jump is the change across 20 ms of the output, centred on a boundary between voiced half-phones.
Boundaries inside one run of a recording show what natural speech does there. FOLDER holds the
voice's source recordings, for their F0 range.
"""

import argparse
import json
from itertools import pairwise
from pathlib import Path

import numpy as np
import soundfile

import edgetts
from benchmarks.support.judging import SENTENCES
from benchmarks.support.planning import plans, rendered
from edgetts.engine.engine import Engine
from edgetts.pack.pack import Pack
from edgetts.pack.tables import EDGE_LEVEL
from edgetts.pack.words import NEXT_WORD_BITS, word_keys
from edgetts.text.items import Phrase
from edgetts_tools.analysis.pitch import HOP_SECONDS, track_pitch
from edgetts_tools.analysis.spectrum import CEPSTRAL_STEPS_PER_DB, cepstra_and_level, mel_spectrum
from edgetts_tools.pack_writer import pack_tables

_REACH = 2  # analysis hops on each side
_SOURCE_CLIPS = 100


def semitones_of(audio: np.ndarray, rate: int) -> np.ndarray:
    f0 = track_pitch(audio, rate)
    return np.where(f0 > 0, 12 * np.log2(np.maximum(f0, 1)), np.nan)


def spread(pitches: list[np.ndarray]) -> float:
    return np.ptp(np.nanpercentile(np.concatenate(pitches), [5, 95]))


def whole_words(phrase: Phrase, units: list[int], tables: dict) -> list[tuple[bool, bool]]:
    """Says of each word whether it is all from one recording of it, and whether it is so from the
    middle of its first phone to the middle of its last."""
    keys, found = word_keys(word.phones for word in phrase.words), []
    tags, successors = tables["units.word_tags"], tables["units.successors"]

    def is_one_reading(run: list[int], key: int) -> bool:
        is_same_word = len(tags) and all(tags[run] == key >> NEXT_WORD_BITS & 255)
        return bool(is_same_word and all(successors[run[:-1]] == run[1:]))

    for target, word in zip(np.flatnonzero(keys), phrase.words, strict=True):
        run = units[2 * target - 1 :][: 2 * len(word.phones)]
        found.append(tuple(is_one_reading(part, keys[target]) for part in (run, run[1:-1] or run)))
    return found


def measure(name: str, lines: list[str]) -> dict[str, float]:
    voice = edgetts.load(name, profile="desktop")
    pack = Pack.open(voice.path)
    engine, tables = Engine(pack, voice.profile), pack_tables(pack)
    successors = tables["units.successors"]
    rows, pitches, wholes, seconds = [], [], [], 0.0
    for phrase, steps in (plan for line in lines for plan in plans(engine, voice, line)):
        wholes += whole_words(phrase, [step.unit for step in steps], tables)
        audio = np.frombuffer(rendered(engine), np.int16) / 32768
        seconds += len(audio) / pack.sample_rate
        semitones = semitones_of(audio, pack.sample_rate)
        pitches.append(semitones)
        cepstra = cepstra_and_level(mel_spectrum(audio, pack.sample_rate))[:, :EDGE_LEVEL]
        for before, step in pairwise(steps):
            hop = round(step.first_sample / pack.sample_rate / HOP_SECONDS)
            early, late = max(hop - _REACH, 0), min(hop + _REACH, len(semitones) - 2)
            spectral = np.linalg.norm(cepstra[late] - cepstra[early]) / CEPSTRAL_STEPS_PER_DB
            is_join = successors[before.unit] != step.unit
            is_inside = before.target == step.target
            rows.append((is_join, is_inside, spectral, abs(semitones[late] - semitones[early])))
    joins, inside, spectral, pitch = np.array(rows).T
    figures = {"joins_per_second": joins.sum() / seconds, "f0_range_semitones": spread(pitches)}
    figures["whole_words"], figures["whole_but_for_edges"] = np.mean(wholes, axis=0)
    for label, kind in (("joined", 1), ("natural", 0)):
        # Inside phones only: at their boundaries the spectrum is meant to move.
        chosen = (joins == kind) & (inside == 1) & np.isfinite(pitch)
        figures[f"{label}_jump_db"] = np.median(spectral[chosen])
        figures[f"{label}_jump_semitones"] = np.median(pitch[chosen])
    return {key: round(float(value), 2) for key, value in figures.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", nargs="*", default=["heart"])
    parser.add_argument("--text", type=Path, default=SENTENCES)
    parser.add_argument("--source", type=Path, metavar="FOLDER")
    args = parser.parse_args()
    if args.source:
        paths = sorted(args.source.iterdir())[:_SOURCE_CLIPS]
        f0_range = spread([semitones_of(*soundfile.read(path)) for path in paths])
        print("source", json.dumps({"f0_range_semitones": round(f0_range, 2)}))
    for name in args.voices:
        print(name, json.dumps(measure(name, args.text.read_text().splitlines())))


if __name__ == "__main__":
    main()
