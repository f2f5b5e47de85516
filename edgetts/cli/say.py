"""Speak text, or write it to a WAV file."""

from __future__ import annotations

import gc
import sys

from edgetts.audio import files
from edgetts.cli.options import Option
from edgetts.cli.text_source import text_source
from edgetts.errors import OptionError
from edgetts.files.atomic import AtomicFile
from edgetts.text.items import Phrase
from edgetts.voice import Voice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, BinaryIO

    from edgetts.audio.chunk import Chunk
    from edgetts.text.items import Item

_READING_OPTIONS = (
    Option("--rate", "speed, 0.5 to 3", "FACTOR", float),
    Option("--pitch", "-12 to 12", "SEMITONES", float),
    Option("--pitch-range", "0 (monotone) to 3", "FACTOR", float),
    Option("--volume", "0 to 2", "FACTOR", float),
    Option("--tension", "-1 (lax) to 1 (tense)", "AMOUNT", float),
    Option("--breathiness", "0 to 10 (a whisper); default: 1", "FACTOR", float),
    Option(
        "--timbre", "move the formants, as in large, 1.15 or 500:600,1500:1650", "NAME|FACTOR|NODES"
    ),
    Option("--persona", "a bundle of settings from `edgetts voices --personas`", "NAME"),
    Option("--personas", "your own personas", "FILE"),
    Option("--speaker", "one of the voice's speakers", "NAME"),
    Option("--style", "one of the voice's styles", "NAME"),
    Option("--ssml", "obey SSML markup"),
    Option("--audio-folder", "let SSML play WAV files from this folder", "DIR"),
    Option("--lexicon", "your own pronunciations", "FILE"),
)
OPTIONS = (
    Option("-f --file", "read the text from a file", "FILE"),
    Option("-o --output", "write a WAV file, or - for standard output; default: play", "FILE"),
    Option("--raw", "write mono 16-bit little-endian samples without a header"),
    Option("--sample-rate", "resample the output", "HZ", int),
    Option("-v --voice", "an installed voice or a pack", "NAME|PATH"),
    Option("--profile", "a firmware profile; default: this board's", "NAME|PATH"),
    Option("--device", "an output from `edgetts devices`", "NAME"),
    Option("--lead-in", "silence to play first, for outputs that wake slowly", "MS", int),
    Option("--keep-alive", "hold the output open this long for more text", "SECONDS", float),
    *_READING_OPTIONS,
    Option("--events", "write timing events as JSON lines, or - for standard output", "FILE"),
    Option("--words", "print the words that would be spoken, and make no sound"),
    Option("--phones", "print the phones that would be spoken, and make no sound"),
)


def run(options: Any) -> None:
    # Modules live to the end, so the collector need not walk them, least of all on exit.
    gc.freeze()
    voice = Voice(options.voice, profile=options.profile)
    text = text_source(options.text, options.file)
    given = ((option.name, getattr(options, option.name)) for option in _READING_OPTIONS)
    reading = {name: value for name, value in given if value is not None}
    if options.words or options.phones:
        _print_phrases(voice.read(text, **reading), options.words, options.phones)
        return

    if options.raw and options.output is None:
        options.output = "-"
    if options.events is not None and options.events == options.output:
        raise OptionError("-o and --events name the same place: give them different ones")
    chunks = voice.stream(
        text, sample_rate=options.sample_rate, events=options.events is not None, **reading
    )
    if options.output is None:
        from edgetts.cli.playing import play

        play(chunks, voice, options)
    elif options.events is None:
        _deliver(chunks, voice, options)
    elif options.events == "-":
        _deliver(_logged(chunks, sys.stdout.buffer), voice, options)
    else:
        with AtomicFile(options.events) as log:
            _deliver(_logged(chunks, log), voice, options)


def _deliver(chunks: Iterable[Chunk], voice: Voice, options: Any) -> None:
    sample_rate = options.sample_rate or voice.sample_rate
    if options.output != "-":
        files.save(chunks, options.output, sample_rate, raw=options.raw)
    elif sys.stdout.isatty():
        raise OptionError("audio would go to the terminal: redirect it, or give -o FILE")
    else:
        files.write(chunks, sys.stdout.buffer, sample_rate, raw=options.raw)


def _logged(chunks: Iterable[Chunk], log: BinaryIO) -> Iterator[Chunk]:
    import json

    for chunk in chunks:
        for event in chunk.events:
            log.write(json.dumps(event.as_dict(chunk.sample_rate)).encode() + b"\n")
        log.flush()
        yield chunk


def _print_phrases(items: Iterable[Item], words: bool, phones: bool) -> None:
    """Prints a line for each phrase. With phones, a bar stands between words."""
    for item in items:
        if isinstance(item, Phrase):
            if words:
                print(" ".join(word.text for word in item.words), flush=True)
            if phones:
                print(" | ".join(" ".join(word.phones) for word in item.words), flush=True)
