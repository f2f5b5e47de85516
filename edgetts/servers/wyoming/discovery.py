"""Announces the Wyoming server by zeroconf, so that Home Assistant finds it."""

import ipaddress
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from edgetts.errors import OptionError

_SERVICE_TYPE = "_wyoming._tcp.local."
_MDNS_GROUP = ("224.0.0.251", 5353)


@contextmanager
def announced(host: str, port: int) -> Iterator[None]:
    """`host` is the IP address that the server listens on."""
    address = ipaddress.ip_address(host)
    if address.is_loopback or address.version != 4:
        raise OptionError(
            "--zeroconf needs an IPv4 address that other machines can reach: "
            f"give --wyoming tcp://0.0.0.0:{port}"
        )
    try:
        import zeroconf
    except ImportError:
        raise OptionError("--zeroconf needs a package: run `pip install zeroconf`") from None
    # Home Assistant tells servers apart by this name, so it must outlast a restart.
    name = f"edgetts-{socket.gethostname().partition('.')[0][:40]}-{port}"
    with ExitStack() as cleanup:
        try:
            packed = socket.inet_aton(_outward_address() if address.is_unspecified else host)
            responder = zeroconf.Zeroconf()
            cleanup.callback(responder.close)  # which withdraws the announcement
            service = zeroconf.ServiceInfo(
                _SERVICE_TYPE,
                f"{name}.{_SERVICE_TYPE}",
                addresses=[packed],
                port=port,
                server=f"{name}.local.",
            )
            responder.register_service(service, allow_name_change=True)
        except (OSError, zeroconf.Error) as error:
            raise OptionError(
                f"cannot announce the server ({error!r}): check the network, or omit --zeroconf"
            ) from None
        yield


def _outward_address() -> str:
    """Connecting a datagram socket sends nothing, but makes the kernel choose an interface."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.connect(_MDNS_GROUP)
        return probe.getsockname()[0]
