"""Finds the code that a result depends on by following imports, so cache keys survive moves."""

import ast
import inspect
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import edgetts
from edgetts_tools.cache import source_digest

_ROOTS = {"edgetts": Path(edgetts.__file__).parents[1], "edgetts_tools": Path(__file__).parents[1]}
# These move results about and never change them, so editing one must not outdate hours of work.
_PLUMBING = (
    *("edgetts.errors", "edgetts.files.atomic", "edgetts_tools.cache", "edgetts_tools.errors"),
    *("edgetts_tools.jit", "edgetts_tools.parallel", "edgetts_tools.sources"),
)


@cache
def code_digest(*code: ModuleType | Callable[..., Any]) -> str:
    """Returns a digest of the modules that define `code`, and of all of ours that they import."""
    return source_digest(*imported_sources(*(Path(inspect.getfile(each)) for each in code)))


def imported_sources(*first: Path) -> list[Path]:
    """Returns `first` and our modules that they import, however indirectly or lazily."""
    found = list(dict.fromkeys(first))
    for path in found:
        for module in _imports(path.read_bytes()):
            if module not in found:
                found.append(module)
    return found


@cache
def _imports(source: bytes) -> tuple[Path, ...]:
    return tuple(filter(None, _imported_files(ast.parse(source))))


def _imported_files(node: ast.AST) -> Iterator[Path | None]:
    if isinstance(node, ast.Import):
        yield from (_file(alias.name) for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and node.module:
        yield from (_file(f"{node.module}.{a.name}") or _file(node.module) for a in node.names)
    elif not isinstance(node, ast.expr):
        is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
        for child in getattr(node, "orelse", ()) if is_for_types else ast.iter_child_nodes(node):
            yield from _imported_files(child)


def _file(module: str) -> Path | None:
    parts = module.split(".")
    if parts[0] not in _ROOTS or module in _PLUMBING:
        return None
    stem = _ROOTS[parts[0]].joinpath(*parts)
    return next(filter(Path.is_file, (stem / "__init__.py", stem.with_suffix(".py"))), None)
