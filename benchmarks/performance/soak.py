"""Plays many utterances, then opens and closes many voices, and fails on a leak.

Utterances are stopped, interrupted and resumed at random, with effects and music under them.
The output is a stand-in that takes audio at once. With --device, the open-close cycles use that
real output instead, in real time.
"""

import argparse
import gc
import os
import random
import sys
import tempfile
import threading
import time
import wave
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from unittest.mock import patch

import edgetts
from edgetts.audio.playback.sinks import routes
from edgetts.audio.playback.sinks.sink import Sink

TEXTS = ("Gate {}.", "Number {}, please.", "Is it {}?", "Thank you.", "Stand clear.")
KINDS = ("whole", "stopped at once", "stopped midway", "interrupted", "resumed")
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
        if (after_sound := InstantSink.after_sound) and any(data):
            after_sound()

    def close(self, *, drain: bool) -> None:
        os.close(self._descriptor)

    def _backlog(self) -> float:
        return 0.0


def write_sound(path: Path) -> Path:
    """Writes stereo at another rate than the voice's, so that every kernel of the mixer runs."""
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, 44100, 0, "NONE", ""))
        file.writeframes(random.Random(0).randbytes(4 * 8820))
    return path


def utter(voice: edgetts.Voice, sound: Path, chance: random.Random) -> str:
    """Plays one utterance. Whatever befalls it midway does so at a random block."""
    kind, player = chance.choice(KINDS), voice.player
    blocks_left = iter(range(chance.randrange(20), -1, -1))
    has_effect, has_music = chance.random() < 0.3, chance.random() < 0.3

    def after_sound() -> None:
        if next(blocks_left, None) != 0:
            return
        if has_effect:
            player.mix(sound)
        player.volume = chance.choice((0.3, 1, 2))
        if kind == "stopped midway":
            voice.stop()
        elif kind in ("interrupted", "resumed"):
            voice.play("No.", wait=False, priority=2, key="reply")
            voice.play("Late.", wait=False, priority=-1, expires=0)

    def on_event(event: edgetts.Event) -> None:
        # Music starts with the speech, or an output this fast would play a great deal of it.
        if has_music and not music:
            music.append(player.mix(sound, loop=True, volume=0.2))

    music: list[edgetts.Sound] = []
    InstantSink.after_sound = after_sound
    speech = voice.play(
        chance.choice(TEXTS).format(chance.randrange(100)),
        wait=False,
        urgent=chance.random() < 0.1,
        resume=kind == "resumed",
        on_event=on_event,
        on_end=lambda _: music and music[0].stop(),
    )
    if kind == "stopped at once":
        time.sleep(chance.random() / 1000)
        voice.stop()
    speech.wait()
    InstantSink.after_sound = None
    player.wait()
    return f"{kind}: {speech.outcome}"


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

    with (
        tempfile.TemporaryDirectory() as folder,
        patch.object(routes, "open_sink", InstantSink),
        edgetts.Voice(options.voice) as voice,
    ):
        sound = write_sound(Path(folder, "sound.wav"))
        is_flat = soak("utterances", options.utterances, partial(utter, voice, sound, chance))
    with patch.object(routes, "open_sink", routes.open_sink if options.device else InstantSink):
        cycle = partial(open_and_close, options.voice, options.device)
        is_flat &= soak("cycles", options.cycles, cycle)
    sys.exit(0 if is_flat else "memory or file descriptors grew")


if __name__ == "__main__":
    main()
