"""The part of `edgetts say` that plays, kept apart so that writing a file never imports it."""

from __future__ import annotations

import warnings

from edgetts.audio.chunk import Chunk
from edgetts.audio.playback.player import Player
from edgetts.cli.say.outputs import standard_output, write_audio
from edgetts.errors import AudioError, EdgeTTSWarning
from edgetts.files.descriptors import open_in_place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import IO, Any

    from edgetts.events import Event
    from edgetts.voice import Voice


def play(chunks: Iterable[Chunk], voice: Voice, options: Any) -> None:
    player = _player(voice, options)
    if options.events is None:
        with player:
            player.play(chunks)
        return
    from contextlib import nullcontext

    from edgetts.cli.say.timings import event_line

    def write_event(event: Event) -> None:
        log.write(event_line(event, options.sample_rate))
        log.flush()

    # Written in place, so that another program can follow the file while it is heard.
    path = options.events
    with nullcontext(standard_output()) if path == "-" else open_in_place(path) as log, player:
        player.play(chunks, on_event=write_event)


def write_and_play(chunks: Iterable[Chunk], voice: Voice, options: Any) -> None:
    """The file is what was asked for, so a machine that cannot play it only gets a warning."""
    from tempfile import TemporaryFile

    player = _player(voice, options)
    with TemporaryFile() as copy:
        write_audio(_copied(chunks, copy), options)
        copy.seek(0)
        blocks = iter(lambda: copy.read(options.sample_rate // 10 * 2), b"")
        try:
            with player:
                player.play(Chunk(block, options.sample_rate) for block in blocks)
        except AudioError as error:
            cause = str(error).rsplit("; ", 1)[0]  # its remedy is to write a file
            place = "on standard output" if options.output == "-" else f"in {options.output}"
            warnings.warn(f"{cause}; the speech is {place}", EdgeTTSWarning, stacklevel=1)


def _player(voice: Voice, options: Any) -> Player:
    return Player(
        device=options.device,
        lead_in_ms=options.lead_in,
        keep_alive_seconds=options.keep_alive,
        profile=voice.profile,
    )


def _copied(chunks: Iterable[Chunk], copy: IO[bytes]) -> Iterator[Chunk]:
    for chunk in chunks:
        copy.write(chunk)
        yield chunk
