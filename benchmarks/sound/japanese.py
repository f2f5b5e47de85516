"""Scores Japanese voices beside their teacher: kana errors, predicted quality and accents.

python -m benchmarks.sound.japanese [VOICE...] [--text FILE] [--no-teacher] [--accents-only]

Whisper writes kanji as it pleases, so its transcript and the text are both turned into morae.
Accents are told from Praat's pitch, by shapes learnt from Open JTalk's voice on other sentences.
"""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
import parselmouth
import pyopenjtalk
import soundfile

import edgetts
from benchmarks.support.judging import SCORER, judge, speak_into
from benchmarks.support.scorer.edit_distance import count_errors
from edgetts.pack.morae import MAX_VECTOR_MORAE
from edgetts.text.ja.kana import morae_of
from edgetts_tools.analysis.align import align
from edgetts_tools.audio import levelled
from edgetts_tools.building.labelling.accents import pitched_accent_phrases
from edgetts_tools.languages import ja
from edgetts_tools.languages.ja.hts_voice import installed_voice
from edgetts_tools.languages.ja.melody import Melody
from edgetts_tools.pack_writer import pack_tables
from edgetts_tools.report.describe import open_checked
from edgetts_tools.teachers.distill import distill
from edgetts_tools.teachers.kokoro.japanese import with_accents
from edgetts_tools.teachers.kokoro.voice import Kokoro
from edgetts_tools.teachers.spelling import Speller
from edgetts_tools.training.accent_melody import AccentListener

BENCHMARKS = Path(__file__).parents[1]
MINIMAL_PAIRS = ("箸が", "橋が", "端が", "雨が", "飴が", "神が", "紙が", "牡蠣が", "垣が", "柿が")
CARRIER = "あります。"
STYLE, SPELLER = Path("jf_alpha"), Speller("ja")
LINES_TO_LEARN_FROM = 300

Accents = Iterator[tuple[np.ndarray, int]]


def morae(text: str) -> list[tuple[str, ...]]:
    return morae_of(str(pyopenjtalk.g2p(text, kana=True))) if text.strip() else []


def score(folder: Path, lines: list[str]) -> dict[str, float]:
    command = [SCORER.python(), "-E", str(BENCHMARKS / "support/scorer/japanese.py"), str(folder)]
    heard = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    spoken = [morae(line) for line in lines]
    errors = sum(count_errors(said, morae(text)) for said, text in zip(spoken, heard, strict=True))
    return {
        "kana_errors": round(100 * errors / sum(map(len, spoken)), 1),
        **judge("mos", folder),
    }


def source_accents(lines: list[str]) -> Accents:
    """Yields the accent phrases of Open JTalk's voice, each with the dictionary's type."""
    voice = installed_voice()
    for phrases in map(SPELLER.phrases, lines):
        melody = Melody(voice, phrases, ja.PHONES)
        hertz = np.exp(melody.log_f0_at(melody.phone_places))
        yield from pitched_accent_phrases(phrases, hertz, ja.PHONES)


def recorded_accents(folder: Path, lines: list[str]) -> Accents:
    for path, phrases in zip(sorted(folder.iterdir()), map(SPELLER.phrases, lines), strict=True):
        samples, rate = soundfile.read(path)
        words = [list(map(ja.aligner_phone, w.phones)) for each in phrases for w in each.words]
        if len(spans := align(levelled(samples, rate), rate, words)["spans"]):
            pitch = parselmouth.Sound(samples, rate).to_pitch(0.005, 120, 600)
            hertz = np.array([pitch.get_value_at_time(time) for time in spans.mean(axis=1)])
            yield from pitched_accent_phrases(phrases, hertz, ja.PHONES)


def print_melody(name: str) -> None:
    """Prints the paper's figure 4, in semitones over the second mora, and the downsteps."""
    tables = pack_tables(open_checked(name))
    if len(tables["morae.vectors"]):
        semitones = tables["prosody.speakers"]["pitch_deviation"][0] * 12 / np.log(2)
        vectors = tables["morae.vectors"].reshape(MAX_VECTOR_MORAE, -1, MAX_VECTOR_MORAE)
        for fall, vector in enumerate(semitones * vectors[3, :4, :4]):
            print(f"  four morae, type {fall}", np.round(vector - vector[1], 1))
        print("  downsteps", np.round(semitones * np.diff(tables["morae.downsteps"]), 1))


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
    parser.add_argument("--accents-only", action="store_true", help="needs no scorer")
    args = parser.parse_args()
    lines = args.text.read_text("utf-8").splitlines()
    listener = AccentListener(source_accents(ja.sentences.prompts()[:LINES_TO_LEARN_FROM]))

    def accents(phrases: Accents) -> dict[str, float]:
        return {"accents": round(100 * (listener.agreement(phrases) or 0), 1)}

    def report(name: str, folder: Path) -> None:
        figures = {} if args.accents_only else score(folder, lines)
        print(name, json.dumps(figures | accents(recorded_accents(folder, lines))), flush=True)

    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        if not args.no_teacher:
            print("Open JTalk's contour", json.dumps(accents(source_accents(lines))))
            kokoro = Kokoro(STYLE, None, None, 1.0, SPELLER)
            distill(lines, kokoro, folder)
            report("Kokoro alone", folder / "wavs")
            distill(lines, with_accents(kokoro), folder)
            report("teacher", folder / "wavs")
        for name in args.voices:
            report(name, speak_into(folder / "spoken", name, lines))
            print_melody(name)
            with edgetts.load(name) as voice:
                for words in MINIMAL_PAIRS:
                    print(" ", words, vowel_semitones(voice, words + CARRIER)[:3])


if __name__ == "__main__":
    main()
