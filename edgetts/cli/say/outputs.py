"""Settles where `edgetts say` writes, and in what format, before any speech is made."""

from __future__ import annotations

import os
import sys

from edgetts.audio import files
from edgetts.audio.formats.names import choose_format
from edgetts.errors import OptionError
from edgetts.files.clashes import refuse_clashes
from edgetts.text.items import Recording

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, BinaryIO

    from edgetts.audio.chunk import Chunk
    from edgetts.files.clashes import Place
    from edgetts.voice import Voice

_STDIN, _STDOUT = 0, 1


def settle(voice: Voice, options: Any) -> None:
    """Refuses flags that contradict each other, and fills in `output`, `format` and the rate."""
    if options.output_dir is not None:
        if singles := [flag for flag, _ in _outputs(options)] + ["--play"] * options.play:
            flag = singles[0].split()[0]
            raise OptionError(f"{flag} is for one speech, and --output-dir for many: choose one")
    elif options.even_loudness:
        raise OptionError("--even-loudness evens the files of --output-dir: give that too")
    elif options.output is None and (options.raw or options.format is not None):
        options.output = "-"
    options.format = choose_format(options.output or "", options.format, options.raw)
    if options.sample_rate is None and options.format.endswith("law"):
        from edgetts.audio.formats import g711

        options.sample_rate = g711.SAMPLE_RATE
    elif options.sample_rate is None:
        options.sample_rate = voice.sample_rate


def check_printing(voice: Voice, options: Any) -> None:
    standard_output()
    refuse_clashes(inputs(voice, options), [("standard output", _STDOUT)])


def check_places(
    text: str | Iterator[str], voice: Voice, options: Any, reading: dict[str, Any]
) -> str | Iterator[str]:
    """Refuses an output that is an input or another output. Returns the text, still to be read."""
    places, read = _outputs(options), inputs(voice, options)
    if may_be_recordings(places, reading):
        text = "".join(text)
        read += recordings(text, voice, reading)
    refuse_clashes(read, places)
    return text


def inputs(voice: Voice, options: Any) -> list[Place]:
    places: list[Place] = [(f"the voice {voice.path}", voice.path)]
    if not options.text:
        is_stdin = options.file in (None, "-")
        places.append(("the input", _STDIN) if is_stdin else (f"-f {options.file}", options.file))
    for name in ("profile", "lexicon", "personas"):
        path = getattr(options, name)
        if path and (name != "profile" or os.sep in path or path.endswith(".toml")):
            places.append((f"--{name} {path}", path))
    return places


def may_be_recordings(places: Iterable[Place], reading: dict[str, Any]) -> bool:
    """Whether markup could play a file that is about to be replaced. Only its text can tell."""
    if not (reading["ssml"] and "audio_folder" in reading):
        return False
    folder = os.path.join(os.path.realpath(reading["audio_folder"]), "")
    paths = (os.path.realpath(place) for _, place in places if not isinstance(place, int))
    return any(path.startswith(folder) and os.path.isfile(path) for path in paths)


def recordings(text: str, voice: Voice, reading: dict[str, Any]) -> list[Place]:
    import warnings

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # they come again when it is spoken
        paths = {item.path for item in voice.read(text, **reading) if isinstance(item, Recording)}
    return [(f"the recording {path}", path) for path in paths]


def speech(
    text: str | Iterable[str],
    voice: Voice,
    options: Any,
    reading: dict[str, Any],
    events: bool = False,
) -> Iterator[Chunk]:
    """Returns the speech as the output wants it. The voice's own rate spares an import."""
    rate = None if options.sample_rate == voice.sample_rate else options.sample_rate
    is_small = options.small_speaker or None  # without the flag, the profile decides
    return voice.stream(text, sample_rate=rate, events=events, small_speaker=is_small, **reading)


def write_audio(chunks: Iterable[Chunk], options: Any) -> None:
    if options.output != "-":
        files.save(chunks, options.output, options.sample_rate, format=options.format)
    elif standard_output().isatty():
        raise OptionError("audio would go to the terminal: redirect it, or give -o FILE")
    else:
        files.write(chunks, standard_output(), options.sample_rate, format=options.format)


def standard_output() -> BinaryIO:
    if sys.stdout is None:
        raise OptionError("standard output is closed: redirect it, or name a file")
    return sys.stdout.buffer


def _outputs(options: Any) -> list[Place]:
    given = (("-o", options.output), ("--events", options.events), ("--captions", options.captions))
    return [
        (f"{flag} {path}", _STDOUT if path == "-" else path)
        for flag, path in given
        if path is not None
    ]
