"""Working memory that more than one codec needs."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.tables import MAX_FRAME_SAMPLES, MAX_ORDER

# Room for the longest stored frame played an octave lower, and for vector loops to overrun.
MAX_PERIOD = 2 * (MAX_FRAME_SAMPLES + 1)
PeriodOfFloats = c_float * (MAX_PERIOD + 32)


class Transform(Structure):
    """Scratch for the cosine transform, and the angles of the length that it last had."""

    _fields_ = (
        ("length", c_int32),
        ("twice_cosines", PeriodOfFloats),
        ("half_cosines", PeriodOfFloats),
        ("half_sines", PeriodOfFloats),
        ("sums", PeriodOfFloats * 4),
    )


class Filter(Structure):
    """An all-pole filter, and the memory that carries it from frame to frame."""

    _fields_ = (
        ("taps", c_float * MAX_ORDER),  # oldest sample first
        ("memory", c_float * (MAX_ORDER + MAX_PERIOD)),
        ("emphasis_memory", c_float),
    )
