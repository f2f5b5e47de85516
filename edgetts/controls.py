"""How a stretch of text is to be spoken, and the range that each control allows."""

from __future__ import annotations

from edgetts.errors import OptionError

LIMITS = {
    "rate": (0.5, 3.0),
    "pitch": (-12.0, 12.0),
    "pitch_range": (0.0, 3.0),
    "volume": (0.0, 2.0),
    "tension": (-1.0, 1.0),
    "breathiness": (0.0, 10.0),
}


class Controls:
    """An immutable set of controls. `pitch` is in semitones; the other numbers are factors.

    `voice` names the voice that markup asked for, and `speaker` and `style` pick among a voice's
    own. None means the voice that was called, and its first speaker and style.
    """

    __slots__ = (
        "breathiness",
        "pitch",
        "pitch_range",
        "rate",
        "speaker",
        "style",
        "tension",
        "voice",
        "volume",
    )

    def __init__(
        self,
        *,
        rate: float = 1.0,
        pitch: float = 0.0,
        pitch_range: float = 1.0,
        volume: float = 1.0,
        tension: float = 0.0,
        breathiness: float = 1.0,
        speaker: str | None = None,
        style: str | None = None,
        voice: str | None = None,
    ) -> None:
        self.rate = _checked("rate", rate)
        self.pitch = _checked("pitch", pitch)
        self.pitch_range = _checked("pitch_range", pitch_range)
        self.volume = _checked("volume", volume)
        self.tension = _checked("tension", tension)
        self.breathiness = _checked("breathiness", breathiness)
        self.speaker = speaker
        self.style = style
        self.voice = voice

    def changed(self, **changes: object) -> Controls:
        """Returns a copy with `changes`. Numbers are clamped, since nested markup adds up."""
        values = {name: getattr(self, name) for name in self.__slots__} | changes
        for name, (low, high) in LIMITS.items():
            values[name] = min(max(values[name], low), high)
        return Controls(**values)

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={getattr(self, name)!r}" for name in self.__slots__)
        return f"Controls({fields})"


def _checked(name: str, value: float) -> float:
    low, high = LIMITS[name]
    if isinstance(value, bool) or not isinstance(value, (int, float)) or not low <= value <= high:
        raise OptionError(f"{name} is {value!r}: give a number from {low:g} to {high:g}")
    return float(value)


NEUTRAL = Controls()
