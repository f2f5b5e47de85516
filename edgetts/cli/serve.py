"""Serve speech over HTTP, with the voice studio, and over Wyoming for Home Assistant."""

from typing import Any

from edgetts.cli.options import Option

OPTIONS = (
    Option("--http", "serve HTTP; default, without --wyoming: 127.0.0.1:5002", "HOST:PORT"),
    Option("--wyoming", "serve Wyoming, as in tcp://127.0.0.1:10200", "URI"),
    Option("--zeroconf", "announce the Wyoming server to Home Assistant"),
    Option("-v --voice", "the voices, default first; default: all installed", "NAME|PATH,..."),
    Option("--profile", "a firmware profile; default: this board's", "NAME|PATH"),
    Option("--personas", "your own personas", "FILE"),
    Option("--lexicon", "your own pronunciations", "FILE"),
    Option("--play", "let HTTP clients speak through this device's loudspeaker"),
    Option("--device", "where --play is heard; see `edgetts devices`", "NAME"),
    Option("--small-speaker", "make --play louder and clearer on a tiny loudspeaker"),
    Option("--audio-folder", "let SSML play WAV files from this folder", "DIR"),
    Option("--token-file", "ask HTTP clients for this token; default: $EDGETTS_TOKEN", "FILE"),
    Option("--allow-host", "more host names by which HTTP clients may call", "NAME,..."),
    Option("--allow-origin", "other sites whose pages may call, as in http://pi:8080", "URL,..."),
    Option("--max-text", "the longest text; default: 10000", "CHARACTERS", int),
    Option("--max-speech", "the longest speech; default: 1800", "SECONDS", float),
    Option("--max-requests", "speeches at once; default: 16", "COUNT", int),
    Option("--idle-timeout", "how long a client may stall; default: 30", "SECONDS", float),
)


def run(options: Any) -> None:
    from edgetts.servers.launch import launch

    launch(options)
