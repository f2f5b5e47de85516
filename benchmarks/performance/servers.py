"""Loads `edgetts serve` on loopback with good, malformed and abandoned requests.

It starts its own server, and fails if a good request gets the wrong audio, a bad one is not
refused, a slot is not freed, or memory or descriptors grow. It needs Linux, and the
wyoming and serve extras.
"""

import argparse
import http.client
import io
import json
import os
import random
import socket
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from functools import partial

import av
from wyoming.event import read_event

import edgetts

HOST = "127.0.0.1"
TEXTS = (
    "The kitchen light is on.",
    "Your timer for 10 minutes is done.",
    "The next train leaves from platform 4 at 9:15.",
    "Would you like a ticket?",
    "It is 21 degrees outside. Rain is expected this evening.",
    "Thank you.",
)
PERSONAS = ("plain", "plain", "plain", "deep")
LONG_TEXT = " ".join(TEXTS * 10)
MALFORMED = (
    b"\x00\xff nonsense\r\n\r\n",
    b"POST /v1/audio/speech HTTP/1.1\r\nContent-Length: 5\r\n\r\n{oops",
    b"POST /v1/audio/speech HTTP/1.1\r\nContent-Length: 999999999\r\n\r\n",
    b"GET /api/speech?text=Hi&voice=../a.voice HTTP/1.1\r\n\r\n",
    b"GET /api/speech?text=%3Cs%3E&ssml=1 HTTP/1.1\r\n\r\n",
    b'{"type": "synthesize", "data_length": 999999999}\n',
)
OPENAI_RATE = 24_000
ROUNDS = 5
AUDIBLE = 0.02  # of full scale
LATEST_FIRST_SOUND = 0.2  # of an answer's time
TIMED_REQUESTS = 48
TIMEOUT_SECONDS = 60
MOST_SECONDS = 1800
ALLOWED_GROWTH_KB = 4096


class Client:
    """Each `by_` method yields audio as it arrives."""

    def __init__(self, http_port: int, wyoming_port: int) -> None:
        self.http_port, self.wyoming_port = http_port, wyoming_port
        self.routes = (self.by_http, self.by_openai, self.by_wyoming)
        with edgetts.load() as voice:
            self.expected = {
                (text, persona, rate): voice.synthesize(text, persona=persona, sample_rate=rate)
                for text in TEXTS
                for persona in set(PERSONAS)
                for rate in (None, OPENAI_RATE)
            }

    def by_http(self, text: str, persona: str) -> Iterator[bytes]:
        return self.fetch("/api/speech", {"text": text, "voice": persona, "format": "pcm"})

    def by_openai(self, text: str, persona: str) -> Iterator[bytes]:
        fields = {"input": text, "voice": persona, "response_format": "pcm"}
        return self.fetch("/v1/audio/speech", fields)

    def by_wyoming(self, text: str, persona: str) -> Iterator[bytes]:
        request = {"type": "synthesize", "data": {"text": text, "voice": {"name": persona}}}
        with connect(self.wyoming_port) as client, client.makefile("rb") as answer:
            client.sendall(json.dumps(request).encode() + b"\n")
            while (event := read_event(answer)) and event.type != "audio-stop":
                if event.payload:
                    yield event.payload

    def fetch(self, path: str, fields: dict[str, str] | None = None) -> Iterator[bytes]:
        with closing(http.client.HTTPConnection(HOST, self.http_port, TIMEOUT_SECONDS)) as link:
            method, body = ("POST", json.dumps(fields).encode()) if fields else ("GET", None)
            link.request(method, path, body, {"Content-Type": "application/json"})
            with link.getresponse() as response:
                yield from iter(response.read1, b"")

    def act(self, deadline: float, seed: int) -> str:
        """Makes one request, and returns its outcome. Failures are in capitals."""
        if time.monotonic() > deadline:
            return "OUT OF TIME"
        chance = random.Random(seed)
        action = chance.choices((self.good, self.malformed, self.abandoned), (8, 1, 1))[0]
        try:
            return action(chance)
        except (OSError, http.client.HTTPException) as error:
            return f"FAILED WITH {type(error).__name__.upper()}"

    def good(self, chance: random.Random) -> str:
        route, text, persona = map(chance.choice, (self.routes, TEXTS, PERSONAS))
        expected = self.expected[text, persona, OPENAI_RATE if route == self.by_openai else None]
        return "right audio" if b"".join(route(text, persona)) == bytes(expected) else "WRONG AUDIO"

    def malformed(self, chance: random.Random) -> str:
        port = chance.choice((self.http_port, self.wyoming_port))
        with connect(port) as client, client.makefile("rb") as answer:
            client.sendall(chance.choice(MALFORMED))
            first = answer.readline()
        return (
            "refused" if first.startswith(b"HTTP/1.1 4") or b'"error"' in first else "NOT REFUSED"
        )

    def abandoned(self, chance: random.Random) -> str:
        if chance.random() < 0.3:
            with connect(self.http_port) as client:
                client.sendall(b"POST /v1/audio/speech HTTP/1.1\r\nContent-Length: 99\r\n\r\n{")
        else:
            next(chance.choice(self.routes)(LONG_TEXT, "plain"), None)
        return "abandoned"

    def is_idle(self) -> bool:
        for _ in range(10 * TIMEOUT_SECONDS):
            time.sleep(0.1)
            if not json.loads(b"".join(self.fetch("/health")))["speaking"]:
                return True
        return False


