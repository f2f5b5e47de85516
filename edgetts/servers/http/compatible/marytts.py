"""MaryTTS's /process."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from edgetts.servers.http.compatible.shared import (
    clamped,
    factor,
    rate_for_length,
    send_file,
    served_voice,
)
from edgetts.servers.http.own_fields import spoken_text
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request, form_fields
from edgetts.servers.http.sized import AIFF, AU, WAV
from edgetts.servers.log import log_fallback
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service

Value = TypeVar("Value")

_CONTAINERS = {
    f"{name}{ending}": container
    for name, container in (("WAVE", WAV), ("AU", AU), ("AIFF", AIFF))
    for ending in ("_FILE", "_STREAM", "")
}
# effect: our setting, and its value for the effect's one number
_SCALES: dict[str, tuple[str, Callable[[float], float]]] = {
    "Rate": ("rate", rate_for_length),
    "Volume": ("volume", lambda amount: clamped("volume", amount)),
    "F0Scale": ("pitch_range", lambda scale: clamped("pitch_range", scale)),
}
_PERSONAS = {"Robot": "robot", "Whisper": "whisper"}


def speech(service: Service, request: Request, reply: Reply) -> None:
    fields = request.query()
    if request.method == "POST":  # speak2mary sends a form with no Content-Type
        fields |= form_fields(request.body(), "the body")
    text = spoken_text(fields, "INPUT_TEXT")
    ssml = _choice(fields, "INPUT_TYPE", {"TEXT": False, "SSML": True})
    _choice(fields, "OUTPUT_TYPE", {"AUDIO": None})
    container = _choice(fields, "AUDIO", _CONTAINERS)
    voice = served_voice(service, fields.get("VOICE"), fields.get("LOCALE"))
    send_file(service, reply, text, voice, _settings(fields), ssml=ssml, container=container)


def _choice(fields: Mapping[str, str], name: str, offered: Mapping[str, Value]) -> Value:
    """The first that is offered is the default."""
    written = fields.get(name) or next(iter(offered))
    if written.upper() not in offered:
        message = f"{name} is {written[:40]!r}: use {', '.join(offered)}"
        raise Refusal("unsupported_format", message)
    return offered[written.upper()]


def _settings(fields: Mapping[str, str]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    ignored = []
    for name, value in fields.items():
        effect = name.removeprefix("effect_").removesuffix("_selected")
        if name != f"effect_{effect}_selected" or value != "on":
            continue
        written = fields.get(f"effect_{effect}_parameters", "")  # as in durScale:1.5;
        if effect in _PERSONAS:
            settings["persona"] = _PERSONAS[effect]
        elif effect in _SCALES and (number := written.rpartition(":")[2].strip("; ")):
            setting, convert = _SCALES[effect]
            settings[setting] = convert(factor(effect, number))
        else:
            ignored.append(effect[:20])
    if ignored:
        log_fallback(f"these effects of MaryTTS are ignored: {', '.join(ignored[:10])}")
    return settings
