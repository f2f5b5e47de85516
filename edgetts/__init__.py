"""Offline text-to-speech for small boards. docs/python.md describes this API."""

import os
import sys

if sys.platform == "win32" or os.name != "posix" or not hasattr(os, "uname"):
    raise ImportError("edgetts supports only Linux, such as Raspberry Pi OS; on Windows, use WSL")

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Unpack

    from edgetts.audio.chunk import Chunk
    from edgetts.audio.playback.player import Player
    from edgetts.audio.playback.speech import Sound, Speech
    from edgetts.errors import (
        AudioError,
        EdgeTTSError,
        EdgeTTSWarning,
        KernelError,
        OptionError,
        PackError,
        ProfileError,
        QueueFullError,
        TextError,
    )
    from edgetts.events import Event
    from edgetts.options import StreamOptions
    from edgetts.settings.catalogue import installed_voices
    from edgetts.settings.profile import Profile
    from edgetts.voice import Voice

    load = Voice

__version__ = "0.2.0"
__all__ = [
    "AudioError",
    "Chunk",
    "EdgeTTSError",
    "EdgeTTSWarning",
    "Event",
    "KernelError",
    "OptionError",
    "PackError",
    "Player",
    "ProfileError",
    "QueueFullError",
    "Sound",
    "Speech",
    "TextError",
    "Voice",
    "installed_voices",
    "load",
    "say",
]


def say(
    text: "str | Iterable[str]",
    *,
    voice: "str | os.PathLike[str] | None" = None,
    profile: "Profile | str | os.PathLike[str] | None" = None,
    device: "str | None" = None,
    **options: "Unpack[StreamOptions]",
) -> None:
    """Loads a voice, speaks, and returns once it has been heard.

    `voice` and `profile` are as for `Voice`, `device` as for `Player`, and `options` are those of
    `Voice.stream`. A program that speaks often should keep a `Voice` and use its `play`.
    """
    from edgetts.audio.playback.player import Player
    from edgetts.voice import Voice

    if voice is None and options.get("persona") is not None:
        from edgetts.settings.personas import voice_of

        voice = voice_of(options)
    with Voice(voice, profile=profile) as loaded:
        options.setdefault("events", False)
        chunks = loaded.stream(text, **options)
        with Player(device=device, profile=loaded.profile) as player:
            player.play(chunks)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports each name on first use, so that a program pays only for what it needs."""
        if name not in __all__:
            return _submodule(name)
        if name in ("Voice", "load"):
            from edgetts.voice import Voice as found
        elif name == "Chunk":
            from edgetts.audio.chunk import Chunk as found
        elif name == "Event":
            from edgetts.events import Event as found
        elif name == "installed_voices":
            from edgetts.settings.catalogue import installed_voices as found
        elif name in ("Player", "Sound", "Speech"):
            from edgetts.audio.playback import player

            found = getattr(player, name)
        else:
            import edgetts.errors

            found = getattr(edgetts.errors, name)
        globals()[name] = found
        return found

    def _submodule(name: str) -> object:
        """Programs reach these after a bare `import edgetts`."""
        if name == "profile":
            import edgetts.profile
        elif name in "audio engine errors events files pack settings text timeline voice".split():
            import edgetts.events
            import edgetts.voice
        else:
            raise AttributeError(f"module 'edgetts' has no attribute {name!r}")
        return vars(edgetts)[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
