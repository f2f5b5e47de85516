"""OpenAI's speech API, and the lists that Open WebUI reads beside it."""

from typing import Any

from edgetts.audio.formats.compressed import REMEDY
from edgetts.servers.fields import json_object, optional, required
from edgetts.servers.http.compatible.shared import clamped
from edgetts.servers.http.formats import lacks_encoder
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request
from edgetts.servers.http.speech import send_speech
from edgetts.servers.log import log_fallback
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service

# Raw samples carry no rate, so OpenAI's clients assume this one.
_SAMPLE_RATE = 24_000
_SLOWEST, _FASTEST = 0.25, 4.0
# Many programs offer only these names.
_STOCK_VOICES = "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse".split()
# Any model is accepted. Programs look for this one.
_MODELS = [{"id": "tts-1", "name": "tts-1", "object": "model", "created": 0, "owned_by": "edgetts"}]


def speech(service: Service, request: Request, reply: Reply) -> None:
    """Unknown fields are ignored, since clients send those of other servers."""
    fields = json_object(request.body(), "the body")
    if optional(fields, "stream_format", str, "audio") != "audio":
        message = 'that stream_format is not offered: use "audio", which also streams'
        raise Refusal("unsupported_format", message)
    fields |= {
        "text": required(fields, "input", str),
        "voice": _voice(service, fields),
        "format": _format(fields),
    }
    if fields.get("speed") is not None:
        fields["rate"] = _rate(fields["speed"])
    send_speech(service, fields, reply, usual_rate=_SAMPLE_RATE, follows_script=True)


def models(service: Service, request: Request, reply: Reply) -> None:
    """OpenAI's clients read `data`, and Open WebUI reads `models`."""
    reply.send_json({"object": "list", "data": _MODELS, "models": _MODELS})


def voices(service: Service, request: Request, reply: Reply) -> None:
    listed = [
        {"id": name, "name": label, "language": voice.language}
        for voice in service.voices.values()
        for name, label in service.names_for(voice).items()
    ]
    reply.send_json({"voices": listed})


def _voice(service: Service, fields: dict[str, Any]) -> str | None:
    voice = fields.get("voice")
    name = required(voice, "id", str) if isinstance(voice, dict) else optional(fields, "voice", str)
    if name in _STOCK_VOICES and not service.knows(name):
        log_fallback(f"{name!r} is one of OpenAI's voices, so the default one speaks")
        return None
    return name


def _format(fields: dict[str, Any]) -> str:
    """Most players tell a WAV by its content, whatever they asked for."""
    name = optional(fields, "response_format", str) or "mp3"
    if lacks_encoder(name):
        log_fallback(f"{name} needs the extra `serve`, so a WAV is sent: {REMEDY}")
        return "wav"
    return name


def _rate(speed: Any) -> float:
    if type(speed) not in (int, float) or not _SLOWEST <= speed <= _FASTEST:
        message = f"speed is {speed!r}: give a number from {_SLOWEST:g} to {_FASTEST:g}"
        raise Refusal("bad_request", message)
    return clamped("rate", speed)
