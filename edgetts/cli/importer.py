"""Imports edgetts's own modules straight from their cached bytecode.

Python's usual search costs more than running most of them. Whatever is out of the ordinary, such as
a cache that is missing or stale, is left to that search.
"""

from __future__ import annotations

import marshal
import os
import sys
from _frozen_importlib import ModuleSpec  # type: ignore[import-not-found]
from _frozen_importlib_external import (  # type: ignore[import-not-found]
    MAGIC_NUMBER,
    SourceFileLoader,
)
from _imp import _fix_co_filename

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, ModuleType

_SUFFIX = f".{sys.implementation.cache_tag}.pyc"


class _Loader(SourceFileLoader):
    code: CodeType

    def exec_module(self, module: ModuleType) -> None:
        exec(vars(self).pop("code"), vars(module))


class QuickFinder:
    @staticmethod
    def install() -> None:
        if not (sys.flags.optimize or sys.pycache_prefix or QuickFinder in sys.meta_path):
            sys.meta_path.insert(0, QuickFinder)  # type: ignore[arg-type]

    @staticmethod
    def find_spec(name: str, path: list[str] | None, target: object = None) -> ModuleSpec | None:
        if not (path and name.startswith("edgetts.")) or target:
            return None
        folder, stem, inside = path[0], name.rpartition(".")[2], None
        try:
            try:
                status = os.stat(f"{folder}/{stem}.py")
            except FileNotFoundError:
                folder, stem, inside = f"{folder}/{stem}", "__init__", [f"{folder}/{stem}"]
                status = os.stat(f"{folder}/{stem}.py")
            source, cache = f"{folder}/{stem}.py", f"{folder}/__pycache__/{stem}{_SUFFIX}"
            with open(cache, "rb", 0) as file:
                data = file.read()
            # No flags, then the source's time and size, as PEP 552 lays them out.
            stamp = (int(status.st_mtime) & 0xFFFFFFFF) << 32 | status.st_size << 64
            if not data.startswith(MAGIC_NUMBER + stamp.to_bytes(12, "little")):
                return None
            code = marshal.loads(data[16:])
        except (OSError, ValueError, EOFError, OverflowError):
            return None
        _fix_co_filename(code, source)  # the cache may have been made in another folder
        spec = ModuleSpec(name, _Loader(name, source), origin=source)
        spec.loader.code, spec.submodule_search_locations = code, inside
        spec.has_location, spec.cached = True, cache
        return spec
