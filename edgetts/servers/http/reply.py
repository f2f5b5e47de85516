"""Writes an HTTP answer. Each connection carries one, so none is held open unused."""

import json
from collections.abc import Iterable, Iterator, Mapping
from http import HTTPStatus
from itertools import chain

from edgetts.servers.connection import Connection
from edgetts.servers.refusal import Refusal

JSON = "application/json"
_USUAL = {
    "Connection": "close",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "media-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"
    ),
}


class Reply:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.headers: dict[str, str] = {}
        self.omits_body = False
        self.uses_chunks = True
        self._has_begun = False

    def send(self, media_type: str, body: bytes) -> None:
        self._begin(_whole_head(200, media_type, body, self.headers), body)

    def send_pieces(self, media_type: str, size: int, pieces: Iterable[bytes]) -> None:
        """Sends a body whose size is known, without holding it."""
        headers = {"Content-Type": media_type, "Content-Length": str(size), **self.headers}
        self._begin(_head(200, headers), b"")
        for piece in pieces:
            self.connection.send(piece)

    def send_json(self, value: object) -> None:
        self.send(JSON, json_line(value))

    def send_nothing(self) -> None:
        self._begin(_head(204, self.headers), b"")

    def stream(self, media_type: str, pieces: Iterator[bytes]) -> None:
        """The head waits for the first piece, so that bad input still gets its own status."""
        first = next(pieces)
        headers = {"Content-Type": media_type, **self.headers}
        if self.uses_chunks:
            headers["Transfer-Encoding"] = "chunked"
        self._begin(_head(200, headers), self._framed(first))
        for piece in chain(filter(None, pieces), [b""]):  # an empty chunk ends the answer
            self.connection.send(self._framed(piece))

    def refuse(self, refusal: Refusal) -> None:
        """Once an answer has begun, the lack of its last chunk tells the client that it failed."""
        if not self._has_begun:
            self._begin(*refusal_parts(refusal, self.headers))

    def _begin(self, head: bytes, body: bytes) -> None:
        self._has_begun = True
        self.connection.send(head)
        if not self.omits_body:
            self.connection.send(body)

    def _framed(self, piece: bytes) -> bytes:
        return b"%x\r\n%b\r\n" % (len(piece), piece) if self.uses_chunks else piece


def json_line(value: object) -> bytes:
    return json.dumps(value).encode() + b"\n"


def refusal_parts(refusal: Refusal, headers: Mapping[str, str]) -> tuple[bytes, bytes]:
    """Returns a head and a body. Every route uses OpenAI's shape, so there is only one."""
    kind = "invalid_request_error" if refusal.status < 500 else "server_error"
    error = {"message": str(refusal), "code": refusal.code, "type": kind, "param": None}
    body = json_line({"error": error})
    return _whole_head(refusal.status, JSON, body, {**headers, **refusal.headers}), body


def _whole_head(status: int, media_type: str, body: bytes, headers: Mapping[str, str]) -> bytes:
    return _head(status, {"Content-Type": media_type, "Content-Length": str(len(body)), **headers})


def _head(status: int, headers: Mapping[str, str]) -> bytes:
    lines = (f"{name}: {value}\r\n" for name, value in {**_USUAL, **headers}.items())
    return f"HTTP/1.1 {status} {HTTPStatus(status).phrase}\r\n{''.join(lines)}\r\n".encode()
