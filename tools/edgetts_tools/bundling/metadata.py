"""Describes a bundle to pip, with the facts of the checkout or installation that makes it."""

import tomllib
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

import edgetts

_DESKTOP_EXTRAS = ("tools", "dev")


@dataclass(frozen=True)
class _Project:
    summary: str
    requires_python: str
    licence: str
    licence_files: dict[str, bytes]
    extras: dict[str, list[str]]


def information_files(version: str) -> dict[str, bytes]:
    """Returns the files for a wheel's .dist-info folder."""
    root = Path(edgetts.__file__).parents[1]
    project = _from_checkout(root) if (root / "firmware_profiles").is_dir() else _from_installed()
    lines = [
        "Metadata-Version: 2.4",
        "Name: edgetts",
        f"Version: {version}",
        f"Summary: {project.summary}",
        f"Requires-Python: {project.requires_python}",
        f"License-Expression: {project.licence}",
        *(f"License-File: {name}" for name in project.licence_files),
    ]
    for extra, requirements in sorted(project.extras.items()):
        if extra not in _DESKTOP_EXTRAS:
            lines.append(f"Provides-Extra: {extra}")
            lines += (f"Requires-Dist: {requirement}" for requirement in requirements)
    files = {f"licenses/{name}": text for name, text in project.licence_files.items()}
    return files | {"METADATA": "\n".join([*lines, ""]).encode()}


def _marker(extra: str) -> str:
    return f"extra == '{extra}'"


def _from_checkout(root: Path) -> _Project:
    project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]
    return _Project(
        project["description"],
        project["requires-python"],
        project["license"],
        {name: (root / name).read_bytes() for name in project["license-files"]},
        {
            extra: [f"{line}{' and' if ';' in line else ';'} {_marker(extra)}" for line in lines]
            for extra, lines in project["optional-dependencies"].items()
        },
    )


def _from_installed() -> _Project:
    installed = distribution("edgetts")
    fields = installed.metadata
    return _Project(
        fields["Summary"],
        fields["Requires-Python"],
        fields["License-Expression"],
        {
            path.name: path.read_binary()
            for path in installed.files or []
            if path.parent.name == "licenses"
        },
        {
            extra: [line for line in installed.requires or [] if line.endswith(_marker(extra))]
            for extra in fields.get_all("Provides-Extra") or []
        },
    )
