"""Has one Festival process read each line of a text into a file: VOICE TEXT FOLDER."""

import json
import subprocess
import sys
from pathlib import Path


def main(voice: str, text: str, folder: str) -> None:
    steps = [voice]
    for number, line in enumerate(Path(text).read_text().splitlines()):
        # JSON and Scheme quote plain strings alike.
        words, wav = json.dumps(line), json.dumps(f"{folder}/{number:04d}.wav")
        steps.append(f"(utt.save.wave (SynthText {words}) {wav} 'riff)")
    subprocess.run(["festival", "--batch", *steps], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
