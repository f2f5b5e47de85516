"""Counts how often the check of a reading objects, to right text and to text with one slip.

python -m benchmarks.recording.slips CORPUS... [--clips 30]

The text is changed, not the speech: a word that is added to it is one that the reader missed.
"""

import argparse
import random
from collections import Counter
from pathlib import Path

from edgetts_tools.corpus import read_corpus
from edgetts_tools.corpus.sound import load_clip
from edgetts_tools.recording.lines import Pronouncer
from edgetts_tools.recording.proofing import Proofreader
from edgetts_tools.recording.recogniser import RATE


def slips(text: str, other: str, chance: random.Random) -> dict[str, str]:
    words = text.split()
    at = chance.randrange(len(words))
    stranger = chance.choice([word for word in other.split() if word != words[at]])
    return {
        "right": text,
        "a word changed": " ".join([*words[:at], stranger, *words[at + 1 :]]),
        "a word missed": " ".join([*words[:at], stranger, *words[at:]]),
        "a word added": " ".join(words[:at] + words[at + 1 :]),
        "another line": other,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, nargs="+")
    parser.add_argument("--clips", type=int, default=30)
    args = parser.parse_args()
    pronouncer, proofreader, chance = Pronouncer("en"), Proofreader("en"), random.Random(0)
    for corpus in map(read_corpus, args.corpora):
        clips = chance.sample([c for c in corpus.clips if len(c.text.split()) > 2], args.clips)
        objections: Counter[str] = Counter()
        for clip, other in zip(clips, clips[1:] + clips[:1], strict=True):
            audio = load_clip(clip.path, RATE).speech
            for kind, text in slips(clip.text, other.text, chance).items():
                line = pronouncer.line(text, pronouncer.phrases(text))
                objections[kind] += bool(proofreader.check(audio, line).slip)
        print(f"{corpus.name}, of {args.clips}: {dict(objections)}", flush=True)


if __name__ == "__main__":
    main()
