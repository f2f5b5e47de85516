"""Moves a pack's tables between named numpy values, the kernels' structures and the file."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from edgetts.kernels.base import record_type
from edgetts.pack.container import assemble
from edgetts.pack.optional import OPTIONAL
from edgetts.pack.pack import Pack, table_fields
from edgetts.pack.schema import Tables
from edgetts.pack.tables import Span


def pack_bytes(
    meta: Mapping[str, object], whole_sections: Mapping[str, bytes], tables: Mapping[str, Any]
) -> bytes:
    """Returns a whole pack. `tables` holds a value for each field of `Tables`, by its path."""
    lines, sections = dict(meta), {}
    for _, _, kind, name in table_fields(Tables(), meta):
        if name in OPTIONAL and name not in tables:
            continue
        if issubclass(kind, Span):
            sections[name] = np.asarray(tables[name], record_type(kind.element)).tobytes()
        else:
            lines[name] = tables[name]
    text = "".join(f"{key}={' '.join(str(value).split())}\n" for key, value in lines.items())
    return assemble({"meta": text.encode(), **whole_sections, **sections})


def pack_tables(pack: Pack) -> dict[str, Any]:
    """Returns an opened pack's tables as numbers and flat arrays."""
    return {
        name: np.frombuffer(
            pack.table(name), record_type(kind.element), getattr(owner, field).count
        )
        if issubclass(kind, Span)
        else getattr(owner, field)
        for owner, field, kind, name in table_fields(pack.tables, pack.meta)
    }
