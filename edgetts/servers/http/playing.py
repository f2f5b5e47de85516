"""The routes that drive the device's loudspeaker. docs/loudspeaker.md describes them."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from edgetts.servers.connection import Connection
from edgetts.servers.fields import optional
from edgetts.servers.http.own_fields import SPEECH_FIELDS, read_fields, spoken_text
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service

if TYPE_CHECKING:  # a server that does not play never loads the player
    from edgetts.servers.loudspeaker.speech_queue import SpeechQueue

_QUEUE_FIELDS: dict[str, type] = {
    "priority": int,
    "urgent": bool,
    "resume": bool,
    "expires": float,
    "key": str,
    "start": int,
}
_PLAY_FIELDS = {**SPEECH_FIELDS, **_QUEUE_FIELDS, "wait": bool}
_KEY_CHARACTERS = 200
_PRESENCE_SECONDS = 0.5
_HEARTBEAT_SECONDS = 15


def play(service: Service, request: Request, reply: Reply) -> None:
    queue = _queue(service)
    fields = read_fields(request, _PLAY_FIELDS)
    text, waits = service.checked_text(spoken_text(fields)), optional(fields, "wait", bool)
    queueing = {name: optional(fields, name, kind) for name, kind in _QUEUE_FIELDS.items()}
    queueing = {name: value for name, value in queueing.items() if value is not None}
    if len(queueing.get("key", "")) > _KEY_CHARACTERS:
        raise Refusal("too_large", f"key is over {_KEY_CHARACTERS} characters: shorten it")
    if queue.small_speaker and fields.get("small_speaker") is None:
        fields["small_speaker"] = True
    ssml = optional(fields, "ssml", bool, False)
    utterance = service.prepare(
        text,
        optional(fields, "voice", str),
        fields,
        ssml=ssml,
        sample_rate=optional(fields, "sample_rate", int),
        start=queueing.get("start", 0),
    )
    if waits:
        with queue.follower():
            entry = queue.add(text, utterance.chunks, ssml=ssml, **queueing)
            while not entry.has_ended.wait(_PRESENCE_SECONDS):
                reply.connection.check_presence()
        if entry.failure:
            return reply.refuse(entry.failure)
    else:
        entry = queue.add(text, utterance.chunks, ssml=ssml, **queueing)
    reply.send_json(entry.summary() | {"warnings": utterance.client_warnings})


def stop(service: Service, request: Request, reply: Reply) -> None:
    queue = _queue(service)
    fields = read_fields(request, {"id": int, "key": str})
    stopped = queue.stop(optional(fields, "id", int), optional(fields, "key", str))
    reply.send_json({"stopped": [entry.summary() | {"outcome": "stopped"} for entry in stopped]})


def player(service: Service, request: Request, reply: Reply) -> None:
    queue = _queue(service)
    if request.method == "POST":
        fields = read_fields(request, {"volume": float, "paused": bool})
        queue.adjust(optional(fields, "volume", float), optional(fields, "paused", bool))
    reply.send_json(queue.state())


def events(service: Service, request: Request, reply: Reply) -> None:
    queue = _queue(service)
    with queue.follower():
        reply.stream("text/event-stream", _server_sent_events(queue, reply.connection))


def _server_sent_events(queue: SpeechQueue, connection: Connection) -> Iterator[bytes]:
    count, quiet_seconds = queue.news.count, 0.0
    yield _framed(queue.state())
    while True:
        news, count = queue.news.after(count, _PRESENCE_SECONDS)
        connection.check_presence()
        quiet_seconds += _PRESENCE_SECONDS
        # Only a write can find that a listener has lost its power or its network.
        if news or quiet_seconds >= _HEARTBEAT_SECONDS:
            quiet_seconds = 0
            yield b"".join(map(_framed, news)) or b":\n\n"


def _framed(news: dict[str, Any]) -> bytes:
    return b"data: %b\n\n" % json.dumps(news).encode()


def _queue(service: Service) -> SpeechQueue:
    if service.queue is None:
        raise Refusal("not_found", "this server does not use its loudspeaker: start it with --play")
    return service.queue
