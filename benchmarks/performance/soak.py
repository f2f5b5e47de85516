"""Plays many utterances with random stops, then opens and closes many voices, and fails on a leak.

The output is a stand-in that takes audio at once. With --device, the open-close cycles use that
real output instead, in real time.
"""

import argparse
import gc
import os
import random
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from unittest.mock import patch

import edgetts
from edgetts.audio.playback.sinks import routes
from edgetts.audio.playback.sinks.sink import Sink

TEXTS = ("Gate {}.", "Number {}, please.", "Is it {}?", "Thank you.", "Stand clear.")
ROWS = 5
ALLOWED_GROWTH_KB = 1024


class InstantSink(Sink):
    # A stop from any other thread would mostly come too late for an output this fast.
    after_sound: Callable[[], None] | None = None

    def __init__(self, device: str, rate: int, buffer_seconds: float) -> None:
        super().__init__("instant", rate, 1, buffer_seconds)
        self._descriptor = os.open(os.devnull, os.O_WRONLY)  # so that an unclosed sink shows

    def write(self, data: bytes) -> None:
        os.write(self._descriptor, data)
        if InstantSink.after_sound and any(data):
            InstantSink.after_sound()

    def close(self, *, drain: bool) -> None:
        os.close(self._descriptor)

    def _backlog(self) -> float:
        return 0.0


def utter(voice: edgetts.Voice, chance: random.Random) -> str:
    """Plays one utterance, and for half of them stops: just after starting, or at some block."""
    kind = chance.choice(("whole", "whole", "at once", "midway"))
    blocks_left = iter(range(chance.randrange(20), -1, -1))

    def after_sound() -> None:
        if kind == "midway" and next(blocks_left, None) == 0:
            voice.stop()

    InstantSink.after_sound = after_sound
    text = chance.choice(TEXTS).format(chance.randrange(100))
    speech = voice.play(text, wait=False, urgent=chance.random() < 0.1, on_event=repr)
    if kind == "at once":
        time.sleep(chance.random() / 1000)
        voice.stop()
    speech.wait()
    return str(speech.outcome)


def open_and_close(voice_name: str | None, device: str | None) -> str:
    with edgetts.Player(device=device) as player, edgetts.Voice(voice_name, player=player) as voice:
        return str(voice.play("Hi.").outcome)


def usage() -> tuple[int, int, int]:
    """Returns resident kilobytes, file descriptors and mappings, once playback has wound down."""
    for thread in threading.enumerate():
        if thread is not threading.current_thread():
            thread.join(10)
            if thread.is_alive():
                sys.exit(f"the thread {thread.name!r} never ended")
    gc.collect()
    with open("/proc/self/status") as status, open("/proc/self/maps") as maps:
        resident = int(status.read().split("VmRSS:")[1].split()[0])
        return resident, len(os.listdir("/proc/self/fd")), len(maps.readlines())


def soak(title: str, count: int, step: Callable[[], str]) -> bool:
    """Returns whether use stayed flat after the first row, which fills caches and pages."""
    print(f"{title:>12} {'resident kB':>12} {'descriptors':>12} {'mappings':>12}")
    outcomes: Counter[str] = Counter()
    rows = []
    for _ in range(ROWS):
        outcomes.update(step() for _ in range(count // ROWS))
        rows.append(usage())
        print(*(f"{figure:>12}" for figure in (outcomes.total(), *rows[-1])), flush=True)
    print(dict(outcomes))
    return rows[-1][0] - rows[0][0] <= ALLOWED_GROWTH_KB and rows[-1][1] <= rows[0][1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--voice")
    parser.add_argument("--device")
    parser.add_argument("--utterances", type=int, default=10_000)
    parser.add_argument("--cycles", type=int, default=1_000)
    options = parser.parse_args()
    chance = random.Random(0)

    with patch.object(routes, "open_sink", InstantSink), edgetts.Voice(options.voice) as voice:
        is_flat = soak("utterances", options.utterances, partial(utter, voice, chance))
    InstantSink.after_sound = None
    with patch.object(routes, "open_sink", routes.open_sink if options.device else InstantSink):
        cycle = partial(open_and_close, options.voice, options.device)
        is_flat &= soak("cycles", options.cycles, cycle)
    sys.exit(0 if is_flat else "memory or file descriptors grew")


if __name__ == "__main__":
    main()
