"""Scores voices on a text: predicted MOS, predicted appeal and word errors.

python -m benchmarks.sound.voices [VOICE...] [--text FILE]
"""

import argparse
import json
from pathlib import Path

from benchmarks.support.judging import SENTENCES, score


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", nargs="*", default=["heart", "tiny"])
    parser.add_argument("--text", type=Path, default=SENTENCES)
    args = parser.parse_args()
    for name in args.voices:
        print(name, json.dumps(score(name, args.text)), flush=True)


if __name__ == "__main__":
    main()
