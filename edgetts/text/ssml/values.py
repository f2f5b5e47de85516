"""Reads the values of SSML attributes.

A prosody reader takes the written value, the control's value around the element and the caller's.
It returns the new value, or None for a value that is legal but cannot be obeyed.
"""

from __future__ import annotations

import math

from edgetts.errors import TextError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    Value = TypeVar("Value")

_RATES = {"x-slow": 0.6, "slow": 0.8, "medium": 1.0, "fast": 1.25, "x-fast": 1.6, "default": 1.0}
_SEMITONES = {"x-low": -5.0, "low": -2.5, "medium": 0.0, "high": 2.5, "x-high": 5.0, "default": 0.0}
_RANGES = {"x-low": 0.3, "low": 0.65, "medium": 1.0, "high": 1.4, "x-high": 1.8, "default": 1.0}
_VOLUMES = {
    "silent": 0.0, "x-soft": 0.25, "soft": 0.5, "medium": 1.0, "loud": 1.4, "x-loud": 2.0,
    "default": 1.0,
}  # fmt: skip
_AZURE_PITCHES = {"x-low": "-45%", "low": "-20%", "high": "+20%", "x-high": "+45%"}
_AZURE_NAMES = {
    "rate": {"x-slow": "50%", "slow": "64%", "fast": "155%", "x-fast": "200%"},
    "pitch": _AZURE_PITCHES,
    "range": _AZURE_PITCHES,
    "volume": {"x-soft": "20", "soft": "40", "medium": "60", "loud": "80", "x-loud": "100"},
}
# The reader does not know the voice, so changes in these units are measured against a typical one.
_TYPICAL_HERTZ = 170.0
_TYPICAL_RANGE = {"hz": 80.0, "st": 8.0, "%": 100.0}
_MAX_NUMBER_CHARACTERS = 24
_MAX_DECIBELS = 200.0
_LOWEST_RATIO = 0.01


def choice(attribute: str, written: str, options: dict[str, Value]) -> Value:
    if written not in options:
        raise TextError(f"{attribute} is {written[:40]!r}: use one of {', '.join(options)}")
    return options[written]


def seconds(attribute: str, written: str) -> float:
    number, unit, _ = quantity(attribute, written.strip(), ("ms", "s"), "500ms or 2s")
    if number < 0:
        raise TextError(f"{attribute} is {written[:40]!r}: give zero or more")
    return number / 1000 if unit == "ms" else number


def quantity(
    attribute: str, written: str, units: tuple[str, ...], examples: str
) -> tuple[float, str, bool]:
    """Returns the number, its unit in lower case, and whether it has a sign."""
    is_signed = written.startswith(("+", "-"))
    for unit in units:
        number = written.lower().removesuffix(unit).rstrip()
        digits = number[is_signed:].replace(".", "", 1)
        is_number = digits.isascii() and digits.isdigit() and len(digits) <= _MAX_NUMBER_CHARACTERS
        if is_number and written.lower().endswith(unit):
            return float(number), unit, is_signed
    raise TextError(f"{attribute} is {written[:40]!r}: write a value such as {examples}")


def from_azure(attribute: str, written: str) -> str:
    """Rewrites a value of Azure's <prosody>, where a percentage is a change even with no sign."""
    if written.endswith("%") and not written.startswith(("+", "-")):
        return f"+{written}"
    return _AZURE_NAMES.get(attribute, {}).get(written, written)


def _rate(written: str, outer: float, base: float) -> float:
    if written in _RATES:
        return base * _RATES[written]
    number, unit, is_signed = quantity("rate", written, ("%", ""), "slow, 120% or -10%")
    factor = number / 100 if unit else number
    return outer * (1 + factor) if is_signed else base * factor


def _pitch(written: str, outer: float, base: float) -> float | None:
    if written in _SEMITONES:
        return base + _SEMITONES[written]
    number, unit, is_signed = quantity("pitch", written, ("st", "%", "hz"), "high, +2st or -10%")
    if unit == "st":
        return outer + number
    if unit == "hz" and not is_signed:
        return None
    ratio = 1 + number / (100 if unit == "%" else _TYPICAL_HERTZ)
    return outer + 12 * math.log2(max(ratio, _LOWEST_RATIO))


def _range(written: str, outer: float, base: float) -> float | None:
    if written in _RANGES:
        return base * _RANGES[written]
    number, unit, is_signed = quantity("range", written, ("st", "%", "hz"), "low or +50%")
    factor = number / _TYPICAL_RANGE[unit]
    return outer * (1 + factor) if is_signed else base * factor


def _volume(written: str, outer: float, base: float) -> float:
    if written in _VOLUMES:
        return base * _VOLUMES[written]
    number, unit, is_signed = quantity("volume", written, ("db", "%", ""), "soft or -6dB")
    if unit == "db":
        return outer * 10 ** (min(number, _MAX_DECIBELS) / 20)
    return outer * (1 + number / 100) if is_signed else base * number / 100


# attribute: (control, reader)
PROSODY: dict[str, tuple[str, Callable[[str, float, float], float | None]]] = {
    "rate": ("rate", _rate),
    "pitch": ("pitch", _pitch),
    "range": ("pitch_range", _range),
    "volume": ("volume", _volume),
}
