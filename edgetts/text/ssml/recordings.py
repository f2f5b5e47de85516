"""Reads <audio>: whether its source may be played, and how."""

from __future__ import annotations

import os

from edgetts.errors import TextError
from edgetts.files.wav_layout import WavLayout
from edgetts.text.items import Recording
from edgetts.text.ssml import values

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.ssml.effect import Context, Element

BLEEP = os.path.join(os.path.dirname(__file__), "bleep.wav")  # 1 kHz for 0.4 s, at -20 dBFS
MAX_REPEATS = 100
MAX_DECIBELS = 40.0


def recording(element: Element, context: Context) -> Recording | None:
    """Returns None, with a warning, if the source cannot be played."""
    attributes, warn = element.attributes, context.warner.warn
    level = attributes.get("soundLevel", "0dB").strip()
    decibels, _, _ = values.quantity("soundLevel", level, ("db",), "-6dB")
    begin = values.seconds("clipBegin", attributes.get("clipBegin", "0s"))
    end = values.seconds("clipEnd", attributes["clipEnd"]) if "clipEnd" in attributes else None
    count = attributes.get("repeatCount", "1").strip()
    repeats, _, _ = values.quantity("repeatCount", count, ("",), "3 or 1.5")
    if repeats < 0:
        raise TextError(f"repeatCount is {count!r}: give a number above zero")
    if repeats > MAX_REPEATS:
        warn("repeats", f"SSML repeatCount was cut to {MAX_REPEATS}: use several <audio> for more")
    for name in ("speed", "repeatDur"):
        if name in attributes:
            warn(name, f"SSML <audio> ignores {name}: use clipBegin, clipEnd and repeatCount")
    source = attributes.get("src", "")
    try:
        path = allowed_recording(source, context.audio_folder)
    except TextError as error:
        message = f"SSML <audio> {source[:80]!r} is not played, so its text is spoken: {error}"
        warn(f"audio {source}", message)
        return None
    return Recording(
        path,
        element.controls,
        gain=10 ** (min(max(decibels, -MAX_DECIBELS), MAX_DECIBELS) / 20),
        begin=begin,
        end=end,
        repeats=min(repeats, MAX_REPEATS) or 1.0,  # Google takes 0 to mean that none is given
    )


def allowed_recording(source: str, folder: str | os.PathLike[str] | None) -> str:
    """Returns the real path of a WAV file inside `folder`, or raises TextError."""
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
        with open(path, "rb") as file:
            WavLayout(file)
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise TextError(f"{cause}; save it as a readable PCM WAV file") from None
    return path
