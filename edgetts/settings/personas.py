"""Personas: named bundles of settings, built in or from the user's files."""

from __future__ import annotations

import os
from types import MappingProxyType

from edgetts.errors import OptionError
from edgetts.settings.controls import OPTION_NAMES, Controls
from edgetts.settings.persona_file import LAYOUT, read_tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

__all__ = ["Persona", "known_personas"]

_built_in: dict[str, Persona] = {}


class Persona:
    """Some of the controls that `Voice.read` takes, kept in `settings`, and a line about them.

    `voice` names the voice that it was made for, which speaks unless the caller names another.
    """

    __slots__ = ("description", "settings", "voice")

    def __init__(
        self, /, *, description: str = "", voice: str | None = None, **settings: Any
    ) -> None:
        if unknown := [name for name in settings if name not in OPTION_NAMES]:
            known = ", ".join(OPTION_NAMES)
            raise OptionError(
                f"{unknown[0][:40]!r} is not a setting: use {known}, voice or description"
            )
        if not isinstance(description, str):
            raise OptionError(f"description is {description!r}: give text in quotes")
        if not isinstance(voice, str | None):
            raise OptionError(f"voice is {voice!r}: give a name in quotes")
        Controls(**settings)
        self.voice = voice
        self.description = " ".join(description.split())
        self.settings: Mapping[str, Any] = MappingProxyType(settings)

    def __repr__(self) -> str:
        fields = {"description": self.description, **self.settings}
        fields |= {"voice": self.voice} if self.voice else {}
        return f"Persona({', '.join(f'{name}={value!r}' for name, value in fields.items())})"


class KnownPersonas(dict[str, Persona]):
    """A complete set of personas, to which no file is added."""


def known_personas(
    personas: Mapping[str, Persona] | str | os.PathLike[str] | None = None,
) -> KnownPersonas:
    """Returns the personas by their lower-case names.

    They are the built-in ones, those in the user's file, and `personas`, which is a file's path or
    a mapping. Of two with the same name, the later is kept. Given its own result, it reads no file.
    """
    if isinstance(personas, KnownPersonas):
        return personas
    known = built_in_personas()
    if path := _users_file():
        known |= _load(path)
    return KnownPersonas(known | _given(personas))


def voice_of(options: Mapping[str, Any]) -> str | None:
    """Returns the voice that the persona in some options of `Voice.read` was made for, if any."""
    persona = known_personas(options.get("personas")).get(str(options["persona"]).strip().lower())
    return persona.voice if persona else None


def _given(personas: Mapping[str, Persona] | str | os.PathLike[str] | None) -> dict[str, Persona]:
    if isinstance(personas, str | os.PathLike):
        return _load(os.fspath(personas))
    if personas is None:
        return {}
    if not hasattr(personas, "items") or not all(
        isinstance(name, str) and isinstance(persona, Persona) for name, persona in personas.items()
    ):
        raise OptionError("personas is neither a file's path nor a mapping of names to Persona")
    return {name.lower(): persona for name, persona in personas.items()}


def built_in_personas() -> dict[str, Persona]:
    if not _built_in:
        _built_in.update(_load(os.path.join(os.path.dirname(__file__), "personas.toml")))
    return dict(_built_in)


def _users_file() -> str | None:
    settings_home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    usual = os.path.join(settings_home, "edgetts", "personas.toml")
    return os.environ.get("EDGETTS_PERSONAS") or (usual if os.path.exists(usual) else None)


def _load(path: str) -> dict[str, Persona]:
    personas = {}
    for written, table in read_tables(path).items():
        name = written.strip().lower()
        if not isinstance(table, dict):
            raise OptionError(f"{path}: {written[:40]!r} is not a persona: {LAYOUT}")
        if not name or not name.isprintable() or name in personas:
            raise OptionError(f"{path}: the name {written[:40]!r} is blank or repeated: change it")
        try:
            personas[name] = Persona(**table)
        except OptionError as error:
            raise OptionError(f"{path}: [{written[:40]}]: {error}") from None
    return personas
