"""Speak for speech-dispatcher, and so for screen readers. speech-dispatcher starts this itself."""

from typing import Any

from edgetts.cli.options import Option

# speech-dispatcher gives a module its file as a lone argument: `speechd FILE` means --config FILE.
OPTIONS = (
    Option("--config", "the module's settings, which the other options override", "FILE"),
    Option("-v --voice", "the default voice; default: the profile's", "NAME|PATH"),
    Option("--profile", "a firmware profile; default: this board's", "NAME|PATH"),
    Option("--personas", "your own personas", "FILE"),
    Option("--lexicon", "your own pronunciations", "FILE"),
    Option("--device", "play on this output; default: through speech-dispatcher", "NAME"),
)


def run(options: Any) -> None:
    from edgetts.speechd.launch import launch

    launch(options)