def connect(port: int) -> socket.socket:
    return socket.create_connection((HOST, port), TIMEOUT_SECONDS)


def first_audio_ms(route: Callable[[str, str], Iterator[bytes]]) -> list[float]:
    times = []
    for number in range(TIMED_REQUESTS):
        started = time.perf_counter()
        audio = route(TEXTS[number % len(TEXTS)], "plain")
        next(audio)
        times.append(1000 * (time.perf_counter() - started))
        b"".join(audio)
    return times


def first_sound_share(client: Client, name: str) -> float:
    """Returns the share of a long answer's time that passed before any of it could be heard."""
    started = time.perf_counter()
    pieces = client.fetch("/v1/audio/speech", {"input": LONG_TEXT, "response_format": name})
    arrivals = [(time.perf_counter() - started, piece) for piece in pieces]
    received = b""
    for seconds, piece in arrivals:
        received += piece
        with suppress(av.FFmpegError), av.open(io.BytesIO(received)) as file:
            if any(abs(frame.to_ndarray()).max() > AUDIBLE for frame in file.decode(audio=0)):
                return seconds / arrivals[-1][0]
    return 1.0


def usage(pid: int) -> tuple[int, int]:
    """Returns resident kilobytes and open descriptors."""
    time.sleep(0.2)  # for the last connections to close
    with open(f"/proc/{pid}/status") as status:
        return int(status.read().split("VmRSS:")[1].split()[0]), len(os.listdir(f"/proc/{pid}/fd"))


def measure(client: Client, pid: int, requests: int, clients: int) -> list[str]:
    """Prints the figures, and returns the failures."""
    print(f"idle: {usage(pid)[0] / 1000:.1f} MB")
    for route in client.routes:
        times = first_audio_ms(route)
        print(
            f"first audio, one client, {route.__name__.replace('_', ' ')}: "
            f"median {statistics.median(times):.1f} ms, worst {max(times):.1f} ms"
        )
    outcomes: Counter[str] = Counter()
    for name in ("mp3", "opus"):
        share = statistics.median(first_sound_share(client, name) for _ in range(3))
        print(f"first sound of a long {name}: after {share:.1%} of the answer's time")
        if share > LATEST_FIRST_SOUND:
            outcomes[f"{name.upper()} WAS NOT STREAMED"] += 1
    usages = []
    started = time.monotonic()
    act = partial(client.act, started + MOST_SECONDS)
    with ThreadPoolExecutor(clients) as pool:
        for number in range(ROUNDS):
            outcomes.update(pool.map(act, range(number, requests, ROUNDS)))
            if not client.is_idle():
                outcomes["A SLOT WAS NOT FREED"] += 1
            usages.append(usage(pid))
            kilobytes, descriptors = usages[-1]
            print(f"after {outcomes.total()}: {kilobytes / 1000:.1f} MB, {descriptors} descriptors")
    print(f"{dict(outcomes)} from {clients} clients in {time.monotonic() - started:.0f} s")
    # The first round makes an arena for each client.
    if usages[-1][0] - usages[1][0] > ALLOWED_GROWTH_KB or usages[-1][1] > usages[1][1]:
        outcomes["MEMORY OR DESCRIPTORS GREW"] += 1
    return [outcome for outcome in outcomes if outcome.isupper()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=5000)
    parser.add_argument("--clients", type=int, default=16)
    parser.add_argument("--log", action="store_true", help="show the server's log")
    options = parser.parse_args()
    command = [sys.executable, "-m", "edgetts", "serve"]
    command += ["--http", f"{HOST}:0", "--wyoming", f"tcp://{HOST}:0"]
    environment = {name: value for name, value in os.environ.items() if name != "EDGETTS_TOKEN"}
    # Its log would fill the screen with the refusals that are asked for.
    output = {"stdout": subprocess.PIPE, "stderr": None if options.log else subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, env=environment, **output) as server:
        try:
            assert server.stdout
            ports = [int(server.stdout.readline().rpartition(":")[2]) for _ in range(2)]
            failures = measure(Client(*ports), server.pid, options.requests, options.clients)
        finally:
            server.terminate()
    if server.returncode:
        failures.append(f"the server ended with {server.returncode}")
    sys.exit(", ".join(failures) or None)


if __name__ == "__main__":
    main()
