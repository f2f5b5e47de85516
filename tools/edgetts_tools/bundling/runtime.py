"""Collects the runtime's files, with bytecode for this version of Python."""

import marshal
import sys
from importlib.util import MAGIC_NUMBER, source_hash
from pathlib import Path, PurePosixPath

import edgetts

_PACKAGE = Path(edgetts.__file__).parent
_DESKTOP_OR_CHOSEN = ("kernels", "voices", "firmware_profiles")
# Python compares such bytecode with a hash of its source (PEP 552), so it survives copying and
# cannot go stale. Other versions of Python ignore it.
_CHECKED_HASH = (0b11).to_bytes(4, "little")


def runtime_files() -> dict[str, bytes]:
    files = {}
    for path in _PACKAGE.rglob("*"):
        name = PurePosixPath(path.relative_to(_PACKAGE))
        is_derived = path.suffix in (".so", ".pyc") or path.name.startswith(".")
        if path.is_file() and not is_derived and name.parts[0] not in _DESKTOP_OR_CHOSEN:
            source = files[str(name)] = path.read_bytes()
            if path.suffix == ".py":
                compiled = f"__pycache__/{name.stem}.{sys.implementation.cache_tag}.pyc"
                files[str(name.parent / compiled)] = _bytecode(source, f"edgetts/{name}")
    return files


def launcher() -> bytes:
    """Returns the `edgetts` command. The one that pip would write imports `re`, which is slow."""
    return b"#!python\n" + (_PACKAGE / "__main__.py").read_bytes()


def _bytecode(source: bytes, name: str) -> bytes:
    code = compile(source, name, "exec", dont_inherit=True, optimize=0)
    return MAGIC_NUMBER + _CHECKED_HASH + source_hash(source) + marshal.dumps(code)
