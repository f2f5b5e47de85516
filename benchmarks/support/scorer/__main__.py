"""Scores speech with public models, and prints JSON. judging.py installs and runs it."""

import argparse
import json
import sys
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import fmean

import numpy as np
from edit_distance import count_errors
from models import appeal, opinion_score, speaker_vector, transcript
from recordings import SAMPLE_RATE, read, recordings_in, windows
from words import plain_words

Scores = dict[str, float]
_MOST_WINDOW_TOKENS = 440


def score_reading(text: Path, folder: Path, limit: int | None, language: str = "en") -> Scores:
    """Scores a folder whose files, in order of name, read the lines of a text."""
    words = score_words(text, folder, limit, language)
    return {"n": words["n"], **score_sound(folder, limit), **words}


def score_words(text: Path, folder: Path, limit: int | None, language: str = "en") -> Scores:
    """Gives only the word errors of such a folder."""
    paths, lines = recordings_in(folder)[:limit], text.read_text("utf-8").splitlines()
    if len(lines) < len(paths):
        sys.exit(f"{folder} has {len(paths)} recordings, but {text} has {len(lines)} lines")
    clips, rows = list(map(read, paths)), []
    for written, heard in _transcripts(lines, clips, language):
        spoken = plain_words(written, language)
        rows.append((count_errors(spoken, plain_words(heard, language)), len(spoken)))
        if rows[-1][0] and language != "en":
            print(f"Said:  {written}\nHeard: {heard.strip()}", file=sys.stderr)
    errors, words = np.array(rows).T
    error_rate = errors.sum() / words.sum()
    return {
        "n": len(clips),
        "wer": round(100 * error_rate, 1),
        # Errors cluster, so what Whisper hears at once is the unit of sampling.
        "wer_ci95": round(100 * _margin(errors - error_rate * words) / words.mean(), 1),
        "words_per_minute": round(words.sum() / (sum(map(len, clips)) / SAMPLE_RATE / 60)),
    }


def _transcripts(
    lines: list[str], clips: list[np.ndarray], language: str
) -> Iterator[tuple[str, str]]:
    """English goes to Whisper tiny.en a clip at a time, and the rest to small, several at once."""
    if language == "en":
        return zip(lines, map(transcript, clips), strict=False)
    return (
        (" ".join(lines[which]), transcript(window, "small", language, _MOST_WINDOW_TOKENS))
        for which, window in windows(clips)
    )


def score_sound(folder: Path, limit: int | None) -> Scores:
    """Gives only the predicted MOS and appeal of a folder, which may be in any language."""
    return score_damage(folder, limit) | _predicted("appeal", appeal, folder, limit)


def score_damage(folder: Path, limit: int | None) -> Scores:
    """Gives only the predicted MOS, which is quick."""
    return _predicted("mos", opinion_score, folder, limit)


def _predicted(
    name: str, predictor: Callable[[np.ndarray], float], folder: Path, limit: int | None
) -> Scores:
    values = np.array([predictor(read(path)) for path in recordings_in(folder)[:limit]])
    return {name: round(values.mean(), 3), f"{name}_ci95": round(_margin(values), 3)}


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
    "words": score_words,
    "mos": score_sound,
    "damage": score_damage,
    "copy": score_copies,
    "speaker": score_likeness,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scorer", description=__doc__)
    about = " ".join(f"{verb}: {function.__doc__}" for verb, function in VERBS.items())
    parser.add_argument("verb", choices=VERBS, help=about)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    parser.add_argument("-n", type=int, dest="limit", help="score only the first files")
    parser.add_argument("--language", metavar="CODE", help="for folder and words; default: en")
    args = parser.parse_args()
    options = {"language": args.language.lower().partition("-")[0]} if args.language else {}
    if options and args.verb not in ("folder", "words"):
        parser.error(f"{args.verb} is the same in any language: leave out --language")
    with warnings.catch_warnings(action="ignore"):
        print(json.dumps(VERBS[args.verb](*args.paths, args.limit, **options)))


if __name__ == "__main__":
    main()
