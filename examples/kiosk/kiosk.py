"""A ticket machine: a page of buttons, announcements by priority, captions and a night volume."""

import argparse
import json
from datetime import datetime
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import edgetts

PAGE = Path(__file__).with_name("index.html")
DAY_HOURS, NIGHT_VOLUME = range(7, 22), 0.3
ANNOUNCEMENTS = {
    "help": ("Choose where you are going. Then pay by card. A single is $2.80.", {"resume": True}),
    "thanks": ("Thank you. Please take your ticket.", {"expires": 5}),
    "delay": ("The 9:15 train is 10 minutes late.", {"priority": 1, "resume": True}),
    "alarm": ("Fire. Leave the station now.", {"priority": 2}),
}


class Announcer:
    def __init__(self, voice: edgetts.Voice) -> None:
        self.caption = ""
        self._voice = voice
        self._captioned = ""

    def announce(self, name: str) -> None:
        text, rules = ANNOUNCEMENTS[name]
        # With its name as its key, a button that is pressed twice is not heard twice.
        self._voice.play(
            text,
            key=name,
            wait=False,
            on_event=partial(self._show, name, text),
            on_end=partial(self._clear, name),
            **rules,
        )

    def follow_clock(self) -> None:
        self._voice.player.volume = 1 if datetime.now().hour in DAY_HOURS else NIGHT_VOLUME

    def _show(self, name: str, text: str, event: edgetts.Event) -> None:
        if event.kind == "sentence":
            self._captioned, self.caption = name, text[event.start : event.end]

    def _clear(self, name: str, speech: edgetts.Speech) -> None:
        if name == self._captioned:
            self.caption = ""
        print(name, speech.error or speech.outcome, flush=True)


class Kiosk(ThreadingHTTPServer):
    def __init__(self, port: int, announcer: Announcer) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.announcer = announcer
        self.origin = f"http://127.0.0.1:{self.server_port}"

    def service_actions(self) -> None:
        self.announcer.follow_clock()


class Handler(BaseHTTPRequestHandler):
    server: Kiosk

    def do_GET(self) -> None:
        if self.path == "/":
            self._reply("text/html; charset=utf-8", PAGE.read_bytes())
        elif self.path == "/caption":
            self._reply("application/json", json.dumps(self.server.announcer.caption).encode())
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        name = self.path.removeprefix("/announce/")
        if self.headers.get("Origin", self.server.origin) != self.server.origin:
            self.send_error(HTTPStatus.FORBIDDEN, "Only the kiosk's own page may announce")
        elif name not in ANNOUNCEMENTS:
            self.send_error(HTTPStatus.NOT_FOUND)
        else:
            self.server.announcer.announce(name)
            self._reply("text/plain", b"")

    def log_message(self, *_: object) -> None:
        """The page asks for its caption several times a second."""

    def _reply(self, content_type: str, body: bytes) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", content_type)
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        self.wfile.write(body)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=8080)
    port = parser.parse_args().port
    with edgetts.Voice() as voice, Kiosk(port, Announcer(voice)) as kiosk:
        print(f"open {kiosk.origin}", flush=True)
        kiosk.serve_forever()


if __name__ == "__main__":
    main()
