"""What to add to a pack, and how."""

from dataclasses import dataclass
from pathlib import Path

from edgetts_tools.errors import BuildError

_MOST_CHARACTERS = 2000


@dataclass(frozen=True)
class Request:
    corpora: tuple[Path, ...]
    max_size: int | None = None
    bit_rate: float | None = None  # kbit/s; None follows the codec and the room
    lexicon: Path | None = None
    speaker: str | None = None  # None is the pack's first, as for the style
    style: str | None = None
    keep_pace: bool = False
    name: str | None = None
    credits: str = ""

    def __post_init__(self) -> None:
        if self.bit_rate is not None and not 2 <= self.bit_rate <= 128:
            raise BuildError(f"the bit rate is {self.bit_rate:g}: give 2 to 128 kbit/s")
        for flag, text in (("--name", self.name or ""), ("--credits", self.credits)):
            if len(text) > _MOST_CHARACTERS or not " ".join(text.split()).isprintable():
                raise BuildError(
                    f"{flag} cannot be stored: give at most {_MOST_CHARACTERS} printable characters"
                )
