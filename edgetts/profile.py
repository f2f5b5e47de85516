"""Firmware profiles: the limits and defaults that suit one board."""

from __future__ import annotations

import os


class Profile:
    """The limits that a voice is opened with."""

    def __init__(
        self,
        *,
        name: str = "desktop",
        arena_bytes: int = 1 << 20,
        max_phones: int = 120,
        scan: int = 600,
        candidates: int = 48,
        beam: int = 24,
        chunk_ms: int = 100,
        voice: str = "heart",
    ) -> None:
        self.name = name
        self.arena_bytes = arena_bytes
        self.max_phones = max_phones
        self.scan = scan
        self.candidates = candidates
        self.beam = beam
        self.chunk_ms = chunk_ms
        self.voice = voice


def find_profile(profile: Profile | str | os.PathLike[str] | None = None) -> Profile:
    return profile if isinstance(profile, Profile) else Profile()
