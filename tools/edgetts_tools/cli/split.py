"""`edgetts-tools split`."""

import argparse
from pathlib import Path

from edgetts.text.languages import plain_code
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import note
from edgetts_tools.recording.lines import Pronouncer
from edgetts_tools.recording.loudness import FRAMES_A_SECOND
from edgetts_tools.recording.splitting.omissions import lines_left_out, sound_left_out
from edgetts_tools.recording.splitting.saving import LEFT_OUT, save, scratch_in
from edgetts_tools.recording.splitting.source import Source
from edgetts_tools.recording.splitting.split import Split, split

_TEXT_SUFFIXES = (".txt", ".text", ".md", ".csv")
_MOST_TEXT_BYTES = 4_000_000
_MOST_SHOWN = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("audio", type=Path, nargs="+", metavar="AUDIO", help="recordings, in the order made")
    add("text", type=Path, metavar="TEXT", help="what was read; several .txt files are joined")
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the corpus to write")
    add("--language", type=plain_code, default="en", metavar="CODE", help="default: en")
    add("--lexicon", type=Path, metavar="FILE", help="how the text's unusual names are said")


def run(options: argparse.Namespace) -> None:
    files = list(dict.fromkeys([*options.audio, options.text]))
    texts = [path for path in files if path.suffix.lower() in _TEXT_SUFFIXES] or [options.text]
    sources = [Source(path) for path in files if path not in texts]
    if not sources:
        raise BuildError("no recording is named: give the audio, and then its text")
    names = " and ".join(map(str, texts))
    if sum(path.stat().st_size for path in texts) > _MOST_TEXT_BYTES:
        raise BuildError(
            f"{names} is over {_MOST_TEXT_BYTES:,} bytes: name the text that was read, last"
        )
    pronouncer = Pronouncer(options.language, options.lexicon and UserLexicon.load(options.lexicon))
    lines = [line for path in texts for line in pronouncer.lines_of_prose(path)]
    if not lines:
        raise BuildError(f"{names} holds nothing to say: name the text that was read")
    with scratch_in(options.output) as scratch:
        result = split(sources, lines, options.language, scratch)
        if not result.kept:
            raise BuildError(
                f"no sentence of {names} could be cut out, such as: {_example(result)}; "
                "check that it is the text that was read, and --language"
            )
        save(result, options.output)
    _report(result, options.output)


def _example(result: Split) -> str:
    tried = [reading.cut.lines.start for reading in result.readings]
    return lines_left_out(result)[tried[0] if tried else 0]


def _report(result: Split, folder: Path) -> None:
    missing, kept = lines_left_out(result), result.kept
    for row in missing[:_MOST_SHOWN]:
        note(f"Left out: {row}")
    minutes = sum(r.cut.end - r.cut.start for r in kept) / FRAMES_A_SECOND / 60
    share = sum(len(r.line.words) for r in kept) / sum(len(line.words) for line in result.lines)
    print(f"{folder}: {len(kept)} clips, {minutes:.1f} minutes, {share:.1%} of the text's words")
    print(
        f"Sentences left out: {len(missing)}. Stretches of sound left out: "
        f"{len(sound_left_out(result))}. See {folder / LEFT_OUT}"
    )
