"""Speak text, or write it to a file."""

from __future__ import annotations

import gc
import os

from edgetts.audio.formats.names import EXTENSIONS
from edgetts.cli.options import Option
from edgetts.cli.say import outputs
from edgetts.cli.say.text_source import text_source
from edgetts.errors import ProfileError
from edgetts.settings.product import with_product_defaults
from edgetts.settings.profile import find_profile
from edgetts.text.items import Phrase
from edgetts.voice import LazyVoice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from edgetts.audio.chunk import Chunk
    from edgetts.text.items import Item
    from edgetts.voice import Voice

_FILE_CHUNK_MS = 500

# These two groups are also what `edgetts-tools bundle` can make a product's defaults.
CONTROL_OPTIONS = (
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
    Option("--speaker", "one of the voice's speakers", "NAME"),
    Option("--style", "one of the voice's styles", "NAME"),
)
FILE_OPTIONS = (
    Option("--personas", "your own personas", "FILE"),
    Option("--audio-folder", "let SSML play WAV files from this folder", "DIR"),
    Option("--lexicon", "your own pronunciations", "FILE"),
)
_READING_OPTIONS = (*CONTROL_OPTIONS, *FILE_OPTIONS, Option("--ssml", "obey SSML markup"))
OPTIONS = (
    Option("-f --file", "read the text, or subtitles, from a file", "FILE"),
    Option("--encoding", "the text's, as in windows-1250; default: a guess", "NAME"),
    Option("-o --output", "write a file, or - for standard output; default: play", "FILE"),
    Option("--play", "with -o, also play the speech if there is a speaker"),
    Option("--output-dir", "write a file for each line or id|text row", "DIR"),
    Option("--even-loudness", "make the files of --output-dir equally loud"),
    Option("--format", f"{', '.join(EXTENSIONS)}; default: by the extension, or wav", "NAME"),
    Option("--raw", "write mono 16-bit little-endian samples without a header"),
    Option(
        "--sample-rate", "resample the output; default: the voice's, or 8000 for G.711", "HZ", int
    ),
    Option("-v --voice", "an installed voice or a pack", "NAME|PATH"),
    Option("--profile", "a firmware profile; default: this board's", "NAME|PATH"),
    Option("--device", "an output from `edgetts devices`", "NAME"),
    Option("--lead-in", "silence to play first, for outputs that wake slowly", "MS", int),
    Option("--keep-alive", "hold the output open this long for more text", "SECONDS", float),
    Option("--small-speaker", "louder and clearer on a tiny loudspeaker"),
    *_READING_OPTIONS,
    Option("--events", "write timing events as JSON lines, or - for standard output", "FILE"),
    Option("--captions", "write SubRip captions, or WebVTT if the name ends in .vtt", "FILE"),
    Option("--words", "print the words that would be spoken, and make no sound"),
    Option("--phones", "print the phones that would be spoken, and make no sound"),
)


def run(options: Any) -> None:
    given = ((option.name, getattr(options, option.name)) for option in _READING_OPTIONS)
    reading = with_product_defaults({name: value for name, value in given if value is not None})
    if options.voice is None and "persona" in reading:
        from edgetts.settings.personas import voice_of

        options.voice = voice_of(reading)
    voice = _voice(options)
    # Modules and the voice live to the end, so the collector need not walk them.
    gc.freeze()
    gc.enable()
    text = text_source(options.text, options.file, options.encoding)
    if options.words or options.phones:
        outputs.check_printing(voice, options)
        _print_phrases(voice.read(text, **reading), options.words, options.phones)
        return

    outputs.settle(voice, options)
    if options.output_dir is not None:
        from edgetts.cli.say.prompt_folder import write_prompts

        write_prompts(text, voice, options, reading)
        return
    text = outputs.check_places(text, voice, options, reading)
    if options.events is None and options.captions is None:
        _deliver(outputs.speech(text, voice, options, reading), voice, options)
    else:
        from edgetts.cli.say.timings import timed_speech

        with timed_speech(text, voice, options, reading) as timed:
            _deliver(timed, voice, options)


def _voice(options: Any) -> Voice:
    """Nobody waits for a file's first chunk, and each chunk costs some work in Python."""
    profile, path = find_profile(options.profile), options.output
    is_file = path not in (None, "-") and (os.path.isfile(path) or not os.path.exists(path))
    if (is_file or options.output_dir) and not options.play and profile.chunk_ms < _FILE_CHUNK_MS:
        try:
            return LazyVoice(options.voice, profile=profile.changed(chunk_ms=_FILE_CHUNK_MS))
        except ProfileError:  # its arena is too small for that
            pass
    return LazyVoice(options.voice, profile=profile)


def _deliver(chunks: Iterable[Chunk], voice: Voice, options: Any) -> None:
    if options.output is not None and not options.play:
        outputs.write_audio(chunks, options)
        return
    from edgetts.cli.say import playing

    if options.output is None:
        playing.play(chunks, voice, options)
    else:
        playing.write_and_play(chunks, voice, options)


def _print_phrases(items: Iterable[Item], words: bool, phones: bool) -> None:
    """Prints a line for each phrase. With phones, a bar stands between words."""
    for item in items:
        if isinstance(item, Phrase):
            if words:
                print(" ".join(word.text for word in item.words), flush=True)
            if phones:
                print(" | ".join(" ".join(word.phones) for word in item.words), flush=True)
