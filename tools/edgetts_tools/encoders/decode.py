"""Plays encoded units, unchanged and in order, through the runtime's compiled decoder."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from edgetts.engine.library import Kernel
from edgetts.engine.state import State, Step, Target
from edgetts.kernels.base import record_type
from edgetts.pack.pack import point_at, table_fields
from edgetts.pack.schema import CODECS
from edgetts.pack.tables import Span


def decode(
    codec: str,
    tables: Mapping[str, Any],
    units: list[bytes],
    *,
    stretch: float = 1.0,
    semitones: float = 0.0,
    tension: float = 0.0,
    breathiness: float = 1.0,
) -> np.ndarray:
    """Returns 16-bit audio. `tables` holds the sample rate, the codes and the codec's tables."""
    state = State()
    state.tables.codec = list(CODECS).index(codec)
    alive = []

    def bind(span: Span, values: Any) -> np.ndarray:
        alive.append(np.array(values, record_type(span.element)).ravel())
        point_at(span, alive[-1].view(np.uint8).data)
        return alive[-1]

    # These are not the pack's units, so its tables about units and speakers must not be consulted.
    own = ("sample_rate", "units.codes", "prosody.centre_stretch", f"{codec}.")
    tables = {
        **{name: value for name, value in tables.items() if name.startswith(own)},
        "units.frames": np.frombuffer(b"".join(units), np.uint8),
        "units.offsets": np.cumsum([0, *map(len, units)]),
    }
    for owner, field, kind, name in table_fields(state.tables, {"codec_name": codec}):
        if name in tables and issubclass(kind, Span):
            bind(getattr(owner, field), tables[name])
        elif name in tables:
            setattr(owner, field, tables[name])

    steps = bind(state.phrase.steps, np.zeros(len(units), record_type(Step)))
    steps["unit"], steps["stretch"] = np.arange(len(units)), stretch
    steps["shift"] = semitones * np.log(2) / 12
    state.phrase.step_count = len(units)
    target = bind(state.phrase.targets, np.zeros(1, record_type(Target)))
    target["volume"], target["tension"], target["breathiness"] = 1, tension, breathiness
    chunk = bind(state.chunk, np.zeros(1 << 14))

    render, pieces = Kernel("render", state), []
    while count := render():
        pieces.append(chunk[:count].copy())
    return np.concatenate(pieces)
