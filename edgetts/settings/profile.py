"""Firmware profiles: the limits and defaults that suit one board."""

from __future__ import annotations

import os

from edgetts.errors import ProfileError
from edgetts.settings.board import board_model, board_profile_name
from edgetts.settings.catalogue import SUFFIX as VOICE_SUFFIX
from edgetts.settings.catalogue import data_folder
from edgetts.settings.toml_file import plain_fields, read_toml

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SUFFIX = ".toml"
# A bundle has a file of this name among its profiles, which names the one it was made for.
BUNDLE_CHOICE = "default"
TARGET_NAMES = ("host", "x86_64", "aarch64", "armv7", "armv6")

_LAYOUT = 'write lines such as beam = 8 or voice = "heart"'
_LIMIT_BYTES = 1 << 16
# The kernels trust these. They keep counts of phones and lattice columns in bytes.
_MAX_COLUMN = 255
_RANGES = {
    "arena_bytes": (1, 1 << 28),
    "max_phones": (32, 200),
    "scan": (1, 1_000_000),
    "candidates": (1, _MAX_COLUMN - 1),
    "beam": (1, _MAX_COLUMN - 1),
    "chunk_ms": (5, 1000),
    "output_rate": (4000, 192_000),
    "buffer_ms": (10, 2000),
    "lead_in_ms": (0, 5000),
    "keep_alive_seconds": (0, 86_400),
}


class Profile:
    """The limits and defaults that a voice is opened with. docs/profiles.md has the fields."""

    def __init__(
        self,
        *,
        name: str = "desktop",
        target: str = "host",
        arena_bytes: int = 1 << 20,
        max_phones: int = 120,
        scan: int = 600,
        candidates: int = 48,
        beam: int = 24,
        chunk_ms: int = 100,
        voice: str = "heart",
        device: str = "",
        output_rate: int = 0,
        buffer_ms: int = 100,
        lead_in_ms: int = 0,
        keep_alive_seconds: float = 0.0,
        small_speaker: bool = False,
    ) -> None:
        self.name = name
        self.target = target
        self.arena_bytes = arena_bytes
        self.max_phones = max_phones
        self.scan = scan
        self.candidates = candidates
        self.beam = beam
        self.chunk_ms = chunk_ms
        self.voice = voice
        self.device = device
        self.output_rate = output_rate
        self.buffer_ms = buffer_ms
        self.lead_in_ms = lead_in_ms
        self.keep_alive_seconds = keep_alive_seconds
        self.small_speaker = small_speaker
        if candidates + beam > _MAX_COLUMN:
            raise ProfileError(
                f"candidates and beam add up to {candidates + beam}: lower them to {_MAX_COLUMN}"
            )

    def changed(self, /, **fields: Any) -> Profile:
        """Returns a copy with other values in some fields."""
        if unknown := [field for field in fields if field not in vars(self)]:
            raise ProfileError(f"{unknown[0]!r} is not a field: use {', '.join(vars(self))}")
        return Profile(**vars(self) | fields)

    def __setattr__(self, field: str, value: Any) -> None:
        if field in vars(self):
            raise AttributeError(f"a profile is read-only: use changed({field}=...) for a copy")
        if wanted := _wanted_instead(field, value):
            raise ProfileError(f"{field} is {value!r}: give {wanted}")
        vars(self)[field] = value

    def __repr__(self) -> str:
        return f"Profile({', '.join(f'{field}={value!r}' for field, value in vars(self).items())})"


def _wanted_instead(field: str, value: object) -> str | None:
    """Describes the values that `field` takes, unless `value` is one of them."""
    if field == "target":
        return None if value in TARGET_NAMES else f"one of {', '.join(TARGET_NAMES)}"
    if field == "small_speaker":
        return None if isinstance(value, bool) else "true or false, without quotes"
    if field not in _RANGES:
        is_text = isinstance(value, str) and value.isprintable()
        return None if is_text and (value or field == "device") else "a name in quotes"
    low, high = _RANGES[field]
    fractional, optional = field == "keep_alive_seconds", field == "output_rate"
    is_number = type(value) is int or (fractional and type(value) is float)
    if is_number and (low <= value <= high or (optional and value == 0)):  # type: ignore[operator]
        return None
    kind = "a number" if fractional else "a whole number"
    kind += " without quotes," if isinstance(value, str) else ""
    return f"{kind} from {low} to {high}" + (", or 0 for the voice's rate" if optional else "")


def find_profile(profile: Profile | str | os.PathLike[str] | None = None) -> Profile:
    """Returns a profile by name or path. The default is $EDGETTS_PROFILE, then the profile that
    this installation was bundled for, then the board's."""
    if isinstance(profile, Profile):
        return profile
    if profile is None:
        profile = os.environ.get("EDGETTS_PROFILE") or _default_name()
    if not isinstance(profile, str | os.PathLike):
        raise ProfileError(f"the profile is {profile!r}: give a name or a file's path")
    name = os.fspath(profile)
    if not isinstance(profile, str) or os.sep in name or name.endswith(SUFFIX):
        return _load(name)
    return _load(_installed_path(name))


def profile_names() -> list[str]:
    """Returns the names of the installed profiles."""
    files = os.listdir(data_folder("firmware_profiles"))
    return sorted(file.removesuffix(SUFFIX) for file in files if file.endswith(SUFFIX))


def _default_name() -> str:
    try:
        with open(os.path.join(data_folder("firmware_profiles"), BUNDLE_CHOICE), "rb") as file:
            return file.read().decode()
    except FileNotFoundError:
        return board_profile_name(board_model())


def _installed_path(name: object) -> str:
    path = os.path.join(data_folder("firmware_profiles"), f"{name}{SUFFIX}")
    if os.sep in str(name) or not os.path.isfile(path):
        known = ", ".join(profile_names())
        raise ProfileError(f"no profile is named {name!r}: use {known}, or a {SUFFIX} file's path")
    return path


def _load(path: str) -> Profile:
    if not (fields := _read_fields(path)):
        raise ProfileError(f'{path} sets nothing: write lines such as base = "pi3" or beam = 8')
    fields.setdefault("name", os.path.splitext(os.path.basename(path))[0])
    voice = fields.get("voice", "")
    is_text = isinstance(voice, str) and voice.isprintable()  # the rest is refused below
    if is_text and (os.sep in voice or voice.endswith(VOICE_SUFFIX)):
        folder = os.path.dirname(os.path.abspath(path))
        fields["voice"] = os.path.join(folder, os.path.expanduser(voice))
    try:
        if fields.keys() >= vars(_DEFAULTS).keys() and "base" not in fields:
            return _DEFAULTS.changed(**fields)
        inherited = _read_fields(_installed_path(fields.pop("base", "desktop")))
        return _DEFAULTS.changed(**inherited | fields)
    except ProfileError as error:
        raise ProfileError(f"{path}: {error}") from None


def _read_fields(path: str) -> dict[str, Any]:
    return read_toml(path, _LIMIT_BYTES, ProfileError, _LAYOUT, _plain_fields)


def _plain_fields(text: str) -> dict[str, Any] | None:
    """The one switch among the fields should not cost each start an import of `tomllib`."""
    for written, is_on in (("true", True), ("false", False)):
        before, found, after = text.partition(f"\nsmall_speaker = {written}\n")
        if found and (fields := plain_fields(f"{before}\n{after}")) is not None:
            return None if "small_speaker" in fields else fields | {"small_speaker": is_on}
    return plain_fields(text)


_DEFAULTS = Profile()
