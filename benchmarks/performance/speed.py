"""Measures speed, time to first audio, and peak memory for six minutes of speech and for an hour.

python -m benchmarks.performance.speed [VOICE] [--profile NAME]
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import edgetts

SCRIPT = Path(__file__).parents[2] / "voices" / "heart.script.txt"
# The kernel's own high-water mark: a child's rusage would include this process's memory.
_SAY_THEN_PEAK = (
    "import sys; from edgetts.cli import main; code = main(sys.argv[1:]);"
    "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]); sys.exit(code)"
)


def sentences(count: int) -> list[str]:
    """Shuffled words make sentences that no voice was built from, and keep caches turning over."""
    words, generator = SCRIPT.read_text().lower().split(), random.Random(0)
    words = [word for word in words if word.isalpha()]
    return [" ".join(generator.choices(words, k=9)).capitalize() + "." for _ in range(count)]


def times_real_time(voice: edgetts.Voice, lines: list[str]) -> tuple[float, float]:
    """Returns seconds of speech for each second of CPU, and for each line."""
    start = time.process_time()
    seconds = sum(chunk.seconds for chunk in voice.stream(" ".join(lines), events=False))
    return seconds / (time.process_time() - start), seconds / len(lines)


def first_audio_ms(voice: edgetts.Voice, lines: list[str]) -> float:
    waits = []
    for line in lines:
        start = time.perf_counter()
        next(voice.stream(line))
        waits.append(time.perf_counter() - start)
    return 1000 * statistics.median(waits)


def peak_megabytes(voice: str, profile: str, lines: list[str]) -> float:
    with tempfile.NamedTemporaryFile("w") as text:
        text.write("\n".join(lines))
        text.flush()
        say = ["say", "-v", voice, "--profile", profile, "-f", text.name, "-o", os.devnull]
        kibibytes = subprocess.check_output([sys.executable, "-c", _SAY_THEN_PEAK, *say])
    return int(kibibytes) * 1024 / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", nargs="?", default="heart")
    parser.add_argument("--profile", default="desktop")
    args = parser.parse_args()
    voice = edgetts.load(args.voice, profile=args.profile)
    speed, line_seconds = times_real_time(voice, sentences(200))
    figures = {"times_real_time": speed, "first_audio_ms": first_audio_ms(voice, sentences(100))}
    for minutes in (6, 60):
        lines = sentences(round(60 * minutes / line_seconds))
        figures[f"peak_mb_{minutes}_minutes"] = peak_megabytes(args.voice, args.profile, lines)
    print(json.dumps({name: round(value, 1) for name, value in figures.items()}))


if __name__ == "__main__":
    main()
