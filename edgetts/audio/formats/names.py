"""Chooses a format by its name, or by a file's extension."""

from __future__ import annotations

import os

from edgetts.errors import EdgeTTSWarning, OptionError

# format: its extensions, the usual one first. A WAV that holds G.711 has to be asked for by name.
EXTENSIONS = {
    "wav": (".wav",),
    "raw": (".raw", ".pcm", ".s16", ".s16le"),
    "ulaw": (".ulaw", ".mulaw", ".ul", ".pcmu"),
    "alaw": (".alaw", ".al", ".pcma"),
    "wav-ulaw": (".wav",),
    "wav-alaw": (".wav",),
    "flac": (".flac",),
    "mp3": (".mp3",),
    "opus": (".opus", ".ogg", ".oga"),
}
COMPRESSED = ("flac", "mp3", "opus")
_NOT_OFFERED = ".aac .aif .aiff .amr .au .caf .g722 .gsm .m4a .mp4 .spx .webm .wma".split()


def choose_format(path: str | os.PathLike[str], name: str | None = None, raw: bool = False) -> str:
    """Returns a key of EXTENSIONS. A format that cannot be made here gives WAV and a warning."""
    extension = os.path.splitext(path)[1].lower()
    if name is not None:
        chosen = _named(name)
        if raw and chosen not in ("raw", "ulaw", "alaw"):
            raise OptionError(f"both raw samples and {chosen} were asked for: choose one")
    elif raw:
        return "raw"
    else:
        chosen = _with_extension(extension) or "wav"
        if extension in _NOT_OFFERED:
            _warn(f"{extension[1:]} is not offered, so this is a WAV: use {', '.join(EXTENSIONS)}")
    if chosen in COMPRESSED:
        from edgetts.audio.formats import compressed

        if not compressed.is_available():
            _warn(f"{chosen} needs the serve extra, so this is a WAV: {compressed.REMEDY}")
            return "wav"
    return chosen


def _named(name: str) -> str:
    plain = str(name).lower().lstrip(".").replace("_", "-").replace("-law", "law")
    plain = plain.replace("mulaw", "ulaw")
    if chosen := plain if plain in EXTENSIONS else _with_extension(f".{plain}"):
        return chosen
    raise OptionError(f"the format {plain[:40]!r} is not offered: use {', '.join(EXTENSIONS)}")


def _with_extension(extension: str) -> str | None:
    return next((name for name, known in EXTENSIONS.items() if extension in known), None)


def _warn(message: str) -> None:
    import warnings

    warnings.warn(message, EdgeTTSWarning, stacklevel=4)
