"""edgetts-tools resynth"""

import argparse
from pathlib import Path

from edgetts.settings.controls import Controls
from edgetts_tools.audio import write_audio
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.files import AUDIO_SUFFIXES
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import progress
from edgetts_tools.report.describe import open_checked
from edgetts_tools.resynthesis import Resynthesiser


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pack", metavar="PACK", help="the pack whose codec to use")
    add("audio", nargs="+", type=Path, metavar="AUDIO", help="recordings, or folders of them")
    add("-o", "--output", required=True, type=Path, metavar="DIR", help="where the copies go")
    add("--bit-rate", type=float, metavar="KBITS", help="default: the quality of the pack's units")
    add("--rate", type=float, default=1.0, metavar="FACTOR", help="change the speed")
    add("--pitch", type=float, default=0.0, metavar="SEMITONES", help="change the pitch")


def run(options: argparse.Namespace) -> None:
    controls = Controls(rate=options.rate, pitch=options.pitch)
    resynthesiser = Resynthesiser(open_checked(options.pack))
    outputs = _output_paths(options.audio, options.output)
    try:
        if options.bit_rate is not None:
            resynthesiser.aim_at(options.bit_rate, list(outputs))
        options.output.mkdir(parents=True, exist_ok=True)
        for path, output in progress(outputs.items(), "Resynthesising"):
            write_audio(output, resynthesiser.copy(path, controls), resynthesiser.rate)
    except UnusableClipError as error:
        raise BuildError(f"{resynthesiser.current} cannot be used: {error}; leave it out") from None
    print(f"{resynthesiser.kilobits:.1f} kbit/s")


def _output_paths(inputs: list[Path], folder: Path) -> dict[Path, Path]:
    files = [
        file
        for path in inputs
        for file in (sorted(path.iterdir()) if path.is_dir() else [path])
        if file is path or file.suffix.lower() in AUDIO_SUFFIXES
    ]
    outputs = {file: folder / f"{file.stem}.wav" for file in files}
    if not outputs:
        raise BuildError("no recordings were found: give WAV, FLAC, Ogg or MP3 files")
    if len(set(outputs.values())) < len(outputs):
        raise BuildError("two recordings share a name, so one copy would be lost: run them apart")
    if {path.resolve() for path in outputs} & {path.resolve() for path in outputs.values()}:
        raise BuildError(f"the copies would replace the recordings in {folder}: give another -o")
    return outputs
