"""Writes the files of --events and --captions while a speech passes by."""

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, BinaryIO

from edgetts.audio.chunk import Chunk
from edgetts.cli.say.outputs import speech, standard_output
from edgetts.events import Event, with_sentence_ends
from edgetts.files.atomic import AtomicFile
from edgetts.voice import Voice


@contextmanager
def timed_speech(
    text: str | Iterable[str], voice: Voice, options: Any, reading: dict[str, Any]
) -> Iterator[Iterable[Chunk]]:
    """Gives the speech's chunks. The files take their names only if the whole context succeeds."""
    with ExitStack() as stack:

        def opened(path: str) -> BinaryIO:
            return standard_output() if path == "-" else stack.enter_context(AtomicFile(path))

        captions = None
        if options.captions is not None:
            from edgetts.cli.say.captions import CaptionWriter

            is_webvtt = options.captions.lower().endswith((".vtt", ".webvtt"))
            captions = CaptionWriter(opened(options.captions), is_webvtt, reading["ssml"])
            text = captions.noting(text)
        chunks = speech(text, voice, options, reading, events=True)
        if captions:
            chunks = captions.following(chunks)
        if options.events is not None and options.output is not None:  # or the player writes them
            chunks = _logged(with_sentence_ends(chunks), opened(options.events))
        yield chunks


def event_line(event: Event, sample_rate: int) -> bytes:
    return json.dumps(event.as_dict(sample_rate)).encode() + b"\n"


def _logged(chunks: Iterable[Chunk], log: BinaryIO) -> Iterator[Chunk]:
    for chunk in chunks:
        log.writelines(event_line(event, chunk.sample_rate) for event in chunk.events)
        log.flush()
        yield chunk
