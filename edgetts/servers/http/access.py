"""Who may ask: the token, and the checks that keep other sites' pages out."""

import ipaddress
import re
import socket
from collections.abc import Iterable

from edgetts.errors import OptionError
from edgetts.servers.http.request import Request
from edgetts.servers.refusal import Refusal

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9_.-]+))(?::[0-9]{1,5})?")
_ORIGIN = re.compile(rf"[a-z][a-z0-9+.-]*://{_HOST.pattern}")
# How a container calls the machine that it runs on. No public name ends in .internal.
_DOCKER_HOST = "host.docker.internal"
# The origin of a page that was opened as a file, and of any site's sandboxed frame.
_NO_ORIGIN = "null"
_FILE_REMEDY = f"set a token, and give --allow-origin {_NO_ORIGIN}"


class Access:
    def __init__(
        self, *, token: str | None = None, hosts: Iterable[str] = (), origins: Iterable[str] = ()
    ) -> None:
        if token is not None and not re.fullmatch("[!-~]+", token):
            raise OptionError("the token is empty or unusable: give printable ASCII without spaces")
        self._token = token
        own = socket.gethostname().lower()
        self._hosts = {"localhost", _DOCKER_HOST, own, f"{own.partition('.')[0]}.local"}
        for host in hosts:
            if not (name := _host_name(host)):
                raise OptionError(f"{host!r} is not a host name: give one such as pi.example.org")
            self._hosts.add(name)
        self._origins = {origin.lower().removesuffix("/") for origin in origins}
        for origin in self._origins:
            if origin == _NO_ORIGIN and token:
                continue
            if origin == _NO_ORIGIN or origin.startswith("file:"):
                raise OptionError(f"any site can pass for a file:// page: {_FILE_REMEDY}")
            if not _ORIGIN.fullmatch(origin):
                raise OptionError(f"{origin!r} is not an origin: give one such as http://pi:8080")

    def check_host(self, request: Request) -> None:
        """A page can point its own name at this machine (DNS rebinding), but not change it."""
        name = _host_name(request.headers.get("host", "localhost"))
        if name not in self._hosts and not _is_ip_address(name):
            raise Refusal(
                "forbidden",
                f"the host name {name[:60]!r} is not allowed: use the server's IP address, "
                "or add the name to --allow-host",
            )

    def sharing_headers(self, request: Request) -> dict[str, str]:
        origin = request.headers.get("origin")
        if self._is_embedded_by_allowed_page(request):
            return {"Cross-Origin-Resource-Policy": "cross-origin"}
        if origin not in self._origins:
            return {}
        return {
            "Access-Control-Allow-Origin": origin,
            "Access-Control-Expose-Headers": "X-Sample-Rate, Retry-After",
        }

    def check_origin(self, request: Request) -> None:
        origin = request.headers.get("origin")
        if origin is None:  # as for <audio src>, which browsers mark in another way
            is_own = request.headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        else:
            is_own = origin.partition("://")[2] == request.headers.get("host")
        if is_own or origin in self._origins or self._is_embedded_by_allowed_page(request):
            return
        page = origin or _referring_origin(request)
        if page == _NO_ORIGIN:
            message = f"a file:// page may not use this server: {_FILE_REMEDY}"
        elif page:
            message = f"pages of {page[:80]} may not use this server: add it to --allow-origin"
        else:
            message = "the page did not say where it is from: use fetch, with --allow-origin"
        raise Refusal("forbidden", message)

    def check_token(self, request: Request) -> None:
        if self._token is None:
            return
        from hmac import compare_digest  # loads OpenSSL, which costs megabytes

        scheme, _, given = request.headers.get("authorization", "").partition(" ")
        matches = compare_digest(given.strip().encode(), self._token.encode())
        if scheme.lower() != "bearer" or not matches:
            raise Refusal(
                "unauthorized",
                "the token is missing or wrong: send the header Authorization: Bearer TOKEN",
                {"WWW-Authenticate": "Bearer"},
            )

    def _is_embedded_by_allowed_page(self, request: Request) -> bool:
        """<audio src> sends no Origin. A page can withhold its Referer, but not send another's."""
        is_embedded = request.method == "GET" and "origin" not in request.headers
        return is_embedded and _referring_origin(request) in self._origins


def _referring_origin(request: Request) -> str | None:
    origin = "/".join(request.headers.get("referer", "").split("/")[:3])
    return origin if _ORIGIN.fullmatch(origin) else None


def _host_name(written: str) -> str:
    match = _HOST.fullmatch(written.lower())
    return (match[1] or match[2]).removesuffix(".") if match else ""


def _is_ip_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
