"""Reads an HTTP/1 request. http.server would bound neither its time nor its body."""

import re
from urllib.parse import parse_qsl

from edgetts.servers.connection import Connection
from edgetts.servers.limits import Limits
from edgetts.servers.refusal import Refusal

_FIRST_LINE = re.compile(r"([A-Z]+) (/[^ ?]*)(?:\?([^ ]*))? HTTP/1\.([01])")
_HEADER = re.compile(r"([\w!#$%&'*+.^`|~-]+):([^\0\r]*)", re.ASCII)
_CHUNK_SIZE = re.compile(rb"([0-9a-fA-F]{1,8})(?:;.*)?\r\n")
_CHUNK_LINE_BYTES = 256


class Request:
    """The head is read at once, and the body only when a route asks for it."""

    def __init__(self, connection: Connection, limits: Limits) -> None:
        self._connection = connection
        self._limits = limits
        self._head_bytes_left = limits.head_bytes
        first = _FIRST_LINE.fullmatch(self._head_line())
        if not first:
            raise _malformed("request line")
        self.method, self.path, self._query = first[1], first[2], first[3] or ""
        self.takes_chunks = first[4] == "1"
        self.headers: dict[str, str] = {}
        while line := self._head_line():
            if not (header := _HEADER.fullmatch(line)):
                raise _malformed("header")
            name, value = header[1].lower(), header[2].strip()
            self.headers[name] = f"{self.headers[name]}, {value}" if name in self.headers else value

    @property
    def media_type(self) -> str:
        return self.headers.get("content-type", "").partition(";")[0].strip().lower()

    def query(self) -> dict[str, str]:
        return form_fields(self._query.encode("latin-1"), "the query")

    def has_in_query(self, name: str) -> bool:
        return f"&{name}=" in f"&{self._query}"

    def body(self) -> bytes:
        coding, length = self.headers.get("transfer-encoding"), self.headers.get("content-length")
        if coding and (length or coding.lower() != "chunked"):
            raise _malformed("Transfer-Encoding")
        if length and not re.fullmatch("[0-9]{1,18}", length):
            raise _malformed("Content-Length")
        self._check_size(int(length or 0))
        if self.takes_chunks and self.headers.get("expect", "").lower() == "100-continue":
            self._connection.send(b"HTTP/1.1 100 Continue\r\n\r\n")
        return self._chunked_body() if coding else self._connection.read(int(length or 0))

    def _head_line(self) -> str:
        too_long = f"the URL and headers are over {self._limits.head_bytes} bytes: POST the text"
        line = self._connection.read_line(self._head_bytes_left, too_long)
        self._head_bytes_left -= len(line)
        return line.decode("latin-1").rstrip("\r\n")

    def _chunked_body(self) -> bytes:
        body = bytearray()
        while True:
            line = self._connection.read_line(_CHUNK_LINE_BYTES, str(_malformed("chunk")))
            if not (written := _CHUNK_SIZE.fullmatch(line)):
                raise _malformed("chunk")
            if not (size := int(written[1], 16)):
                while self._head_line():  # trailers
                    pass
                return bytes(body)
            self._check_size(len(body) + size)
            body += self._connection.read(size)
            if self._connection.read(2) != b"\r\n":
                raise _malformed("chunk")

    def _check_size(self, size: int) -> None:
        if size > (most := self._limits.body_bytes):
            message = f"the body is over {most} bytes: split the text, or raise --max-text"
            raise Refusal("too_large", message)


def form_fields(data: bytes, what: str) -> dict[str, str]:
    try:
        return dict(parse_qsl(data.decode(), keep_blank_values=True, errors="strict"))
    except ValueError:
        raise Refusal("bad_request", f"{what} is not UTF-8: encode it so") from None


def body_text(body: bytes) -> str:
    try:
        return body.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise Refusal("bad_request", "the body is not UTF-8: encode it so") from None


def _malformed(part: str) -> Refusal:
    return Refusal("bad_request", f"the {part} is malformed: send plain HTTP/1.1, without TLS")
