"""Reads IBM's <voice-transformation> and <amazon:effect> as changes to the voice."""

from __future__ import annotations

from edgetts.errors import OptionError, TextError
from edgetts.settings.controls import Controls
from edgetts.settings.personas import built_in_personas
from edgetts.settings.timbre import Timbre, as_timbre
from edgetts.text.ssml import values

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from edgetts.text.warn_once import Warner

_TYPES = {"Young": "young", "Soft": "soft", "Custom": None}
_AMAZON_PERSONAS = {("name", "whispered"): "whisper", ("phonation", "soft"): "soft"}
_SHARES = (-1.0, -0.5, 0.0, 0.5, 1.0)
_HEIGHTS = dict(zip(("x-low", "low", "default", "high", "x-high"), _SHARES, strict=True))
_WIDTHS = dict(zip(("x-narrow", "narrow", "default", "wide", "x-wide"), _SHARES, strict=True))
_SPEEDS = dict(zip(("x-slow", "slow", "default", "fast", "x-fast"), _SHARES, strict=True))
# attribute: (control, its values at -100%, 0% and 100%, the names of shares)
_SAFE_RANGES = {
    "pitch": ("pitch", (-6.0, 0.0, 6.0), _HEIGHTS),
    "pitch_range": ("pitch_range", (0.2, 1.0, 1.8), _WIDTHS),
    "rate": ("rate", (0.6, 1.0, 1.6), _SPEEDS),
    "glottal_tension": ("tension", (-0.7, 0.0, 0.7), _HEIGHTS),
    "breathiness": ("breathiness", (0.0, 1.0, 4.0), _HEIGHTS),
}


def transformation(kind: str, attributes: dict[str, str], warner: Warner) -> Controls:
    """Returns the change, as the controls that would make it from a neutral voice."""
    persona = values.choice("type", kind.strip().capitalize(), _TYPES)
    obeyed = ("strength",) if persona else (*_SAFE_RANGES, "timbre", "timbre_extent")
    for name in attributes:
        if name != "type" and name not in obeyed:
            warner.warn(
                f"voice-transformation {name}",
                f"SSML <voice-transformation type={kind.strip()!r}> ignores {name[:40]}: "
                f"use {', '.join(obeyed)}",
            )
    if persona:
        return _weakened(persona, _share("strength", attributes.get("strength", "100%"), {}))
    changes: dict[str, Any] = {}
    for name, (control, (least, usual, most), names) in _SAFE_RANGES.items():
        share = _share(name, attributes.get(name, "default"), names)
        changes[control] = usual + abs(share) * ((most if share > 0 else least) - usual)
    extent = _share("timbre_extent", attributes.get("timbre_extent", "100%"), {})
    if "timbre" in attributes:
        changes["timbre"] = _timbre(attributes["timbre"].strip()).weakened(extent)
    return Controls(**changes)


def amazon_effect(attributes: dict[str, str], warner: Warner) -> Controls:
    change = Controls()
    for name, written in attributes.items():
        if persona := _AMAZON_PERSONAS.get((name, written.strip())):
            change = change.combined(persona_change(persona))
        elif name == "vocal-tract-length":
            percent, _, is_signed = values.quantity(name, written.strip(), ("%",), "+15% or 85%")
            length = min(max(percent / 100 + is_signed, 0.5), 2.0)
            change = change.combined(Controls(timbre=1 / length))
        else:
            warner.warn(
                f"effect {name}",
                f"SSML <amazon:effect {name[:40]}={written[:40]!r}> is ignored: "
                'use name="whispered", phonation="soft" or vocal-tract-length',
            )
    return change


def persona_change(persona: str) -> Controls:
    return Controls(**built_in_personas()[persona].settings)


def _weakened(persona: str, strength: float) -> Controls:
    settings, neutral = dict(built_in_personas()[persona].settings), Controls()
    timbre = as_timbre(settings.pop("timbre", 1)).weakened(strength)
    for name, value in settings.items():
        settings[name] = strength * value + (1 - strength) * getattr(neutral, name)
    return Controls(timbre=timbre, **settings)


def _share(attribute: str, written: str, names: dict[str, float]) -> float:
    """Reads a percentage. Only an attribute that has names goes below zero."""
    written = written.strip()
    if written in names:
        return names[written]
    least = -100 if names else 0
    allowed = ", ".join((f"{least}% to 100%", *names))
    percent, _, _ = values.quantity(attribute, written, ("%",), allowed)
    if not least <= percent <= 100:
        raise TextError(f"{attribute} is {written[:40]!r}: give {allowed}")
    return percent / 100


def _timbre(written: str) -> Timbre:
    if written.startswith("map{") and written.endswith("}"):  # nodes, as in map{400_520_1200_1300}
        hertz = written[4:-1].split("_")
        written = ",".join(":".join(hertz[n : n + 2]) for n in range(0, len(hertz), 2))
    try:
        return as_timbre(written)
    except OptionError as error:
        raise TextError(str(error)) from None
