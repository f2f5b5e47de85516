"""Scores speech with public models, and prints JSON. judging.py installs and runs it."""

import argparse
import json
import sys
import warnings
from pathlib import Path
from statistics import fmean

import numpy as np
from edit_distance import count_errors
from models import appeal, opinion_score, speaker_vector, transcript
from recordings import SAMPLE_RATE, read, recordings_in
from words import plain_words

Scores = dict[str, float]


def score_reading(text: Path, folder: Path, limit: int | None) -> Scores:
    """Scores a folder whose files, in order of name, read the lines of a text."""
    paths, lines = recordings_in(folder)[:limit], text.read_text("utf-8").splitlines()
    if len(lines) < len(paths):
        sys.exit(f"{folder} has {len(paths)} recordings, but {text} has {len(lines)} lines")
    rows = []
    for path, line in zip(paths, lines, strict=False):
        samples, spoken = read(path), plain_words(line)
        errors = count_errors(spoken, plain_words(transcript(samples)))
        rows.append((errors, len(spoken), len(samples) / SAMPLE_RATE / 60))
    errors, words, minutes = np.array(rows).T
    error_rate = errors.sum() / words.sum()
    return {
        "n": len(rows),
        **score_sound(folder, limit),
        "wer": round(100 * error_rate, 1),
        # Errors cluster in sentences, so the sentence is the unit of sampling.
        "wer_ci95": round(100 * _margin(errors - error_rate * words) / words.mean(), 1),
        "words_per_minute": round(words.sum() / minutes.sum()),
    }


def score_sound(folder: Path, limit: int | None) -> Scores:
    """Gives only the predicted MOS and appeal of a folder, which may be in any language."""
    scores = {}
    for name, predictor in (("mos", opinion_score), ("appeal", appeal)):
        values = np.array([predictor(read(path)) for path in recordings_in(folder)[:limit]])
        scores |= {name: round(values.mean(), 3), f"{name}_ci95": round(_margin(values), 3)}
    return scores


def score_copies(originals: Path, copies: Path, limit: int | None) -> Scores:
    """Scores each copy against the original that has its name."""
    import pesq
    import pystoi

    sources = {path.stem: path for path in recordings_in(originals)}
    rows = []
    for path in recordings_in(copies)[:limit]:
        if path.stem not in sources:
            sys.exit(f"{originals} has no original for {path.name}")
        original, copy = read(sources[path.stem]), read(path)
        shared = min(len(original), len(copy))
        rows.append(
            {
                "pesq_wb": pesq.pesq(SAMPLE_RATE, original, copy, mode="wb"),
                "stoi": pystoi.stoi(original[:shared], copy[:shared], SAMPLE_RATE),
                "mos": opinion_score(copy),
                "mos_originals": opinion_score(original),
            }
        )
    return {"n": len(rows)} | {name: round(fmean(row[name] for row in rows), 3) for name in rows[0]}


def score_likeness(first: Path, second: Path, limit: int | None) -> Scores:
    """Gives the cosine between the speakers of two folders."""
    vectors = [speaker_vector(map(read, recordings_in(each)[:limit])) for each in (first, second)]
    return {"similarity": round(float(np.dot(*vectors)), 3)}


def _margin(values: np.ndarray) -> float:
    """Returns half the width of the 95% interval of the mean."""
    return 1.96 * np.sqrt(values.var() / values.size)


VERBS = {
    "folder": score_reading,
    "mos": score_sound,
    "copy": score_copies,
    "speaker": score_likeness,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scorer", description=__doc__)
    about = " ".join(f"{verb}: {function.__doc__}" for verb, function in VERBS.items())
    parser.add_argument("verb", choices=VERBS, help=about)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    parser.add_argument("-n", type=int, dest="limit", help="score only the first files")
    args = parser.parse_args()
    with warnings.catch_warnings(action="ignore"):
        print(json.dumps(VERBS[args.verb](*args.paths, args.limit)))


if __name__ == "__main__":
    main()
