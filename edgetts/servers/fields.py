"""Reads JSON from a client, trusting nothing about its shape."""

import json
from collections.abc import Mapping
from typing import Any

from edgetts.servers.refusal import Refusal

_KINDS = {
    str: "text in quotes",
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    dict: "an object",
}


def json_object(data: bytes, what: str) -> dict[str, Any]:
    try:
        value = json.loads(data.decode("utf-8-sig"))
    except (ValueError, RecursionError):
        value = None
    if not isinstance(value, dict):
        raise Refusal("bad_request", f"{what} is not a JSON object: send one, in UTF-8")
    return value


def optional(fields: Mapping[str, Any], name: str, kind: type, default: Any = None) -> Any:
    """A null counts as absent."""
    value = fields.get(name)
    if value is None:
        return default
    if type(value) is not kind and (type(value), kind) != (int, float):
        raise Refusal("bad_request", f"{name} has the wrong type: give {_KINDS[kind]}")
    return value


def required(fields: Mapping[str, Any], name: str, kind: type) -> Any:
    value = optional(fields, name, kind)
    if value is None:
        raise Refusal("bad_request", f"{name} is missing: give it as {_KINDS[kind]}")
    return value
