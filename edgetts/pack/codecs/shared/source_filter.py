"""The structures that the `glottal` and `formant` codecs share."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import MAX_PERIOD, PeriodOfFloats
from edgetts.pack.tables import MAX_UNIT_FRAMES, Floats, Integers

# A frame's parameters: three for the source, up to 40 for the tract, and last its level.
SOURCE_COLUMNS = 3
MAX_TRACT_ORDER = 40
LEVEL = SOURCE_COLUMNS + MAX_TRACT_ORDER
COLUMNS = LEVEL + 1

Row = c_float * COLUMNS
Harmonics = c_float * (MAX_PERIOD // 2)


class Quantiser(Structure):
    """Codes a row of parameters as whole steps along its principal axes."""

    _fields_ = (
        ("width", c_int32),
        ("means", Floats),  # [voicing, column]
        ("axes", Floats),  # [voicing, axis, column]
        ("leaks", Integers),  # [voicing, axis]: sixteenths of the knot before
        ("spreads", Integers),  # [voicing, whether predicted, axis]: 4 log2 of the RMS
    )


class Track(Structure):
    """A unit's parameters."""

    _fields_ = (
        ("coarseness", c_int32),
        ("indices", c_int32 * COLUMNS),
        ("rows", Row * MAX_UNIT_FRAMES),
    )


class Cycle(Structure):
    """The cycle that is being played, and what it needs of the one before."""

    _fields_ = (
        ("row", Row),
        ("jump_before", Row),
        ("jump_after", Row),
        ("last_length", c_int32),  # 0 after an unvoiced frame
        ("backlog", c_int32),  # samples of the last frame in which the next pulse opens
        ("period", c_float),
        ("drift", c_float),  # of the epoch from its frame's middle
        ("epoch", c_float),
        ("tail_length", c_int32),
        ("tail", PeriodOfFloats),
        ("flow", PeriodOfFloats),
        ("excitation", PeriodOfFloats),
        ("cosines", Harmonics),
        ("pulse_powers", Harmonics),
        ("tract_losses", Harmonics),
        ("scratch", Harmonics),
    )
