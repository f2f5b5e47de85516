"""What a corpus is made of."""

from dataclasses import dataclass, field
from pathlib import Path

from edgetts_tools.errors import BuildError


@dataclass(frozen=True)
class Clip:
    id: str
    path: Path
    text: str
    speaker: str = ""  # as the metadata names it, if it does


@dataclass(frozen=True)
class Rejection:
    """A clip that is left out. `reason` completes the sentence "It is left out because"."""

    id: str
    reason: str


@dataclass
class Corpus:
    name: str
    clips: list[Clip] = field(default_factory=list)
    rejected: list[Rejection] = field(default_factory=list)


class UnusableClipError(BuildError):
    """One clip cannot be used. The message is a `Rejection`'s reason."""
