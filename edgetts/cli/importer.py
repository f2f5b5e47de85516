"""Imports edgetts's own modules straight from their cached bytecode.

Python's usual import costs more than running most of them. Whatever is out of the ordinary, such as
a cache that is missing or stale, is left to it.
"""

import builtins
import marshal
import os
import sys
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import MAGIC_NUMBER, SourceFileLoader
from _imp import _fix_co_filename  # type: ignore[attr-defined]
from types import ModuleType, SimpleNamespace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SUFFIX = f".{sys.implementation.cache_tag}.pyc"
_usual_import, _modules = builtins.__import__, sys.modules
# `from __future__ import annotations` has had its effect by now, and needs only this name.
_FUTURE = SimpleNamespace(annotations=None)


def install() -> None:
    if not (sys.flags.optimize or sys.pycache_prefix):
        builtins.__import__ = _quick_import


def _quick_import(
    name: str, globals: "Any" = None, locals: "Any" = None, fromlist: "Any" = (), level: int = 0
) -> "Any":
    if "threading" in _modules:  # only the usual import takes locks
        builtins.__import__ = _usual_import
    elif name == "__future__" and fromlist == ("annotations",):
        return _FUTURE
    elif name.startswith("edgetts.") and not level and (name in _modules or _load(name)):
        names = vars(_modules[name])
        for part in fromlist if fromlist and "__path__" in names else ():
            if part not in names and f"{name}.{part}" not in _modules:
                _load(f"{name}.{part}")
    return _usual_import(name, globals, locals, fromlist, level)


def _load(name: str) -> bool:
    """Returns whether the module could be imported here."""
    parent, _, stem = name.rpartition(".")
    if parent not in _modules and not (parent and _load(parent)):
        return False
    if name in _modules:  # its package has imported it
        return True
    try:
        folder, base, inside = _modules[parent].__path__[0], stem, None
        if not os.access(f"{folder}/{stem}.py", os.F_OK):
            folder, base, inside = f"{folder}/{stem}", "__init__", [f"{folder}/{stem}"]
        source, cache = f"{folder}/{base}.py", f"{folder}/__pycache__/{base}{_SUFFIX}"
        status = os.stat(source)
        with open(cache, "rb", 0) as file:
            data = file.read()
        # No flags, then the source's time and size, as PEP 552 lays them out.
        stamp = (int(status.st_mtime) & 0xFFFFFFFF) << 32 | status.st_size << 64
        if not data.startswith(MAGIC_NUMBER + stamp.to_bytes(12, "little")):
            return False
        code = marshal.loads(data[16:])
    except (OSError, ValueError, EOFError, OverflowError, AttributeError):
        return False
    _fix_co_filename(code, source)  # the cache may have been made in another folder
    module = _modules[name] = ModuleType(name)
    module.__spec__ = spec = ModuleSpec(name, SourceFileLoader(name, source), origin=source)
    module.__file__, module.__loader__, module.__package__ = source, spec.loader, parent
    if inside:
        module.__path__ = spec.submodule_search_locations = inside
        module.__package__ = name
    try:
        exec(code, vars(module))
    except BaseException:
        del _modules[name]
        raise
    setattr(_modules[parent], stem, module)
    return True
