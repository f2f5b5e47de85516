"""Accepts connections for any number of protocols, and gives each a thread."""

import select
import signal
import socket
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Protocol

from edgetts.servers.connection import ClientGone, Connection
from edgetts.servers.refusal import Refusal, busy, logged_refusal
from edgetts.servers.service import Service

GRACE_SECONDS = 3.0
_RETRY_SECONDS = 0.05
_STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)


class Handler(Protocol):
    def serve(self, connection: Connection) -> None:
        """Answers one client until either side has finished."""

    def refusal_bytes(self, refusal: Refusal) -> bytes:
        """Returns what tells a client that it will not be served."""


class Server:
    def __init__(self, service: Service, handlers: Mapping[socket.socket, Handler]) -> None:
        self._service = service
        self._handlers = handlers
        self._clients: dict[socket.socket, threading.Thread] = {}
        self._alarm, self._alarm_button = socket.socketpair()
        self._alarm_button.setblocking(False)

    def run(self) -> None:
        """Serves until `stop`. Speeches under way then get a moment to finish."""
        for listener in self._handlers:
            listener.setblocking(False)
        watched = [self._alarm, *self._handlers]
        try:
            while True:
                for ready in select.select(watched, [], [])[0]:
                    if ready is not self._alarm:
                        self._accept(ready)
                    elif ready.recv(1)[0] in _STOP_SIGNALS:
                        return
        finally:
            for listener in self._handlers:
                listener.close()
            self._service.slots.wait_until_free(GRACE_SECONDS)
            self._dismiss_clients()

    def close(self) -> None:
        self._alarm.close()
        self._alarm_button.close()

    def stop(self) -> None:
        """Any thread may call it."""
        with suppress(OSError):
            self._alarm_button.send(bytes([signal.SIGTERM]))

    @contextmanager
    def stopped_by_signals(self) -> Iterator[None]:
        """A handler in Python may not run until `select` returns, so the signal itself wakes it."""
        with ExitStack() as restore:
            button = self._alarm_button.fileno()
            previous = signal.set_wakeup_fd(button, warn_on_full_buffer=False)
            restore.callback(signal.set_wakeup_fd, previous)
            for number in _STOP_SIGNALS:
                restore.callback(signal.signal, number, signal.signal(number, lambda *_: None))
            yield

    def _accept(self, listener: socket.socket) -> None:
        try:
            client, _ = listener.accept()
        except OSError:  # it left already, or descriptors ran out
            time.sleep(_RETRY_SECONDS)
            return
        handler, most = self._handlers[listener], self._service.limits.connections
        if len(self._clients) < most:
            thread = threading.Thread(target=self._serve, args=(client, handler), daemon=True)
            self._clients[client] = thread
            try:
                return thread.start()
            except RuntimeError:  # the system allows no more threads
                del self._clients[client]
        with client, suppress(OSError):
            client.setblocking(False)
            client.send(handler.refusal_bytes(logged_refusal(busy(f"{most} connections"))))
            client.recv(self._service.limits.body_bytes)  # unread input would cause a reset

    def _serve(self, client: socket.socket, handler: Handler) -> None:
        try:
            with client, suppress(ClientGone):
                connection = Connection(client, self._service.limits.idle_seconds)
                handler.serve(connection)
                connection.linger()
        finally:
            del self._clients[client]

    def _dismiss_clients(self) -> None:
        clients = self._clients.copy()
        for client in clients:
            with suppress(OSError):
                client.shutdown(socket.SHUT_RDWR)
        deadline = time.monotonic() + GRACE_SECONDS
        for thread in clients.values():
            thread.join(max(deadline - time.monotonic(), 0))
