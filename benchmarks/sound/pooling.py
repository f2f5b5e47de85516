"""Measures ten minutes of slt alone, and pooled with another speaker (Eide 2006).

python -m benchmarks.sound.pooling CORPORA IDS TEXT WORK_FOLDER

CORPORA holds the folders slt and kathleen. IDS lists the clips to hold out of both. The corpora
have no acted style, so Praat makes one from a third of kathleen's clips. slt never recorded it.
"""

import argparse
import json
from pathlib import Path

import numpy as np
import parselmouth
from parselmouth.praat import call

from benchmarks.support.judging import built, judge, speak_into, tools
from edgetts_tools.corpus import read_corpus

STYLE = "lively"
SEMITONES, PITCH_RANGE, LENGTH = 3.0, 1.4, 0.85
MINUTES = 10
_SHOWN = ("Duration error", "F0 error", "Chosen speakers")


def pitches(sound: parselmouth.Sound) -> np.ndarray:
    f0 = sound.to_pitch(pitch_floor=100, pitch_ceiling=500).selected_array["frequency"]
    return 12 * np.log2(f0[f0 > 0])


def restyle(corpus: Path, folder: Path) -> None:
    """Writes the corpus's last third again, higher, wider and faster."""
    folder.mkdir(exist_ok=True)
    clips = read_corpus(corpus).clips
    for clip in clips[-len(clips) // 3 :]:
        sound = parselmouth.Sound(str(clip.path))
        median = 2 ** ((np.median(pitches(sound)) + SEMITONES) / 12)
        changed = call(sound, "Change gender", 100, 500, 1, median, PITCH_RANGE, LENGTH)
        changed.scale_peak(0.7)
        changed.save(str(folder / f"{STYLE}-{clip.id}.wav"), "WAV")
        (folder / f"{STYLE}-{clip.id}.txt").write_text(clip.text)


def recipes(corpora: Path, ids: Path, styled: Path) -> dict[str, str]:
    def table(path: Path, **keys: object) -> str:
        rows = {"path": str(path.resolve()), **keys}.items()
        return "[[corpus]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in rows)

    alone = f"exclude = {json.dumps(str(ids.resolve()))}\n"
    alone += table(corpora / "slt", minutes=MINUTES)
    other = corpora / "kathleen"
    with_units = alone + table(other, minutes=MINUTES)
    return {
        "alone": alone,
        "prosody": alone + table(other, minutes=MINUTES, units=False),
        "units": with_units,
        "style": with_units + table(styled, speaker="kathleen", style=STYLE),
    }


def manner(folder: Path) -> np.ndarray:
    """Returns the median pitch in semitones, its spread, and the seconds of a folder's speech."""
    sounds = [parselmouth.Sound(str(path)) for path in sorted(folder.iterdir())]
    pitch = np.concatenate(list(map(pitches, sounds)))
    low, middle, high = np.percentile(pitch, (10, 50, 90))
    return np.array([middle, high - low, sum(sound.duration for sound in sounds)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("corpora", "ids", "text", "folder"):
        parser.add_argument(name, type=Path)
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    restyle(args.corpora / "kathleen", args.folder / STYLE)
    lines = args.text.read_text().splitlines()
    for name, recipe in recipes(args.corpora, args.ids, args.folder / STYLE).items():
        (args.folder / f"{name}.toml").write_text(recipe)
        pack = built(args.folder / f"{name}.voice", args.folder / f"{name}.toml")
        style = STYLE if name == "style" else "neutral"
        spoken = speak_into(args.folder / name, pack, lines, style=style)
        likeness = judge("speaker", args.corpora / "slt" / "wav", spoken, "-n", 20)
        print(name, judge("folder", args.text, spoken), likeness)
        rows = tools("inspect", pack, "--text", args.text, "--style", style).splitlines()
        print(*(f"  {row}" for row in rows if row.startswith(_SHOWN)), sep="\n", flush=True)
    styled, plain = manner(spoken), manner(speak_into(args.folder / "neutral", pack, lines))
    _, spread, length = styled / plain
    print(
        f"{STYLE}: {styled[0] - plain[0]:+.1f} semitones, range {spread:.2f}, length {length:.2f}"
    )


if __name__ == "__main__":
    main()
