"""Offline text-to-speech for small boards. docs/python.md describes this API."""

from __future__ import annotations

from edgetts.audio.chunk import Chunk
from edgetts.catalogue import installed_voices
from edgetts.errors import (
    AudioError,
    EdgeTTSError,
    EdgeTTSWarning,
    KernelError,
    OptionError,
    PackError,
    ProfileError,
    TextError,
)
from edgetts.events import Event
from edgetts.voice import Voice

__version__ = "0.1.0"
__all__ = [
    "AudioError",
    "Chunk",
    "EdgeTTSError",
    "EdgeTTSWarning",
    "Event",
    "KernelError",
    "OptionError",
    "PackError",
    "ProfileError",
    "TextError",
    "Voice",
    "installed_voices",
    "load",
]

load = Voice
