"""`edgetts-tools distill`."""

import argparse
import sys
from pathlib import Path

import soundfile

from edgetts.text.languages import plain_code
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.corpus import read_lines
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import language
from edgetts_tools.teachers.distill import distill
from edgetts_tools.teachers.kokoro.japanese import with_accents
from edgetts_tools.teachers.kokoro.silent_reading import read_silently
from edgetts_tools.teachers.kokoro.voice import STYLE_LENGTH, Kokoro
from edgetts_tools.teachers.piper import Piper
from edgetts_tools.teachers.spelling import Speller
from edgetts_tools.teachers.teacher import Teacher

_SLOWEST, _FASTEST = 0.5, 2.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("script", type=Path, metavar="SCRIPT", help="a text file with one sentence a line")
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the corpus to write")
    teacher = parser.add_mutually_exclusive_group(required=True).add_argument
    teacher("--kokoro", type=Path, metavar="STYLE", help="a .bin file, or a name such as af_heart")
    teacher("--piper", type=Path, metavar="VOICE", help="an .onnx file, or a Piper voice's name")
    add("--speed", type=float, default=1.0, help=f"{_SLOWEST} to {_FASTEST} (default: 1)")
    add("--model", type=Path, metavar="FILE", help="Kokoro's ONNX (default: from its hub)")
    add("--vocabulary", type=Path, metavar="FILE", help="Kokoro's tokens (default: from its hub)")
    add("--language", type=plain_code, metavar="CODE", help="default: the Piper voice's, or en")
    add("--lexicon", type=Path, metavar="FILE", help="how Kokoro should say unusual words")
    add(
        "--row",
        type=int,
        default=STYLE_LENGTH,
        metavar="N",
        help="read as Kokoro reads a line of N phonemes, or 0 for each line's own length "
        f"(default: {STYLE_LENGTH})",
    )
    add("--guess-accents", action="store_true", help="in Japanese, keep Kokoro's own pitch")
    add("--no-audio", action="store_true", help="keep only pauses and pitch, for phrasing")
    add("--jobs", type=int, metavar="N", help="lines to read at once (default: one a core)")
    add("--piper-program", default="piper", metavar="PATH", help="default: piper")


def run(options: argparse.Namespace) -> None:
    lines = read_lines(options.script)
    if options.jobs is not None and options.jobs < 1:
        raise BuildError(f"--jobs is {options.jobs}: give 1 or more")
    teacher = _teacher(options)
    code = options.language or (teacher.language if isinstance(teacher, Piper) else "en")
    if code:
        language(code)  # an unknown one should not wait for the build
    teacher.workers = options.jobs or teacher.workers
    if options.no_audio:
        if not isinstance(teacher, Kokoro) or code != "en":
            raise BuildError("--no-audio is for Kokoro in English: leave it out")
        count, seconds = read_silently(lines, teacher, options.output)
        print(f"{options.output}: {count} of {len(lines)} lines, {seconds / 60:.1f} minutes")
        return
    corpus = distill(lines, teacher, options.output, code)
    for skipped in corpus.rejected:
        line = lines[int(skipped.id.removeprefix("line")) - 1]
        print(f"Skipped {skipped.id} ({line[:40]}): {skipped.reason}", file=sys.stderr)
    minutes = sum(soundfile.info(clip.path).duration for clip in corpus.clips) / 60
    print(f"{options.output}: {len(corpus.clips)} of {len(lines)} lines, {minutes:.1f} minutes")


def _teacher(options: argparse.Namespace) -> Teacher:
    if not _SLOWEST <= options.speed <= _FASTEST:
        raise BuildError(f"--speed is {options.speed:g}: give {_SLOWEST} to {_FASTEST}")
    if options.kokoro:
        if options.row < 0:
            raise BuildError(f"--row is {options.row}: give 0 or more")
        files = options.kokoro, options.model, options.vocabulary
        lexicon = UserLexicon.load(options.lexicon) if options.lexicon else None
        speller = Speller(options.language or "en", lexicon)
        kokoro = Kokoro(*files, options.speed, speller, options.row)
        needs_accents = options.language == "ja" and not options.guess_accents
        return with_accents(kokoro) if needs_accents else kokoro
    if options.lexicon:
        raise BuildError("Piper reads no --lexicon: respell the words in the script")
    if options.model or options.vocabulary:
        raise BuildError("--model and --vocabulary are for Kokoro: leave them out with --piper")
    return Piper(options.piper, options.piper_program, options.speed)
