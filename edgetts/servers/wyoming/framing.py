"""Wyoming events on a connection."""

import io

from wyoming.event import Event, write_event

from edgetts.servers.connection import Connection
from edgetts.servers.fields import json_object, optional, required
from edgetts.servers.refusal import Refusal


def read_event(connection: Connection, limit: int) -> Event:
    """The package's own reader would take as many bytes as a client claims to have."""
    too_long = f"the event is over {limit} bytes: split the text, or raise --max-text"
    line = connection.read_line(limit, too_long)
    header = json_object(line, "the event")
    data_bytes = optional(header, "data_length", int, 0)
    payload_bytes = optional(header, "payload_length", int, 0)
    if min(data_bytes, payload_bytes) < 0:
        raise Refusal("bad_request", "the event has a negative length: give its size in bytes")
    if len(line) + data_bytes + payload_bytes > limit:
        raise Refusal("too_large", too_long)
    data = optional(header, "data", dict, {})
    if data_bytes:
        data |= json_object(connection.read(data_bytes), "the event's data")
    return Event(required(header, "type", str), data, connection.read(payload_bytes))


def event_bytes(event: Event) -> bytes:
    file = io.BytesIO()
    write_event(event, file)
    return file.getvalue()
