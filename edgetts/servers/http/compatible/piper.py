"""Piper's HTTP API: JSON, as from its version 1.3 on, and the plain text of earlier ones."""

from contextlib import suppress
from typing import Any

from edgetts.servers.fallbacks.names import speaker_named
from edgetts.servers.fields import json_object, optional
from edgetts.servers.http.compatible.shared import factor, rate_for_length, send_file, served_voice
from edgetts.servers.http.own_fields import spoken_text
from edgetts.servers.http.reply import JSON, Reply
from edgetts.servers.http.request import Request, body_text, form_fields
from edgetts.servers.log import log_fallback
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service
from edgetts.text.languages import primary_language, standard_tag
from edgetts.voice import Voice


def speech(service: Service, request: Request, reply: Reply) -> None:
    """Unknown fields, such as those that set a neural voice's noise, are ignored."""
    fields: dict[str, Any] = request.query()
    if request.method == "POST":
        fields |= _from_body(request)
    text = spoken_text(fields)
    name = served_voice(service, optional(fields, "voice", str))
    settings: dict[str, Any] = {"speaker": _speaker(service.find(name)[0], fields)}
    if fields.get("length_scale") is not None:
        settings["rate"] = rate_for_length(factor("length_scale", fields["length_scale"]))
    send_file(service, reply, text, name, settings)


def voices(service: Service, request: Request, reply: Reply) -> None:
    reply.send_json({name: _configuration(voice) for name, voice in service.voices.items()})


def _from_body(request: Request) -> dict[str, Any]:
    """Piper ignores the Content-Type, so its clients often send a wrong one."""
    body = request.body()
    with suppress(Refusal):
        if "text" in (fields := json_object(body, "the body")):
            return fields
    if request.path == "/synthesize" or (request.media_type == JSON and body.startswith(b"{")):
        return json_object(body, "the body")
    if request.media_type == "application/x-www-form-urlencoded" and b"&text=" in b"&" + body:
        return form_fields(body, "the body")
    return {"text": body_text(body)} if body else {}


def _speaker(voice: Voice, fields: dict[str, Any]) -> str | None:
    """As in Piper, a number wins over a name, and an unknown speaker means the first."""
    given = fields.get("speaker") if fields.get("speaker_id") is None else fields["speaker_id"]
    if given in (None, ""):
        return None
    if (speaker := speaker_named(voice, str(given))) in voice.speakers:
        return speaker
    log_fallback(f"{voice.name} has no speaker {speaker[:40]!r}, so its first one speaks")
    return None


def _configuration(voice: Voice) -> dict[str, Any]:
    """The parts of a Piper voice's .onnx.json that a menu needs."""
    return {
        "dataset": voice.name,
        "audio": {"sample_rate": voice.sample_rate, "quality": "medium"},
        "language": {
            "code": standard_tag(voice.language).replace("-", "_"),
            "family": primary_language(voice.language),
        },
        "espeak": {"voice": voice.language},
        "inference": {"length_scale": 1},
        "num_speakers": len(voice.speakers),
        "speaker_id_map": {name: number for number, name in enumerate(voice.speakers)},
    }
