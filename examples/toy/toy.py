"""A plush toy that tells a story, moves its mouth, and answers when its paw is pressed.

The story goes on after each answer, and after the power has been off.
"""

import argparse
import os
from itertools import cycle
from pathlib import Path

from gpiozero import Button, Servo

import edgetts

HERE = Path(__file__).parent
PAW_PIN, JAW_PIN = 17, 12
ANSWERS = (("young", "That tickles!"), ("deep", "Hello, friend."))
# How far the jaw opens for each viseme, from 0 to 1.
OPENINGS = {"sil": 0.0, "PP": 0.0, "FF": 0.1, "aa": 1.0, "E": 0.7, "O": 0.7, "I": 0.5, "U": 0.4}
OTHER_CONSONANTS = 0.25


class Toy:
    def __init__(self, voice: edgetts.Voice, jaw: Servo, bookmark: Path) -> None:
        self._voice, self._jaw, self._bookmark = voice, jaw, bookmark
        self._answers = cycle(ANSWERS)

    def tell_story(self) -> None:
        saved = self._read_bookmark()
        story = self._voice.play(
            (HERE / "story.ssml").read_text(encoding="utf-8"),
            ssml=True,
            audio_folder=HERE,
            small_speaker=True,
            start=saved,
            resume=True,
            wait=False,
            on_event=self._move_jaw,
        )
        while not story.wait(timeout=0.2):
            if story.position != saved:
                self._write_bookmark(saved := story.position)
        self._write_bookmark(0 if story.outcome == "finished" else story.position)

    def answer(self) -> None:
        persona, text = next(self._answers)
        self._voice.player.mix(HERE / "chime.wav", duck=0.5)
        # The key makes each press replace the last answer, however fast a child presses.
        self._voice.play(
            text,
            persona=persona,
            small_speaker=True,
            priority=1,
            key="answer",
            wait=False,
            on_event=self._move_jaw,
        )

    def _move_jaw(self, event: edgetts.Event) -> None:
        if event.kind == "viseme":
            self._jaw.value = 2 * OPENINGS.get(event.value, OTHER_CONSONANTS) - 1

    def _read_bookmark(self) -> int:
        try:
            return max(int(self._bookmark.read_text()), 0)
        except (FileNotFoundError, ValueError):  # the power may have gone during a write
            return 0

    def _write_bookmark(self, position: int) -> None:
        with self._bookmark.open("w") as file:
            print(position, file=file, flush=True)
            os.fsync(file.fileno())


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bookmark", type=Path, default=Path.home() / ".toy-bookmark")
    options = parser.parse_args(arguments)
    with Servo(JAW_PIN, initial_value=-1) as jaw, edgetts.Voice() as voice:
        toy = Toy(voice, jaw, options.bookmark)
        with Button(PAW_PIN, bounce_time=0.05) as paw:
            paw.when_pressed = toy.answer
            toy.tell_story()


if __name__ == "__main__":
    main()
