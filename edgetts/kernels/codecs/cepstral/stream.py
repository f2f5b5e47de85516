"""Decodes the `cepstral` codec's differential split vector quantiser, in integers."""

import numpy as np

from edgetts.kernels.base import Record, f32, i32, integers, kernel, row, signed
from edgetts.kernels.codecs.shared.frames import FIRST_CODEC_CODE
from edgetts.kernels.codecs.shared.range_code import read_bits, read_count
from edgetts.pack.codecs.cepstral import TAPS, WIDTH

ENTRY_BITS = 8
ENTRIES = 1 << ENTRY_BITS
STEPS_PER_NEPER = 64
START_STEP = 4  # of the `starts` table, in the vectors' steps
ALL_NOISE = 32  # a band's noise amplitude over its whole amplitude, at 1
TAPS_PER_SPLIT = 8
MIDDLE_TAP = 10  # the tap that has no delay

# What a frame stores: nothing, a difference from the knot before, or one from a new start.
INTERPOLATED, FOLLOWS, RESTARTS = range(3)
KIND_CODES = FIRST_CODEC_CODE  # by whether the frame is the unit's last
CODE_COUNT = KIND_CODES + 2


@kernel
def predicted(previous: int, start: int) -> int:
    """Leaks the knot before toward the last start."""
    return start + (7 * (previous - start) + 4 >> 3)


@kernel
def read_unit(unit: Record, tables: Record) -> None:
    reader, units, cepstral = unit.reader, tables.units, tables.cepstral
    vectors, splits = unit.cepstral.vectors, integers(cepstral.splits)
    is_voiced = False
    for frame in range(unit.count):
        is_voiced |= unit.voiced[frame] != 0
    knot = entry = 0
    for frame in range(unit.count):
        is_last = frame == unit.count - 1
        kind = read_count(reader, units, KIND_CODES + is_last) if frame else RESTARTS
        if kind == INTERPOLATED and not is_last:
            continue
        if kind == RESTARTS:
            entry = read_bits(reader, units, ENTRY_BITS)
        starts = row(signed(cepstral.starts), entry, WIDTH)
        for i in range(WIDTH):
            start = START_STEP * starts[i]
            vectors[frame, i] = start if kind == RESTARTS else predicted(vectors[knot, i], start)
        for split in range(len(splits) - 1 if is_voiced else cepstral.unvoiced_splits):
            steps = row(signed(cepstral.differences), read_bits(reader, units, ENTRY_BITS), WIDTH)
            for i in range(splits[split], splits[split + 1]):
                vectors[frame, i] += steps[i]
        _interpolate(vectors, knot, frame)
        knot = frame
    for first in range(0, TAPS if is_voiced else 0, TAPS_PER_SPLIT):
        taps = row(signed(cepstral.pulses), read_bits(reader, units, ENTRY_BITS), TAPS)
        for i in range(first, first + TAPS_PER_SPLIT):
            unit.cepstral.taps[i] = taps[i]


@kernel
def _interpolate(vectors: np.ndarray, first: int, last: int) -> None:
    for frame in range(first + 1, last):
        share = f32(frame - first) / f32(last - first)
        for i in range(WIDTH):
            rise = f32(vectors[last, i] - vectors[first, i])
            vectors[frame, i] = vectors[first, i] + i32(share * rise)


@kernel
def tables_are_valid(cepstral: Record) -> bool:
    splits = integers(cepstral.splits)
    if not (0 < cepstral.unvoiced_splits < len(splits) <= WIDTH + 1 and 0 <= cepstral.warp <= 0.7):
        return False
    valid = splits[0] == 0 and splits[len(splits) - 1] == WIDTH
    for index in range(1, len(splits)):
        valid &= splits[index - 1] < splits[index]
    valid &= cepstral.starts.count == cepstral.differences.count == ENTRIES * WIDTH
    return valid and cepstral.pulses.count == ENTRIES * TAPS
