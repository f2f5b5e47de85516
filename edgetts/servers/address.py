"""Where a server listens."""

import os
import socket
from urllib.parse import urlsplit

from edgetts.errors import OptionError

LOOPBACK = "127.0.0.1"


def parse_address(written: str, scheme: str, usual_port: int) -> tuple[str, int]:
    """Reads [SCHEME://][HOST][:PORT], or a port alone. No host means loopback."""
    rest = written.removeprefix(f"{scheme}://").removesuffix("/")
    rest = f":{rest}" if rest.isdigit() else rest
    try:
        parts = urlsplit(f"//{rest}")
        if parts.netloc == rest and "@" not in rest:
            return parts.hostname or LOOPBACK, usual_port if parts.port is None else parts.port
    except ValueError:
        pass
    raise OptionError(
        f"{written!r} is not an address: write it as {scheme}://{LOOPBACK}:{usual_port}"
    )


def listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda entry: entry[0])  # IPv4 first
        return socket.create_server(address, family=family, backlog=128)
    except (OSError, UnicodeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "unknown host"
        raise OptionError(
            f"cannot listen on {host}:{port}: {cause}; give a free port on this machine"
        ) from None


def url_of(listener: socket.socket, scheme: str) -> str:
    host, port = listener.getsockname()[:2]
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"
