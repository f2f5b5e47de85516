"""How a stretch of text is to be spoken, and the range that each control allows."""

from __future__ import annotations

from edgetts.errors import OptionError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from edgetts.settings.timbre import Timbre

LIMITS = {
    "rate": (0.5, 3.0),
    "pitch": (-12.0, 12.0),
    "pitch_range": (0.0, 3.0),
    "volume": (0.0, 2.0),
    "tension": (-1.0, 1.0),
    "breathiness": (0.0, 10.0),
}
OPTION_NAMES = (*LIMITS, "timbre", "speaker", "style")


class Controls:
    """An immutable set of controls. `pitch` is in semitones; docs/transforms.md has the rest.

    `voice` names the voice that markup asked for, and `speaker` and `style` pick among a voice's
    own. None means the voice that was called, and its first speaker and style. Markup's `persona`
    and `transformation` stay apart until `apply_personas`, so <prosody> cannot undo them.
    """

    __slots__ = (
        "breathiness",
        "persona",
        "pitch",
        "pitch_range",
        "rate",
        "speaker",
        "style",
        "tension",
        "timbre",
        "transformation",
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
        timbre: Timbre | str | float | Iterable[Sequence[float]] | None = None,
        speaker: str | None = None,
        style: str | None = None,
        voice: str | None = None,
        persona: str | None = None,
        transformation: Controls | None = None,
    ) -> None:
        self.rate = _checked("rate", rate)
        self.pitch = _checked("pitch", pitch)
        self.pitch_range = _checked("pitch_range", pitch_range)
        self.volume = _checked("volume", volume)
        self.tension = _checked("tension", tension)
        self.breathiness = _checked("breathiness", breathiness)
        self.timbre: Timbre | None = None
        if timbre is not None:
            from edgetts.settings.timbre import as_timbre

            self.timbre = as_timbre(timbre)
        self.speaker = _checked_name("speaker", speaker)
        self.style = _checked_name("style", style)
        self.voice = voice
        self.persona = persona
        self.transformation = transformation

    def changed(self, **changes: Any) -> Controls:
        """Returns a copy with `changes`. Numbers are clamped, since nested markup adds up."""
        values = {name: getattr(self, name) for name in self.__slots__} | changes
        for name, (low, high) in LIMITS.items():
            values[name] = min(max(values[name], low), high)
        return Controls(**values)

    def combined(self, change: Controls) -> Controls:
        """Returns a copy that is moved as far again as `change` is from neutral."""
        return self.changed(
            rate=self.rate * change.rate,
            pitch=self.pitch + change.pitch,
            pitch_range=self.pitch_range * change.pitch_range,
            volume=self.volume * change.volume,
            tension=self.tension + change.tension,
            breathiness=self.breathiness * change.breathiness,
            timbre=change.timbre.over(self.timbre) if change.timbre else self.timbre,
        )

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={getattr(self, name)!r}" for name in self.__slots__)
        return f"Controls({fields})"


def _checked(name: str, value: float) -> float:
    low, high = LIMITS[name]
    if isinstance(value, bool) or not isinstance(value, (int, float)) or not low <= value <= high:
        kind = "a number without quotes," if isinstance(value, str) else "a number"
        raise OptionError(f"{name} is {value!r}: give {kind} from {low:g} to {high:g}")
    return float(value)


def _checked_name(kind: str, name: str | None) -> str | None:
    if name is not None and not isinstance(name, str):
        raise OptionError(f"{kind} is {name!r}: give a name in quotes")
    return name


NEUTRAL = Controls()
