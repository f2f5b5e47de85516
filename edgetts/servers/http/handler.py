"""Checks each HTTP request, and hands it to its route."""

from collections.abc import Callable

from edgetts.servers.connection import ClientGone, Connection
from edgetts.servers.http import playing
from edgetts.servers.http.access import Access
from edgetts.servers.http.compatible import marytts, openai, piper
from edgetts.servers.http.information import STUDIO_FILES, health, studio, voices
from edgetts.servers.http.reply import Reply, refusal_parts
from edgetts.servers.http.request import Request
from edgetts.servers.http.speech import speech
from edgetts.servers.refusal import Refusal, logged_refusal
from edgetts.servers.service import Service

Route = Callable[[Service, Request, Reply], None]


def _reading(route: Route) -> dict[str, Route]:
    return {"GET": route, "HEAD": route}


# path: {method: route}
ROUTES: dict[str, dict[str, Route]] = {
    "/api/speech": {"GET": speech, "POST": speech},
    "/api/voices": _reading(voices),
    "/api/play": {"POST": playing.play},
    "/api/stop": {"POST": playing.stop},
    "/api/player": {"GET": playing.player, "POST": playing.player},
    "/api/events": {"GET": playing.events},
    "/v1/audio/speech": {"POST": openai.speech},
    "/v1/audio/voices": _reading(openai.voices),
    "/v1/audio/models": _reading(openai.models),
    "/v1/models": _reading(openai.models),
    "/synthesize": {"POST": piper.speech},
    "/voices": _reading(piper.voices),
    "/process": {"GET": marytts.speech, "POST": marytts.speech},
    "/health": _reading(health),
    **dict.fromkeys(STUDIO_FILES, _reading(studio)),
    "/": {**_reading(studio), "POST": piper.speech},
}
# These need no token, and any page may link to them.
_PUBLIC = (health, studio)


class HttpHandler:
    def __init__(self, service: Service, access: Access) -> None:
        self._service = service
        self._access = access

    def serve(self, connection: Connection) -> None:
        reply = Reply(connection)
        try:
            self._answer(Request(connection, self._service.limits), reply)
        except ClientGone:
            raise
        except Exception as error:
            reply.refuse(logged_refusal(error))

    def refusal_bytes(self, refusal: Refusal) -> bytes:
        return b"".join(refusal_parts(refusal, {}))

    def _answer(self, request: Request, reply: Reply) -> None:
        reply.omits_body, reply.uses_chunks = request.method == "HEAD", request.takes_chunks
        self._access.check_host(request)
        reply.headers |= self._access.sharing_headers(request)
        if request.path not in ROUTES:
            known = ", ".join(path for path in ROUTES if not path.startswith("/studio/"))
            raise Refusal("not_found", f"there is no such route: use {known}")
        methods = ROUTES[request.path]
        route, allowed = methods.get(request.method), ", ".join(methods)
        if (request.method, request.path) == ("GET", "/") and request.has_in_query("text"):
            route = piper.speech
        if route not in _PUBLIC:
            self._access.check_origin(request)
        if request.method == "OPTIONS":
            reply.headers["Allow"] = reply.headers["Access-Control-Allow-Methods"] = allowed
            reply.headers["Access-Control-Allow-Headers"] = "*, Authorization, Content-Type"
            return reply.send_nothing()
        if route is None:
            message = f"{request.path} does not take that method: use {allowed}"
            raise Refusal("wrong_method", message, {"Allow": allowed})
        if route not in _PUBLIC:
            self._access.check_token(request)
        route(self._service, request, reply)
