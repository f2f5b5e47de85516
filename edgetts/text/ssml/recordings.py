"""Decides whether an <audio> source may be played."""

from __future__ import annotations

import os
import wave

from edgetts.errors import TextError


def allowed_recording(source: str, folder: str | os.PathLike[str] | None) -> str:
    """Returns the real path of a PCM WAV file inside `folder`, or raises TextError."""
    if folder is None:
        raise TextError("no audio folder is allowed; name one to play files from it")
    if source.startswith("file:///"):
        from urllib.parse import unquote

        source = unquote(source.removeprefix("file://"))
    if "://" in source or "\0" in source:
        raise TextError("only local files are played; copy it into the audio folder")
    root = os.path.realpath(folder)
    path = os.path.realpath(os.path.join(root, source))
    # One message for both, so that markup cannot find out what exists outside the folder.
    if os.path.commonpath((root, path)) != root or not os.path.isfile(path):
        raise TextError("it is not a file in the audio folder; copy it there")
    try:
        with wave.open(path) as file:
            is_playable = file.getframerate() > 0 and file.getsampwidth() <= 4
    except (OSError, EOFError, RuntimeError, wave.Error):
        is_playable = False
    if not is_playable:
        raise TextError("it is not a readable PCM WAV file; convert it to one")
    return path
