"""Damages a pack's section as the array that it is, often in ways that opening cannot notice."""

from ctypes import c_uint8
from typing import Any

import numpy as np

from edgetts.pack.lines import COLUMNS, HEADER
from edgetts.pack.schema import Tables
from edgetts.pack.tables import CODE_SYMBOLS

_FLOATS = [np.nan, np.inf, -np.inf, 3.4e38, -3.4e38, 1e19, -1e19, 1e6, 100, -100, 1, -1, 0, 1e-44]


def element_type(section: str) -> np.dtype:
    """Returns the type that the schema declares, or bytes for a section that it does not have."""
    kind: Any = Tables
    for field in section.split("."):
        kind = dict(getattr(kind, "_fields_", ())).get(field)
    return np.dtype(getattr(kind, "element", c_uint8))


def damaged_table(data: bytes, kind: np.dtype, rng: np.random.Generator) -> tuple[bytes, str]:
    """Returns the new bytes, and what was done."""
    table = np.frombuffer(data, kind, len(data) // kind.itemsize).copy()
    if not len(table):
        return rng.bytes(kind.itemsize * int(rng.integers(1, 3))), "filled"
    if rng.random() < 0.08:
        count = rng.choice([0, 1, len(table) // 2, len(table) - 1, len(table) + 1, 2 * len(table)])
        return resized(data, kind.itemsize * count + rng.integers(2)), f"resized to {count}"
    if table.ndim == 1 and kind.kind == "i" and _ascends(table) and rng.random() < 0.6:
        return _redivided(table, rng).tobytes(), "divided anew"
    if kind == np.uint16 and not len(table) % CODE_SYMBOLS and rng.random() < 0.6:
        return rng.permutation(table.reshape(-1, CODE_SYMBOLS)).tobytes(), "rows shuffled"
    field = str(rng.choice(kind.names)) if kind.names else ""
    done = _change_values(table[field] if field else table, rng)
    return table.tobytes(), f"{field} {done}".strip()


def damaged_lines(data: bytes, rng: np.random.Generator) -> tuple[bytes, str]:
    """Damages the header or one array of the section "lines"."""
    count = HEADER.unpack_from(data)[0]
    parts = {"header": (np.dtype("I"), 2)} | {n: (np.dtype(k), count) for n, k in COLUMNS.items()}
    chosen, start = str(rng.choice(list(parts))), 0
    for name, (kind, length) in parts.items():
        stop = start + kind.itemsize * length
        if name == chosen:
            break
        start = stop
    part, done = damaged_table(data[start:stop], kind, rng)
    return data[:start] + part + data[stop:], f"{chosen} {done}"


def resized(data: bytes, size: int) -> bytes:
    return (data * (size // max(len(data), 1) + 1))[:size]


def _ascends(table: np.ndarray) -> bool:
    return len(table) > 1 and table[0] < table[-1] and bool((table[:-1] <= table[1:]).all())


def _redivided(bounds: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Keeps the ends and the order, which is all that most lists of bounds are checked for."""
    count = len(bounds) - 2
    if count < 64:  # bands or splits, whose number is free
        count = rng.choice([count, 0, 1, int(rng.integers(64))])
    span = bounds[-1] - bounds[0]
    inner = bounds[0] + span * np.sort(rng.random(count)) ** rng.choice([1, 1, 0.2, 5])
    if count < 64 and rng.random() < 0.7:
        inner = np.setdiff1d(inner.astype(int), bounds[[0, -1]])
    return np.concatenate([bounds[:1], inner, bounds[-1:]]).astype(bounds.dtype)


def _change_values(values: np.ndarray, rng: np.random.Generator) -> str:
    # Few units are ever chosen, so damage to a large table must be widespread to be met.
    step = int(rng.choice([1, 1, 2, 7, 16, 101, len(values)]))
    start = int(rng.integers(min(step, len(values), rng.choice([40, len(values)]))))
    part, where = values[start::step], f"[{start}::{step}]"
    is_float = values.dtype.kind == "f"
    with np.errstate(all="ignore"):
        match rng.integers(6):
            case 0:
                part[...] = np.frombuffer(rng.bytes(part.nbytes), part.dtype).reshape(part.shape)
                return f"{where} random"
            case 1:
                part[...] = np.roll(part, rng.integers(len(part)) + 1, axis=0)
                return f"{where} rotated"
            case 2:
                change = rng.choice([-1, 1e-3, 3, 30, 1e4, 1e12] if is_float else [-1, 1, 20])
                part[...] = (
                    part * change if is_float else part + np.array(change).astype(part.dtype)
                )
                return f"{where} {'times' if is_float else 'plus'} {change}"
            case _:
                part[...] = value = rng.choice(_FLOATS if is_float else _extremes(values))
                return f"{where} = {value}"


def _extremes(values: np.ndarray) -> np.ndarray:
    limits, most = np.iinfo(values.dtype), int(values.max())
    choices = [limits.min, limits.max, -1, 0, 1, int(values.min()), most, most + 1]
    return np.array(choices).astype(values.dtype)
