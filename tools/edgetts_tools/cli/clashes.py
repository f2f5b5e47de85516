"""Refuses an -o that would overwrite one of a command's inputs, whichever command it is."""

import argparse
import dataclasses
from collections.abc import Iterator
from pathlib import Path

from edgetts.files.clashes import refuse_clashes
from edgetts.pack.container import MAGIC
from edgetts.settings.catalogue import installed_voices

# Every option of type Path is an input. So are these, which may also be installed names.
_NAMES_OR_PATHS = ("pack", "packs", "voice", "profile")
# What a command that writes a corpus may replace in its folder.
_CORPUS_FILES = ("metadata.csv", "wavs/*")
_NOT_CORPORA = ("bundle", "resynth")  # resynth checks each copy itself


def refuse_lost_inputs(options: argparse.Namespace) -> None:
    output = getattr(options, "output", None)
    if output is None or not (output := Path(output)).exists():
        return
    inputs = list(_inputs(options))
    if output.is_dir():
        patterns = () if options.command in _NOT_CORPORA else _CORPUS_FILES
        replaced = [path for pattern in patterns for path in output.glob(pattern)]
    else:
        replaced = [output]
        # Any file in a corpus may be read, except a pack that an earlier build left there.
        real = output.resolve()
        if any(real.is_relative_to(path.resolve()) for path in inputs) and _is_precious(output):
            inputs.append(output)
    read = [(f"the input {path}", path) for path in inputs]
    for path in replaced:
        refuse_clashes(read, [(f"-o {output}", path)])


def _inputs(options: argparse.Namespace) -> Iterator[Path]:
    for name, given in vars(options).items():
        if name == "pack" and options.command == "extend":
            continue  # it may be extended in place
        for value in given if isinstance(given, list) else [given]:
            if isinstance(value, str) and name in _NAMES_OR_PATHS:
                yield Path(installed_voices().get(value, value))
            elif isinstance(value, Path) and name != "output":
                yield value
                if name == "inputs" and value.suffix.lower() == ".toml":
                    from edgetts_tools.building.recipe import load_recipe

                    yield from _paths_in(dataclasses.astuple(load_recipe(value)))


def _paths_in(value: object) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, tuple | list):
        for member in value:
            yield from _paths_in(member)


def _is_precious(path: Path) -> bool:
    if not path.is_file() or path.suffix == ".voice":
        return False
    with path.open("rb") as file:
        return file.read(len(MAGIC)) not in (MAGIC, b"")
