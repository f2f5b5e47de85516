"""/api/speech: text in, audio out, with every control."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from edgetts.servers.fields import json_object, optional, required
from edgetts.servers.http import formats
from edgetts.servers.http.reply import JSON, Reply
from edgetts.servers.http.request import Request
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import CLIENT_SETTINGS, Service
from edgetts.settings.controls import LIMITS

FIELDS = ("text", "ssml", "voice", *CLIENT_SETTINGS, "format", "sample_rate", "stream")
_SSML = "application/ssml+xml"
_SWITCHES = {"true": True, "1": True, "false": False, "0": False}
_RATE_OF_EVERY_FORMAT = 24_000


def speech(service: Service, request: Request, reply: Reply) -> None:
    fields = {name: _from_query(name, value) for name, value in request.query().items()}
    if request.method == "POST":
        fields |= _from_body(request)
    if unknown := [name for name in fields if name not in FIELDS]:
        raise Refusal("bad_request", f"{unknown[0][:40]!r} is not a field: use {', '.join(FIELDS)}")
    send_speech(service, fields, reply)


def send_speech(service: Service, fields: Mapping[str, Any], reply: Reply) -> None:
    text, voice = required(fields, "text", str), optional(fields, "voice", str)
    if not text.strip():
        raise Refusal("bad_request", "the text is empty: give something to say")
    name = optional(fields, "format", str, "wav")
    formats.check_format(name)
    rate = _sample_rate(
        name, optional(fields, "sample_rate", int), service.find(voice)[0].sample_rate
    )
    is_streamed = optional(fields, "stream", bool, True) and name not in formats.COMPRESSED

    def check_progress(size: int) -> None:
        reply.connection.check_presence()
        if size > (most := service.limits.whole_answer_bytes):
            message = f"the file is over {most} bytes: split the text, or stream it as wav or pcm"
            raise Refusal("too_large", message)

    ssml = optional(fields, "ssml", bool, False)
    with service.speak(
        text, voice, fields, ssml=ssml, sample_rate=rate, events=name == "jsonl"
    ) as utterance:
        reply.headers["X-Sample-Rate"] = str(utterance.sample_rate)
        if is_streamed:
            reply.stream(formats.MEDIA_TYPES[name], formats.streamed(name, utterance))
        else:
            reply.send(formats.MEDIA_TYPES[name], formats.whole(name, utterance, check_progress))


def _sample_rate(format_name: str, asked: int | None, own: int) -> int:
    allowed = formats.SAMPLE_RATES.get(format_name)
    if asked is None:
        return own if not allowed or own in allowed else _RATE_OF_EVERY_FORMAT
    if allowed and asked not in allowed:
        rates = ", ".join(map(str, allowed))
        raise Refusal("bad_request", f"{format_name} has no sample rate of {asked}: use {rates}")
    return asked


def _from_query(name: str, written: str) -> object:
    """A value that does not convert stays text, and is refused with the field's own message."""
    if name in ("ssml", "stream"):
        return _SWITCHES.get(written.lower(), written)
    with suppress(ValueError):
        if name == "sample_rate":
            return int(written)
        if name in LIMITS:
            return float(written)
    return written


def _from_body(request: Request) -> dict[str, Any]:
    if request.media_type == JSON:
        return json_object(request.body(), "the body")
    if request.media_type not in ("text/plain", _SSML):
        message = f"the Content-Type is not understood: use {JSON}, text/plain or {_SSML}"
        raise Refusal("wrong_content_type", message)
    try:
        text = request.body().decode("utf-8-sig")
    except UnicodeDecodeError:
        raise Refusal("bad_request", "the body is not UTF-8: encode it so") from None
    return {"text": text, "ssml": True} if request.media_type == _SSML else {"text": text}
