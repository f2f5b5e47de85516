"""The part of `edgetts say` that plays, kept apart so that writing a file never imports it."""

from __future__ import annotations

import sys

from edgetts.audio.playback.player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, BinaryIO

    from edgetts.audio.chunk import Chunk
    from edgetts.events import Event
    from edgetts.voice import Voice


def play(chunks: Iterable[Chunk], voice: Voice, options: Any) -> None:
    player = Player(
        device=options.device,
        lead_in_ms=options.lead_in,
        keep_alive_seconds=options.keep_alive,
        profile=voice.profile,
    )
    sample_rate = options.sample_rate or voice.sample_rate
    if options.events is None:
        with player:
            player.play(chunks)
        return
    # Written in place, so that another program can follow the file while it is heard.
    to_stdout = options.events == "-"
    path = sys.stdout.fileno() if to_stdout else options.events
    with open(path, "wb", buffering=0, closefd=not to_stdout) as log, player:
        player.play(chunks, on_event=_event_writer(log, sample_rate))


def _event_writer(log: BinaryIO, sample_rate: int) -> Callable[[Event], object]:
    import json

    return lambda event: log.write(json.dumps(event.as_dict(sample_rate)).encode() + b"\n")
