"""Serves the booth's page and its requests, to this machine's own browser only."""

import socket
import socketserver
import threading
from contextlib import suppress
from pathlib import Path

from edgetts.servers.address import LOOPBACK
from edgetts.servers.connection import ClientGone, Connection
from edgetts.servers.http.access import Access
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request
from edgetts.servers.limits import Limits
from edgetts.servers.refusal import Refusal, logged_refusal
from edgetts_tools.corpus.sound import LONGEST_SECONDS
from edgetts_tools.errors import BuildError
from edgetts_tools.recording.booth.booth import HIGHEST_RATE, Booth

MOST_UPLOAD_BYTES = 2 * HIGHEST_RATE * LONGEST_SECONDS + 1000

_MOST_CONNECTIONS = 16
_MEDIA_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".svg": "image/svg+xml",
}
_PAGE = Path(__file__).with_name("page")
_FILES = {"/": _PAGE / "index.html"} | {
    f"/{path.name}": path for path in _PAGE.iterdir() if path.suffix in _MEDIA_TYPES
}


class BoothServer(socketserver.ThreadingTCPServer):
    allow_reuse_address = daemon_threads = True
    request_queue_size = _MOST_CONNECTIONS

    def __init__(self, booth: Booth, port: int) -> None:
        self._booth, self._access, self._limits = booth, Access(), Limits()
        self._limits.body_bytes = MOST_UPLOAD_BYTES
        self._places = threading.Semaphore(_MOST_CONNECTIONS)
        try:
            super().__init__((LOOPBACK, port), socketserver.BaseRequestHandler)
        except OSError as error:
            raise BuildError(
                f"cannot listen on port {port} ({error.strerror}): give another with --port"
            ) from None
        self.url = f"http://{LOOPBACK}:{self.server_address[1]}/"

    def verify_request(self, request: object, client_address: object) -> bool:
        return self._places.acquire(blocking=False)

    def finish_request(self, request: object, client_address: object) -> None:
        assert isinstance(request, socket.socket)
        try:
            with suppress(ClientGone):
                connection = Connection(request, self._limits.idle_seconds)
                self._serve(connection)
                connection.linger()
        finally:
            self._places.release()

    def _serve(self, connection: Connection) -> None:
        reply = Reply(connection)
        try:
            self._answer(Request(connection, self._limits), reply)
        except ClientGone:
            raise
        except OSError as error:
            message = f"the corpus cannot be written ({error.strerror}): check its disk"
            reply.refuse(logged_refusal(Refusal("internal", message)))
        except Exception as error:
            reply.refuse(logged_refusal(error))

    def _answer(self, request: Request, reply: Reply) -> None:
        file = _FILES.get(request.path) if request.method == "GET" else None
        try:
            self._access.check_host(request)
            if not file:
                self._access.check_origin(request)
        except Refusal:  # Its remedies are flags that the booth does not have.
            message = f"only the booth's own page may use it: open {self.url}"
            raise Refusal("forbidden", message) from None
        if file:
            return reply.send(_MEDIA_TYPES[file.suffix], file.read_bytes())
        query = request.query()
        text = query.get("text", "")
        if request.method == "POST" and query.get("corpus") != self._booth.identity:
            raise Refusal("bad_request", "the booth now records another corpus: reload the page")
        match request.method, request.path:
            case "GET", "/api/state":
                pass
            case "GET", "/api/take":
                return reply.send("audio/wav", self._booth.latest_audio(text))
            case "POST", "/api/take":
                self._booth.add_take(text, _upload(request))
            case "POST", "/api/keep":
                self._booth.keep(text)
            case "POST", "/api/skip":
                self._booth.skip(text)
            case _:
                raise Refusal("not_found", f"there is no such route: open {self.url}")
        reply.send_json(self._booth.state())


def _upload(request: Request) -> bytes:
    if request.media_type != "audio/wav":
        raise Refusal("wrong_content_type", "the take is not marked as audio/wav: mark it so")
    try:
        return request.body()
    except Refusal as refusal:
        if refusal.code != "too_large":
            raise
        message = f"the take is over {MOST_UPLOAD_BYTES:,} bytes: read one line"
        raise Refusal("too_large", message) from None
