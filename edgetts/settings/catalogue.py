"""Finds voice packs by name."""

from __future__ import annotations

import os

from edgetts.errors import PackError

SUFFIX = ".voice"


def data_folder(name: str) -> str:
    """Returns a folder that a wheel carries inside the package and a checkout has beside it."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    inside = os.path.join(package, name)
    return inside if os.path.isdir(inside) else os.path.join(os.path.dirname(package), name)


def installed_voices() -> dict[str, str]:
    """Maps names to paths. Folders in $EDGETTS_VOICES come first, then the user's, then ours."""
    data_home = os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share")
    folders = [
        *filter(None, os.environ.get("EDGETTS_VOICES", "").split(os.pathsep)),
        os.path.join(data_home, "edgetts", "voices"),
        data_folder("voices"),
    ]
    found: dict[str, str] = {}
    for folder in folders:
        try:
            files = sorted(os.listdir(folder))
        except OSError:
            continue
        for file in files:
            if file.endswith(SUFFIX):
                found.setdefault(file.removesuffix(SUFFIX), os.path.join(folder, file))
    return found


def find_voice(voice: str | os.PathLike[str]) -> str:
    """Returns the path for an installed voice's name, or for a path."""
    name = os.fspath(voice)
    if not isinstance(voice, str) or os.sep in name or name.endswith(SUFFIX):
        return name
    installed = installed_voices()
    if name in installed:
        return installed[name]
    if os.path.isfile(name):
        return name
    known = ", ".join(installed) or "none"
    raise PackError(
        f"no voice is named {name!r} (installed: {known}); give a name or a pack's path"
    )
