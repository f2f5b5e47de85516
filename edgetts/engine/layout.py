"""Names each entry point after the structure that it takes, so a stale library is never called."""

from ctypes import Array, sizeof
from zlib import crc32

SYMBOL_PREFIX = "edgetts_"
_digests: dict[type, int] = {}


def symbol_name(kernel: str, structure: type) -> str:
    return f"{SYMBOL_PREFIX}{kernel}_{_digest(structure):08x}"


def _digest(kind: type) -> int:
    """Covers the name, order, shape and type of every field, and is the same on every CPU."""
    if kind not in _digests:
        if fields := getattr(kind, "_fields_", None):
            parts: list[object] = [(name, _digest(member)) for name, member in fields]
            if element := getattr(kind, "element", None):
                parts.append(_digest(element))
        elif issubclass(kind, Array):
            parts = [_digest(kind._type_)]  # type: ignore[arg-type]
        else:
            # The letters for integers differ between CPUs, but unsigned ones are always capitals.
            code = kind._type_  # type: ignore[attr-defined]
            parts = [code in "fd", code.isupper()]
        _digests[kind] = crc32(repr((sizeof(kind), parts)).encode())
    return _digests[kind]
