"""Speaks the test cases into a folder, as raw samples. Any Python with edgetts can run this."""

import sys
from pathlib import Path
from typing import Any

import edgetts

CASES: list[tuple[str, dict[str, Any]]] = [
    ("The next train leaves at 9:45.", {}),
    ("Would you like a receipt?", {}),
    ("Please, mind the gap!", {}),
    ("Your change is $3.20.", {}),
    ("The kitchen window is open.", {}),
    ("Zorblax juggles six beige toys.", {}),
    ("Who turned off the lights?", {}),
    ("Good morning, and welcome back.", {}),
    ("The battery is almost empty.", {"rate": 1.6}),
    ("Hold the button down.", {"rate": 0.7, "pitch": -3}),
    ("Shall we play a game?", {"pitch": 5, "pitch_range": 1.5}),
    ("This door closes by itself.", {"sample_rate": 44100, "volume": 0.6}),
]


def speak(voice: edgetts.Voice) -> list[bytes]:
    return [bytes(voice.synthesize(text, **options)) for text, options in CASES]


if __name__ == "__main__":
    for number, audio in enumerate(speak(edgetts.load())):
        Path(sys.argv[1], f"{number}.raw").write_bytes(audio)
