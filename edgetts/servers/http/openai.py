"""/v1/audio/speech: OpenAI's request, translated to our own."""

from typing import Any

from edgetts.servers.fields import json_object, optional, required
from edgetts.servers.http.formats import is_available
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request
from edgetts.servers.http.speech import send_speech
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service
from edgetts.settings.controls import LIMITS

# Raw samples carry no rate, so OpenAI's clients assume this one.
_SAMPLE_RATE = 24_000
_SLOWEST, _FASTEST = 0.25, 4.0
# Many programs offer only these names.
_STOCK_VOICES = "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse".split()


def openai_speech(service: Service, request: Request, reply: Reply) -> None:
    """Unknown fields are ignored, since clients send those of other servers."""
    fields = json_object(request.body(), "the body")
    if optional(fields, "stream_format", str, "audio") != "audio":
        message = 'that stream_format is not offered: use "audio", which also streams'
        raise Refusal("unsupported_format", message)
    name = optional(fields, "response_format", str) or ("mp3" if is_available("mp3") else "wav")
    fields |= {
        "text": required(fields, "input", str),
        "voice": _voice(service, fields),
        "format": name,
        "sample_rate": optional(fields, "sample_rate", int, _SAMPLE_RATE),
    }
    if fields.get("speed") is not None:
        fields["rate"] = _rate(fields["speed"])
    send_speech(service, fields, reply)


def _voice(service: Service, fields: dict[str, Any]) -> str | None:
    voice = fields.get("voice")
    name = required(voice, "id", str) if isinstance(voice, dict) else optional(fields, "voice", str)
    is_ours = name in service.voices or name in service.personas
    return None if name in _STOCK_VOICES and not is_ours else name


def _rate(speed: Any) -> float:
    if type(speed) not in (int, float) or not _SLOWEST <= speed <= _FASTEST:
        message = f"speed is {speed!r}: give a number from {_SLOWEST:g} to {_FASTEST:g}"
        raise Refusal("bad_request", message)
    low, high = LIMITS["rate"]
    return min(max(speed, low), high)
