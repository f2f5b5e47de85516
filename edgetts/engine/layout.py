"""Names each entry point after the structure that it takes, so a stale library is never called."""

from ctypes import Array, sizeof
from zlib import crc32

SYMBOL_PREFIX = "edgetts_"
LAYOUTS_SYMBOL = f"{SYMBOL_PREFIX}layouts"
_digests: dict[type, int] = {}


def symbol_name(kernel: str, structure: type | int) -> str:
    """Takes the structure or its digest."""
    digest = structure if isinstance(structure, int) else layout_digest(structure)
    return f"{SYMBOL_PREFIX}{kernel}_{digest:08x}"


def layout_digest(kind: type) -> int:
    """Covers the name, order, shape and type of every field, and is the same on every CPU."""
    if kind not in _digests:
        if fields := getattr(kind, "_fields_", None):
            parts: list[object] = [(name, layout_digest(member)) for name, member in fields]
            if element := getattr(kind, "element", None):
                parts.append(layout_digest(element))
        elif issubclass(kind, Array):
            parts = [layout_digest(kind._type_)]  # type: ignore[arg-type]
        else:
            # The letters for integers differ between CPUs, but unsigned ones are always capitals.
            code = kind._type_  # type: ignore[attr-defined]
            parts = [code in "fd", code.isupper()]
        _digests[kind] = crc32(repr((sizeof(kind), parts)).encode())
    return _digests[kind]
