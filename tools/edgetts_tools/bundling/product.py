"""Checks a product's lexicon, personas, sounds and controls, and makes them a wheel's files."""

import json
import re
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import edgetts
from edgetts.errors import EdgeTTSWarning, OptionError, TextError
from edgetts.settings import product
from edgetts.settings.persona_file import read_tables
from edgetts.settings.personas import KnownPersonas, Persona, built_in_personas, known_personas
from edgetts.settings.profile import Profile
from edgetts.text.ssml.recordings import allowed_recording
from edgetts_tools.errors import BuildError

_BUILT_IN_PERSONAS = "settings/personas.toml"
_MOST_SOUND_BYTES = 500_000_000


def product_files(
    defaults: Mapping[str, Any], packs: Iterable[Path], profile: Profile
) -> dict[str, bytes]:
    """Returns files by their paths in the package. Every voice must accept the `defaults`."""
    controls = dict(defaults)
    lexicon, own_personas, sounds = (
        controls.pop(name, None) for name in ("lexicon", "personas", "audio_folder")
    )
    personas = _personas(own_personas)
    for pack in packs:
        with edgetts.load(pack, profile=profile) as voice:
            try:
                voice.read("", lexicon=lexicon, personas=personas, **controls)
            except OptionError as error:
                raise OptionError(f"{pack.name}: {error}") from None

    files = {}
    if lexicon:
        files[product.PATHS["lexicon"]] = Path(lexicon).read_bytes()
    if sounds:
        folder = product.PATHS["audio_folder"]
        files |= {f"{folder}/{name}": data for name, data in _sounds(Path(sounds)).items()}
    if controls:
        files[product.CONTROLS] = _table(product.CONTROLS_TABLE, controls).encode()
    files = {f"{product.FOLDER}/{name}": data for name, data in files.items()}
    if own_personas:  # as built-in ones, every command and server knows them
        tables = (
            _table(name, {"description": persona.description, **persona.settings})
            for name, persona in personas.items()
        )
        files[_BUILT_IN_PERSONAS] = "\n".join(tables).encode()
    return files


def toml_lines(fields: Mapping[str, Any]) -> str:
    """JSON and TOML write numbers, lists and printable strings alike."""
    return "".join(f"{key} = {json.dumps(fields[key], ensure_ascii=False)}\n" for key in fields)


def _table(name: str, fields: Mapping[str, Any]) -> str:
    key = name if re.fullmatch("[a-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)
    return f"[{key}]\n{toml_lines(fields)}"


def _personas(path: Path | None) -> KnownPersonas:
    """Returns those that the board will know, and so none from this desktop's own file."""
    own: dict[str, Persona] = {}
    if path:
        known = known_personas(path)
        own = {
            name: known[name] for name in (key.strip().lower() for key in read_tables(str(path)))
        }
    return KnownPersonas(built_in_personas() | own)


def _sounds(folder: Path) -> dict[str, bytes]:
    if not folder.is_dir():
        raise BuildError(f"{folder} is not a folder: give the one that holds the WAV files")
    sounds, size = {}, 0
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder)
        if path.is_dir() or any(part.startswith(".") for part in name.parts):
            continue
        try:
            allowed_recording(str(name), folder)
        except TextError as error:
            warnings.warn(f"{path} is left out: {error}", EdgeTTSWarning, stacklevel=1)
            continue
        if (size := size + path.stat().st_size) > _MOST_SOUND_BYTES:
            raise BuildError(
                f"{folder} holds over {_MOST_SOUND_BYTES // 10**6} MB of sound: "
                "give a folder with only the product's"
            )
        sounds[name.as_posix()] = path.read_bytes()
    if not sounds:
        raise BuildError(f"{folder} holds no WAV file that can be played: give another folder")
    return sounds
