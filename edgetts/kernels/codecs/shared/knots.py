"""Decodes a unit's parameter track, which is stored at some frames and interpolated between.

Each voiced or unvoiced run starts and ends with a knot. The encoder shares the rules here.
"""

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, floats, i64, integers, kernel, row
from edgetts.kernels.codecs.shared.frames import FIRST_CODEC_CODE, FULL_SCALE_GAIN, amplitude
from edgetts.kernels.codecs.shared.range_code import read_bits, read_count, read_difference
from edgetts.pack.codecs.shared.source_filter import COLUMNS, LEVEL

MOST_COARSENESS = 16  # either side of 0, in steps of 1.5 dB
LEAK_BITS = 4
LARGEST_INDEX = 4000
_SMOOTHING_SECONDS = 0.025
_LONG_RUN = 12
_GAP_KINDS = 4
_SIZES, _UNIT_SIZE = 20, 11  # classes of an index's expected size, and that of one step

COARSENESS_CODE = FIRST_CODEC_CODE
GAP_CODES = COARSENESS_CODE + 1  # by voicing and the frames left in the run
INDEX_CODES = GAP_CODES + 2 * _LONG_RUN  # by voicing, gap and expected size
CODE_COUNT = INDEX_CODES + 2 * _GAP_KINDS * _SIZES


@kernel
def step_size(coarseness: int) -> float:
    return amplitude(FULL_SCALE_GAIN + coarseness)


@kernel
def frames_left_in_run(unit: Record, frame: int) -> int:
    last = frame
    while last + 1 < unit.count and unit.voiced[last + 1] == unit.voiced[frame]:
        last += 1
    return last - frame


@kernel
def gap_code(voiced: int, left: int) -> int:
    return GAP_CODES + voiced * _LONG_RUN + min(left, _LONG_RUN) - 1


@kernel
def index_code(voiced: int, gap: int, size: int) -> tuple[int, int]:
    """Returns an index's code, and how many low bits bypass it. A run's first `gap` is 0."""
    size = clamp(size + _UNIT_SIZE, 0, 2 * _SIZES)
    plain_bits = max(size - _SIZES + 4, 0) // 4
    kind = voiced * _GAP_KINDS + min((gap + 2) // 2 if gap else 0, _GAP_KINDS - 1)
    return INDEX_CODES + kind * _SIZES + size - 4 * plain_bits, plain_bits


@kernel
def predicted_index(before: int, leak: int, gap: int) -> int:
    return (before * leak + (1 << LEAK_BITS - 1)) >> LEAK_BITS if gap else 0


@kernel
def place_knot(track: Record, mean: np.ndarray, axes: np.ndarray, frame: int, gap: int) -> None:
    """Turns `track.indices` into the row of `frame`, and fills the rows since the last knot."""
    width, knot, step = len(mean), track.rows[frame], step_size(track.coarseness)
    for column in range(width):
        knot[column] = mean[column]
    for axis in range(width):
        distance, direction = step * f32(track.indices[axis]), row(axes, axis, width)
        for column in range(width):
            knot[column] += distance * direction[column]
    for back in range(1, gap):
        share = f32(back) / f32(gap)
        for column in range(width):
            change = track.rows[frame - gap, column] - knot[column]
            track.rows[frame - back, column] = knot[column] + share * change


@kernel
def read_track(track: Record, unit: Record, units: Record, quantiser: Record) -> None:
    reader, width = unit.reader, quantiser.width
    coarseness = read_difference(reader, units, COARSENESS_CODE)
    track.coarseness = clamp(coarseness, -MOST_COARSENESS, MOST_COARSENESS)
    frame = gap = i64(0)
    while frame < unit.count:
        voiced = i64(unit.voiced[frame])
        leaks = row(integers(quantiser.leaks), voiced, width)
        spreads = row(integers(quantiser.spreads), 2 * voiced + min(gap, 1), width)
        for axis in range(width):
            code, plain_bits = index_code(voiced, gap, spreads[axis] - track.coarseness)
            change = read_difference(reader, units, code) << plain_bits
            if plain_bits:
                change += read_bits(reader, units, plain_bits) - (1 << plain_bits - 1)
            index = predicted_index(track.indices[axis], leaks[axis], gap) + change
            track.indices[axis] = clamp(index, -LARGEST_INDEX, LARGEST_INDEX)
        mean = row(floats(quantiser.means), voiced, width)
        place_knot(track, mean, row(floats(quantiser.axes), voiced, width * width), frame, gap)
        gap = frames_left_in_run(unit, frame)
        if gap > 1:
            gap = min(read_count(reader, units, gap_code(voiced, gap)) + 1, gap)
        frame += max(gap, 1)
    _set_levels(track, unit)


@kernel
def _set_levels(track: Record, unit: Record) -> None:
    """Smooths each gain within its quantiser's step, which would otherwise be heard as shimmer."""
    for frame in range(unit.count):
        before, after = unit.gains[max(frame - 1, 0)], unit.gains[min(frame + 1, unit.count - 1)]
        bend = f32(before + after - 2 * unit.gains[frame]) / f32(3)
        track.rows[frame, LEVEL] = f32(unit.gains[frame]) + clamp(bend, f32(-0.5), f32(0.5))


@kernel
def note_join(
    cycle: Record, unit: Record, track: Record, following: Record, next_track: Record, share: float
) -> None:
    """Notes half of the parameters' jump at the coming join, for each side to make up."""
    last = unit.count - 1
    is_smoothed = share > 0 and unit.voiced[last] != 0 and following.voiced[0] != 0
    for column in range(COLUMNS):
        jump = next_track.rows[0, column] - track.rows[last, column]
        cycle.jump_before[column] = cycle.jump_after[column]
        cycle.jump_after[column] = f32(0.5) * share * jump if is_smoothed else f32(0)


@kernel
def follow_track(state: Record, cycle: Record, unit: Record, track: Record, length: int) -> None:
    """Sets `cycle.row`. A repeated frame moves toward the next, and voiced joins are smoothed."""
    playhead, frame = state.playhead, state.playhead.frame
    ahead = min(frame + 1, unit.count - 1)
    share = before = after = f32(0)
    if unit.voiced[frame]:
        plays = f32(playhead.repeats) + max(playhead.owed / f32(length), f32(1))
        share = f32(playhead.repeats * unit.voiced[ahead]) / plays
        reach = min(f32(_SMOOTHING_SECONDS) * f32(state.tables.sample_rate), f32(unit.samples))
        middle = playhead.source_position + unit.lengths[frame] // 2
        before = max(f32(1) - f32(middle) / reach, f32(0))
        after = max(f32(1) - f32(unit.samples - middle) / reach, f32(0))
    for column in range(COLUMNS):
        own = track.rows[frame, column]
        offset = after * cycle.jump_after[column] - before * cycle.jump_before[column]
        cycle.row[column] = own + share * (track.rows[ahead, column] - own) + offset


@kernel
def quantiser_is_valid(quantiser: Record, least_width: int, most_width: int) -> bool:
    width = quantiser.width
    if not least_width <= width <= most_width or quantiser.axes.count != 2 * width * width:
        return False
    if quantiser.means.count != 2 * width or quantiser.leaks.count != 2 * width:
        return False
    return bool(quantiser.spreads.count == 4 * width)
