"""Reads the fields of a request to /api, from its query and its body."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from edgetts.servers.fields import json_object, required
from edgetts.servers.http.reply import JSON
from edgetts.servers.http.request import Request, body_text
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import CLIENT_SETTINGS
from edgetts.settings.controls import LIMITS

# name: what its value in a query is read as
SPEECH_FIELDS: dict[str, type] = {
    "text": str,
    "ssml": bool,
    "voice": str,
    **{name: float if name in LIMITS else str for name in CLIENT_SETTINGS},
    "small_speaker": bool,
    "format": str,
    "sample_rate": int,
    "stream": bool,
}
_SSML = "application/ssml+xml"
_SWITCHES = {"true": True, "1": True, "false": False, "0": False}


def read_fields(request: Request, known: Mapping[str, type]) -> dict[str, Any]:
    query = request.query().items()
    fields = {name: _from_query(written, known.get(name, str)) for name, written in query}
    if request.method == "POST":
        fields |= _from_body(request, has_text="text" in known, may_be_empty="text" in fields)
    if unknown := [name for name in fields if name not in known]:
        remedy = f"use {', '.join(known)}"
        message = f"{unknown[0][:40]!r} is not a field: {remedy}"
        raise Refusal("bad_request", message, logged=f"a field is unknown: {remedy}")
    return fields


def spoken_text(fields: Mapping[str, Any], name: str = "text") -> str:
    text = required(fields, name, str)
    if not text.strip():
        raise Refusal("bad_request", "the text is empty: give something to say")
    return text


def _from_query(written: str, kind: type) -> object:
    """A value that does not convert stays text, and is refused with the field's own message."""
    if kind is bool:
        return _SWITCHES.get(written.lower(), written)
    with suppress(ValueError):
        return kind(written)
    return written


def _from_body(request: Request, *, has_text: bool, may_be_empty: bool) -> dict[str, Any]:
    body = request.body()
    if not body and (may_be_empty or not has_text):
        return {}
    if request.media_type == JSON or not has_text:  # with no text, it can only be JSON
        return json_object(body, "the body")
    if request.media_type not in ("text/plain", _SSML):
        message = f"the Content-Type is not understood: use {JSON}, text/plain or {_SSML}"
        raise Refusal("wrong_content_type", message)
    text = body_text(body)
    return {"text": text, "ssml": True} if request.media_type == _SSML else {"text": text}
