"""One client's socket, on which every read is bounded in size and every wait in time."""

import select
import socket
from contextlib import suppress
from time import monotonic

from edgetts.servers.refusal import Refusal

_BLOCK_BYTES = 16_384
# With megabytes of buffer, a listener who reads in real time would look stalled, and one who has
# stalled would be noticed only after minutes of speech had been made.
_SEND_BUFFER_BYTES = 65_536
_LINGER_SECONDS = 2.0


class ClientGone(Exception):
    """The client left or stopped reading, so nothing more can be said to it."""


class Connection:
    def __init__(self, client: socket.socket, idle_seconds: float) -> None:
        self._socket = client
        self._idle_seconds = idle_seconds
        self._unread = bytearray()
        self.start_message()
        with suppress(OSError):
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)

    def start_message(self) -> None:
        """One deadline covers a whole message, so that a trickle cannot hold the connection."""
        self._deadline = monotonic() + self._idle_seconds

    def read_line(self, limit: int, too_long: str) -> bytes:
        """Returns a line with its ending."""
        while (end := self._unread.find(b"\n", 0, limit)) < 0:
            if len(self._unread) >= limit:
                raise Refusal("too_large", too_long)
            self._unread += self._receive()
        return self.read(end + 1)

    def read(self, count: int) -> bytes:
        while len(self._unread) < count:
            self._unread += self._receive()
        data = bytes(self._unread[:count])
        del self._unread[:count]
        return data

    def has_input(self, *, within: float) -> bool:
        return bool(self._unread) or self._is_readable(within)

    def send(self, data: bytes) -> None:
        try:
            self._socket.settimeout(self._idle_seconds)
            # The timeout covers one call, and a large file may rightly take longer.
            for start in range(0, len(data), _SEND_BUFFER_BYTES):
                self._socket.sendall(data[start : start + _SEND_BUFFER_BYTES])
        except OSError:
            raise ClientGone from None

    def check_presence(self) -> None:
        """Notices, without sending, that a client with no more to say has left."""
        if self._is_readable(0):
            self.start_message()
            self._receive()

    def linger(self) -> None:
        """Closing with input unread resets the connection, which can destroy our last words."""
        self._deadline = monotonic() + _LINGER_SECONDS
        with suppress(OSError, ClientGone, Refusal):
            self._socket.shutdown(socket.SHUT_WR)
            while True:
                self._receive()

    def _is_readable(self, seconds: float) -> bool:
        return bool(select.select([self._socket], [], [], seconds)[0])

    def _receive(self) -> bytes:
        try:
            if (left := self._deadline - monotonic()) <= 0:
                raise TimeoutError
            self._socket.settimeout(left)
            data = self._socket.recv(_BLOCK_BYTES)
        except TimeoutError:
            raise Refusal(
                "timeout",
                f"no whole message came in {self._idle_seconds:g} s: "
                "send it sooner, or raise --idle-timeout",
            ) from None
        except OSError:
            raise ClientGone from None
        if not data:
            raise ClientGone
        return data
