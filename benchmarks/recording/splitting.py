"""Joins a corpus into one untidy reading, splits it, and checks each clip against the known times.

python -m benchmarks.recording.splitting CORPUS WORK_FOLDER [--minutes 30] [--voices TEXT]

Every fifty lines have a false start, a retake, a skipped line and an unwritten line. The folder
gets the corpus `split`, and `separate`, the original clips of the same lines. --voices builds a
voice from each, and scores both on TEXT.
"""

import argparse
import itertools
import json
import re
import resource
import shutil
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from benchmarks.support.judging import built, score, tools
from edgetts_tools.corpus import is_listed, read_corpus, read_ids
from edgetts_tools.corpus.clips import Clip

FALSE_START, SKIPPED, UNWRITTEN, RETAKE = 7, 19, 31, 43
# A clip may lose or gain this much of the loud part of a reading, such as the edge of a breath.
TOLERANCE_SECONDS = 0.03
LOUD_DB = -25


class Spoken(NamedTuple):
    """`text` is empty for what no clip may hold. `loud` has the times of its loud 10 ms frames."""

    text: str
    loud: np.ndarray

    def seconds_in(self, spans: list[tuple[float, float]]) -> float:
        return sum(np.count_nonzero((self.loud >= a) & (self.loud <= b)) for a, b in spans) / 100


def loud_times(audio: np.ndarray, rate: int) -> np.ndarray:
    size = rate // 100
    power = audio[: len(audio) // size * size].reshape(-1, size).var(axis=1)
    return (
        (np.flatnonzero(power > np.percentile(power, 95) * 10 ** (LOUD_DB / 10)) + 0.5)
        * size
        / rate
    )


def make_reading(
    clips: list[Clip], minutes: float, folder: Path
) -> tuple[list[Spoken], list[Clip]]:
    """Writes reading.flac and reading.txt. Returns what is said, and the written lines read."""
    random = np.random.default_rng(0)
    rate = soundfile.info(clips[0].path).samplerate
    spoken, read, written = [], [], []
    with soundfile.SoundFile(folder / "reading.flac", "w", rate, 1) as file:

        def say(audio: np.ndarray, loud: np.ndarray, text: str) -> None:
            spoken.append(Spoken(text, file.frames / rate + loud[loud < len(audio) / rate]))
            file.write(audio)
            file.write(random.normal(0, 3e-4, round(random.uniform(0, 0.4) * rate)))

        for number, clip in enumerate(clips):
            if file.frames >= 60 * minutes * rate:
                break
            event = number % 50
            if event != UNWRITTEN:
                written.append(clip.text)
            if event == SKIPPED:
                continue
            audio = soundfile.read(clip.path)[0]
            loud = loud_times(audio, rate)
            if event == FALSE_START:
                stop = loud[0] + random.uniform(0.1, 0.8) * (loud[-1] - loud[0])
                say(audio[: round(stop * rate)], loud, "")
            if event == RETAKE:
                say(audio, loud, "")
            say(audio, loud, "" if event == UNWRITTEN else clip.text)
            if event != UNWRITTEN:
                read.append(clip)
    (folder / "reading.txt").write_text("".join(f"{text}\n" for text in written))
    return spoken, read


def words(text: str) -> list[str]:
    return re.findall(r"[\w']+", text.lower())


def is_right(text: str, spans: list[tuple[float, float]], spoken: list[Spoken]) -> bool:
    """The spans must hold whole readings of just these words."""
    held = []
    for each in spoken:
        if (inside := each.seconds_in(spans)) > TOLERANCE_SECONDS:
            if not each.text or len(each.loud) / 100 - inside > TOLERANCE_SECONDS:
                return False
            held += words(each.text)
    return held == words(text)


def mislabelled(found: list[tuple[Clip, float, float]], spoken: list[Spoken]) -> list[Clip]:
    """Times are known only for whole lines, so the clips of one line are judged together.

    The cuts between them must still lose none of its loud frames.
    """

    def first_line_in(entry: tuple[Clip, float, float]) -> int:
        return next((n for n, each in enumerate(spoken) if each.seconds_in([entry[1:]])), -1)

    wrong = []
    for _, group in itertools.groupby(found, first_line_in):
        clips, starts, ends = zip(*group, strict=True)
        text = " ".join(clip.text for clip in clips)
        if not is_right(text, list(zip(starts, ends, strict=True)), spoken):
            wrong += clips
    return wrong


def checked_times(corpus: Path, reading: Path) -> list[tuple[Clip, float, float]]:
    """Returns where each clip is from, having made sure that it holds those very samples."""
    times = json.loads((corpus / "times.json").read_text())
    rate = soundfile.info(reading).samplerate
    found = []
    for clip in read_corpus(corpus).clips:
        start, end = times[clip.id]["start"], times[clip.id]["end"]
        audio = soundfile.read(clip.path)[0]
        original = soundfile.read(reading, len(audio), round(100 * start) * rate // 100)[0]
        if abs(len(audio) / rate - (end - start)) > 0.001 or np.abs(audio - original).max() > 1e-4:
            raise SystemExit(f"{clip.id} is not the audio from {start} to {end} s")
        found.append((clip, start, end))
    return found


def copy_corpus(clips: list[Clip], folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "wavs").mkdir(parents=True)
    for clip in clips:
        shutil.copyfile(clip.path, folder / "wavs" / clip.path.name)
    (folder / "metadata.csv").write_text("".join(f"{clip.id}|{clip.text}\n" for clip in clips))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--minutes", type=float, default=30)
    parser.add_argument("--exclude", type=Path, metavar="IDS", help="clips to leave out")
    parser.add_argument("--voices", type=Path, metavar="TEXT")
    args = parser.parse_args()
    folder = args.folder
    folder.mkdir(parents=True, exist_ok=True)
    excluded = read_ids(args.exclude) if args.exclude else set()
    clips = [clip for clip in read_corpus(args.corpus).clips if not is_listed(clip.id, excluded)]
    spoken, read = make_reading(clips, args.minutes, folder)
    copy_corpus(read, folder / "separate")

    print(tools("split", folder / "reading.flac", folder / "reading.txt", "-o", folder / "split"))
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    found = checked_times(folder / "split", folder / "reading.flac")
    wrong = mislabelled(found, spoken)
    for clip in wrong:
        print(f"Mislabelled: {clip.id} {clip.text}")
    kept = sum(len(words(clip.text)) for clip, *_ in found if clip not in wrong)
    said = sum(len(words(clip.text)) for clip in read)
    written = len(words((folder / "reading.txt").read_text()))
    print(f"{len(found)} clips, {len(wrong)} mislabelled")
    print(f"Words kept: {kept / said:.1%} of those read, {kept / written:.1%} of those written")
    print(f"{usage.ru_utime + usage.ru_stime:.0f} s of CPU, {usage.ru_maxrss / 1000:.0f} MB")
    if args.voices:
        for name in ("split", "separate"):
            print(name, score(built(folder / f"{name}.voice", folder / name), args.voices))
    if wrong or kept < 0.92 * written:
        raise SystemExit(1)


if __name__ == "__main__":
    main()
