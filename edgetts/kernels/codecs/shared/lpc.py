"""The LPC half of Acero's double filter (1998, section 4): split-VQ LSPs, smoothed at joins.

`tables` are a codec's own, which start with `LPC_TABLES`.
"""

import math

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    integers,
    kernel,
    local_floats,
    real,
    row,
    u32,
)
from edgetts.kernels.codecs.shared.frames import FIRST_CODEC_CODE
from edgetts.kernels.codecs.shared.range_code import read_bits, read_count
from edgetts.kernels.dsp.all_pole import separate, set_taps
from edgetts.kernels.dsp.lanes import LANES, load, store
from edgetts.kernels.plan.shape import level_rise
from edgetts.pack.tables import MAX_ORDER

KNOT_CODE = FIRST_CODEC_CODE
_SMOOTHING_SECONDS = 0.025


@kernel
def read_pairs(unit: Record, units: Record, tables: Record) -> None:
    """Reads the LSPs of the frames that are knots, and interpolates the others'."""
    splits, codebooks = integers(tables.splits), floats(tables.codebooks)
    knot = 0
    for frame in range(unit.count):
        if 0 < frame < unit.count - 1 and not read_count(unit.reader, units, KNOT_CODE):
            continue
        for split in range(len(splits) - 1):
            entry = row(codebooks, read_bits(unit.reader, units, tables.entry_bits), tables.order)
            for i in range(splits[split], splits[split + 1]):
                unit.pairs[frame, u32(i)] = entry[u32(i)]
        interpolate_pairs(unit.pairs, knot, frame)
        knot = frame


@kernel
def interpolate_pairs(pairs: np.ndarray, first: int, last: int) -> None:
    """Fills the rows between two knots."""
    for frame in range(first + 1, last):
        share = real(frame - first) / real(last - first)
        for i in range(0, MAX_ORDER, LANES):
            start = load(pairs[first], i)
            store(pairs[frame], i, start + share * (load(pairs[last], i) - start))


@kernel
def note_join(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    """Notes half of the jump in LSPs and level at the coming join, for each side to make up."""
    lpc = state.playhead.lpc
    lpc.rise_before = lpc.rise_after
    lpc.rise_after = f32(0.5) * level_rise(state, state.playhead.step) if smoothing else f32(0)
    for i in range(MAX_ORDER):
        jump = following.pairs[0, i] - unit.pairs[unit.count - 1, i]
        lpc.jump_before[i] = lpc.jump_after[i]
        lpc.jump_after[i] = f32(0.5) * smoothing * jump


@kernel
def join_gain(state: Record, unit: Record, frame: int) -> float:
    """Returns the gain with which a frame makes up its share of the jumps in level."""
    lpc = state.playhead.lpc
    before, after = _join_shares(state, unit, frame)
    return math.exp(after * lpc.rise_after - before * lpc.rise_before)


@kernel
def set_filter(state: Record, unit: Record, frame: int, order: int) -> None:
    """Gives the filter a frame's LSPs, moved by its share of the jumps."""
    lpc = state.playhead.lpc
    before, after = _join_shares(state, unit, frame)
    pairs = lpc.pairs[:order]
    for i in range(len(pairs)):
        offset = after * lpc.jump_after[i] - before * lpc.jump_before[i]
        pairs[i] = unit.pairs[frame, i] + offset
    separate(pairs)
    set_taps(lpc.filter.taps, pairs, local_floats(MAX_ORDER))


@kernel
def _join_shares(state: Record, unit: Record, frame: int) -> tuple[float, float]:
    """Returns how much of the jumps before and after the unit this frame makes up."""
    reach = min(f32(_SMOOTHING_SECONDS) * f32(state.tables.sample_rate), f32(unit.samples))
    middle = state.playhead.source_position + unit.lengths[frame] // 2
    before, after = real(middle) / reach, real(unit.samples - middle) / reach
    return clamp(f32(1) - before, f32(0), f32(1)), clamp(f32(1) - after, f32(0), f32(1))


@kernel
def tables_are_valid(tables: Record) -> bool:
    order, bits = tables.order, tables.entry_bits
    if not (2 <= order <= MAX_ORDER and order % 2 == 0 and 1 <= bits <= 12):
        return False
    if tables.codebooks.count != order << bits or not 0 <= tables.emphasis < 1:
        return False
    return spans(integers(tables.splits), order, MAX_ORDER)


@kernel
def spans(bounds: np.ndarray, total: int, most_parts: int) -> bool:
    """Returns whether `bounds` cut the range from 0 to `total` into parts that are not empty."""
    if not 2 <= len(bounds) <= most_parts + 1 or bounds[0] != 0 or bounds[len(bounds) - 1] != total:
        return False
    ascending = True
    for index in range(1, len(bounds)):
        ascending &= bounds[index - 1] < bounds[index]
    return ascending
