"""What the routes of Piper and MaryTTS have in common."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from edgetts.servers.fallbacks.names import piper_language, stand_in, voice_of_language
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.sized import WAV, Container, send_sized
from edgetts.servers.log import log_fallback
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service
from edgetts.settings.controls import LIMITS


def served_voice(service: Service, name: str | None, locale: str | None = None) -> str | None:
    """A name that is not ours means a voice of its language, or else the default."""
    if name and not service.knows(name):
        return stand_in(service.voices, name, piper_language(name) or locale)
    if name or not locale:
        return name
    if not (name := voice_of_language(service.voices, locale)):
        log_fallback(f"no served voice speaks {locale[:40]!r}, so the default one is used")
    return name


def factor(name: str, value: object) -> float:
    """Reads a number of zero or more, which may be in quotes."""
    if isinstance(value, str | int | float) and not isinstance(value, bool):
        with suppress(ValueError, OverflowError):
            if math.isfinite(number := float(value)) and number >= 0:
                return number
    raise Refusal("bad_request", f"{name} is {value!r}: give a number such as 1.2")


def clamped(control: str, value: float) -> float:
    low, high = LIMITS[control]
    return min(max(value, low), high)


def rate_for_length(length_scale: float) -> float:
    return clamped("rate", 1 / length_scale if length_scale else math.inf)


def send_file(
    service: Service,
    reply: Reply,
    text: str,
    voice: str | None,
    settings: Mapping[str, Any],
    *,
    ssml: bool = False,
    container: Container = WAV,
) -> None:
    with service.speak(text, voice, settings, ssml=ssml, follows_script=True) as utterance:
        send_sized(reply, utterance, container, service.limits.held_bytes)
