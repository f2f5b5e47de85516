"""`edgetts say --output-dir`: a file for each prompt."""

import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from edgetts.audio import files
from edgetts.audio.chunk import Chunk
from edgetts.audio.formats.names import EXTENSIONS
from edgetts.cli.failures import tell
from edgetts.cli.say import loudness, outputs
from edgetts.cli.say.prompt_list import Prompt, read_prompts
from edgetts.errors import EdgeTTSWarning, OptionError, TextError
from edgetts.files.clashes import refuse_clashes
from edgetts.voice import Voice


def write_prompts(
    text: str | Iterable[str], voice: Voice, options: Any, reading: dict[str, Any]
) -> None:
    folder, extension = options.output_dir, EXTENSIONS[options.format][0]
    prompts = read_prompts(text, extension, (options.file or "").lower().endswith(".csv"))
    paths = [os.path.join(folder, prompt.id + extension) for prompt in prompts]
    _check_places(prompts, paths, voice, options, reading)

    def speech(prompt: Prompt) -> Iterator[Chunk]:
        return _naming_trouble(outputs.speech(prompt.text, voice, options, reading), prompt)

    gains = [1.0] * len(prompts)
    if options.even_loudness:  # speaking twice costs less than keeping every speech
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            levels = [loudness.measure(speech(each)) for each in _counted(prompts, "Measured")]
        gains = loudness.even_gains(levels)
    speech(prompts[0])  # a wrong option fails here, before the folder is made
    os.makedirs(folder, exist_ok=True)
    for prompt, path, gain in zip(_counted(prompts, "Wrote"), paths, gains, strict=True):
        chunks = loudness.scaled(speech(prompt), gain)
        files.save(chunks, path, options.sample_rate, format=options.format)


def _check_places(
    prompts: list[Prompt], paths: list[str], voice: Voice, options: Any, reading: dict[str, Any]
) -> None:
    folder = options.output_dir
    if not folder or (os.path.exists(folder) and not os.path.isdir(folder)):
        raise OptionError(f"--output-dir {folder!r} is not a folder: name one, new or old")
    real_folder = os.path.realpath(folder)
    for path in paths:
        if os.path.islink(path) and os.path.dirname(os.path.realpath(path)) != real_folder:
            raise OptionError(f"{path} is a link that leaves the folder: remove it")
    places, read = [(path, path) for path in paths], outputs.inputs(voice, options)
    if outputs.may_be_recordings(places, reading):
        read += (each for _, text in prompts for each in outputs.recordings(text, voice, reading))
    refuse_clashes(read, places)


def _naming_trouble(chunks: Iterable[Chunk], prompt: Prompt) -> Iterator[Chunk]:
    """Passes a speech on. Its errors and warnings gain the prompt's id."""
    is_silent = True
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", EdgeTTSWarning)
            for chunk in chunks:
                is_silent = is_silent and not any(chunk)
                yield chunk
    except TextError as error:
        raise TextError(f"{prompt.id}: {error}") from None
    messages = [str(warning.message) for warning in caught]
    if is_silent:
        messages.append(f"{prompt.text[:40]!r} gives no speech, so its file is silent")
    for message in messages:
        warnings.warn(f"{prompt.id}: {message}", EdgeTTSWarning, stacklevel=1)


def _counted(prompts: Sequence[Prompt], verb: str) -> Iterator[Prompt]:
    """Shows progress: every prompt on a terminal, and every tenth of them in a log."""
    step = 1 if sys.stderr.isatty() else -(-len(prompts) // 10)
    for done, prompt in enumerate(prompts, 1):
        yield prompt
        if done % step == 0 or done == len(prompts):
            tell(f"{verb} {done} of {len(prompts)}: {prompt.id}")
