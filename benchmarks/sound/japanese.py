"""Scores Japanese voices beside their teacher: kana errors, predicted MOS and accent shapes.

python -m benchmarks.sound.japanese [VOICE...] [--text FILE] [--no-teacher]

Whisper writes kanji as it pleases, so its transcript and the text are both turned into morae.
"""

import argparse
import json
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import parselmouth
import pyopenjtalk

import edgetts
from benchmarks.support.judging import SCORER, judge, speak_into
from benchmarks.support.scorer.edit_distance import count_errors
from edgetts.text.ja.kana import morae_of
from edgetts_tools.teachers.distill import distill
from edgetts_tools.teachers.kokoro.voice import Kokoro
from edgetts_tools.teachers.spelling import Speller

BENCHMARKS = Path(__file__).parents[1]
MINIMAL_PAIRS = ("箸が", "橋が", "端が", "雨が", "飴が", "神が", "紙が", "牡蠣が", "垣が", "柿が")
CARRIER = "あります。"


def morae(text: str) -> list[tuple[str, ...]]:
    return morae_of(pyopenjtalk.g2p(text, kana=True)) if text.strip() else []


def score(folder: Path, lines: list[str]) -> dict[str, float]:
    command = [SCORER.python(), "-E", str(BENCHMARKS / "support/scorer/japanese.py"), str(folder)]
    heard = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    spoken = [morae(line) for line in lines]
    errors = sum(count_errors(said, morae(text)) for said, text in zip(spoken, heard, strict=True))
    return {
        "kana_errors": round(100 * errors / sum(map(len, spoken)), 1),
        **judge("mos", folder),
    }


def vowel_semitones(voice: edgetts.Voice, text: str) -> list[float]:
    """Returns Praat's pitch in the middle of each vowel, over that of the first."""
    speech = voice.synthesize(text)
    pitch = parselmouth.Sound(np.asarray(speech) / 32768, speech.sample_rate).to_pitch(0.005)
    phones = [event for event in speech.events if event.kind == "phone"]
    hertz = np.array(
        [
            pitch.get_value_at_time((phone.sample + following.sample) / 2 / speech.sample_rate)
            for phone, following in pairwise(phones)
            if phone.value[0] in "aiueoIU"
        ]
    )
    return np.round(12 * np.log2(hertz / hertz[0]), 1).tolist()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", nargs="*", default=["ja"])
    parser.add_argument("--text", type=Path, default=BENCHMARKS / "data" / "sentences-ja.txt")
    parser.add_argument("--no-teacher", action="store_true")
    args = parser.parse_args()
    lines = args.text.read_text("utf-8").splitlines()
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        if not args.no_teacher:
            distill(lines, Kokoro(Path("jf_alpha"), None, None, 1.0, Speller("ja")), folder)
            print("teacher", json.dumps(score(folder / "wavs", lines)))
        for name in args.voices:
            print(name, json.dumps(score(speak_into(folder / "spoken", name, lines), lines)))
            with edgetts.load(name) as voice:
                for words in MINIMAL_PAIRS:
                    print(" ", words, vowel_semitones(voice, words + CARRIER)[:3])


if __name__ == "__main__":
    main()
