"""The keyword options of the public API, for type checkers and editors. docs/python.md has more.

Speaking never imports this, since `typing` is slow to load. Each set includes the one before it.
"""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TypedDict

from edgetts.settings.personas import Persona
from edgetts.settings.timbre import Timbre
from edgetts.text.user_lexicon import UserLexicon


class ControlOptions(TypedDict, total=False):
    """How to speak. The first four adjust a persona's settings, and the others replace them."""

    rate: float
    """The speed, from 0.5 to 3. The default is 1."""
    pitch: float
    """Semitones up or down, from -12 to 12."""
    pitch_range: float
    """How far the melody moves, from 0, a monotone, to 3. The default is 1."""
    volume: float
    """From 0 to 2. The default is 1. Peaks that would clip are turned down."""
    tension: float
    """From -1, lax, to 1, pressed."""
    breathiness: float
    """From 0 to 10. The default is 1."""
    timbre: Timbre | str | float | Iterable[Sequence[float]] | None
    """A named timbre, a factor for the formants, or pairs of hertz to move from and to."""
    speaker: str | None
    """One of the voice's `speakers`. The default is its first."""
    style: str | None
    """One of the voice's `styles`. The default is its first."""


class ReadOptions(ControlOptions, total=False):
    """The options of `Voice.read`."""

    ssml: bool
    """Whether to obey markup."""
    lexicon: UserLexicon | Mapping[str, str] | str | os.PathLike[str] | None
    """Your own pronunciations: a file, or a mapping from written words."""
    audio_folder: str | os.PathLike[str] | None
    """The folder whose files SSML's <audio> may play."""
    persona: str | None
    """The name of a set of controls."""
    personas: Mapping[str, Persona] | str | os.PathLike[str] | None
    """More personas: a file, or a mapping from names."""
    start: int
    """Begin with the sentence that holds or follows this character, such as a `Speech.position`."""


class StreamOptions(ReadOptions, total=False):
    """The options of `Voice.stream`, `Voice.synthesize`, `Voice.play` and `say`."""

    sample_rate: int | None
    """From 4,000 to 192,000 Hz. The default is the voice's."""
    events: bool
    """Whether chunks carry timing events. Without them, the first comes a little sooner."""
    small_speaker: bool | None
    """Louder and clearer on a tiny loudspeaker. The default is the profile's."""
