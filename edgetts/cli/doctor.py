"""Report the board, the voices, the audio path and the speed of synthesis."""

from typing import Any

from edgetts.cli.options import Option

OPTIONS = (
    Option("-v --voice", "the voice to time; default: the profile's", "NAME|PATH"),
    Option("--profile", "a firmware profile; default: this board's", "NAME|PATH"),
    Option("--device", "an output from `edgetts devices`", "NAME"),
)


def run(options: Any) -> None:
    from edgetts.cli.doctor_findings import report

    report(options.voice, options.profile, options.device)
