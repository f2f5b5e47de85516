"""What distilling asks of a neural voice."""

from typing import NamedTuple, Protocol

import numpy as np

from edgetts.text.items import Phrase


class Speech(NamedTuple):
    audio: np.ndarray
    rate: int


class Teacher(Protocol):
    description: str
    identity: str  # a digest of everything but the prompt that decides the sound
    workers: int  # how many calls of `speak` should run at once
    batch_size: int

    def prompt(self, line: str) -> str:
        """Returns what the model is given for a line, or raises UnusableClipError."""

    def phrases(self, line: str) -> list[Phrase]:
        """Returns the phones that the model is asked for, or nothing if it chooses its own."""

    def speak(self, prompts: list[str]) -> list[Speech | None]:
        """Returns None for each prompt that gave no sound."""
