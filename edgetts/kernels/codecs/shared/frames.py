"""The part of a unit that all codecs share: the length, voicing and gain of each frame.

A voiced frame is one glottal cycle with its epoch in the middle.
"""

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, i32, integers, kernel, u32
from edgetts.kernels.codecs.shared.range_code import (
    read_bits,
    read_count,
    read_difference,
    start_reading,
)
from edgetts.pack.tables import MAX_FRAME_SAMPLES, MAX_UNIT_FRAMES, MIN_FRAME_SAMPLES

LENGTH_BITS = 9
GAIN_BITS = 7
MAX_GAIN = (1 << GAIN_BITS) - 1
GAIN_STEPS_PER_OCTAVE = 4
FULL_SCALE_GAIN = 96

# Rows of the range coder's table. A codec's own rows start at FIRST_CODEC_CODE.
COUNT_CODE = 0
VOICING_CODES = 1  # by the frame before: unvoiced, voiced or none
LENGTH_CODES = 4  # by how many of this frame and the one before are voiced
GAIN_CODES = 7  # likewise
FIRST_CODEC_CODE = 10

_AMPLITUDES = np.exp2((np.arange(256) - FULL_SCALE_GAIN) / GAIN_STEPS_PER_OCTAVE).astype(np.float32)


@kernel
def amplitude(gain: int) -> float:
    """Returns the RMS that a gain index stands for."""
    return f32(_AMPLITUDES[u32(clamp(i32(gain), i32(0), i32(len(_AMPLITUDES) - 1)))])


@kernel
def is_predicted(unit: Record, frame: int) -> bool:
    """Returns whether a frame is a glottal cycle that follows another in its unit."""
    return frame > 0 and unit.voiced[frame] != 0 and unit.voiced[frame - 1] != 0


@kernel
def read_frames(unit: Record, units: Record, index: int) -> None:
    reader, offsets = unit.reader, integers(units.offsets)
    start_reading(reader, units, offsets[index], offsets[index + 1])
    unit.count = min(read_count(reader, units, COUNT_CODE) + 1, MAX_UNIT_FRAMES)
    unit.samples = unit.loudest = 0
    for frame in range(unit.count):
        before = unit.voiced[frame - 1] if frame else 2
        unit.voiced[frame] = min(read_count(reader, units, VOICING_CODES + before), 1)
        if frame:
            kind = before + unit.voiced[frame]
            length = unit.lengths[frame - 1] + read_difference(reader, units, LENGTH_CODES + kind)
            gain = unit.gains[frame - 1] + read_difference(reader, units, GAIN_CODES + kind)
        else:
            length = read_bits(reader, units, LENGTH_BITS)
            gain = read_bits(reader, units, GAIN_BITS)
        unit.lengths[frame] = clamp(length, MIN_FRAME_SAMPLES, MAX_FRAME_SAMPLES)
        unit.gains[frame] = clamp(gain, 0, MAX_GAIN)
        unit.samples += unit.lengths[frame]
        unit.loudest = max(unit.loudest, unit.gains[frame])
