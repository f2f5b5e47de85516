"""Working memory that more than one codec needs."""

from ctypes import Structure, c_float

from edgetts.pack.tables import MAX_FRAME_SAMPLES, MAX_ORDER

# Room for the longest stored frame played an octave lower, and for vector loops to overrun.
MAX_PERIOD = 2 * (MAX_FRAME_SAMPLES + 1)
PeriodOfFloats = c_float * (MAX_PERIOD + 32)


class Transform(Structure):
    """Scratch for the cosine transform."""

    _fields_ = (("terms", PeriodOfFloats),)


class Filter(Structure):
    """An all-pole filter, and the memory that carries it from frame to frame."""

    _fields_ = (
        ("taps", c_float * MAX_ORDER),  # oldest sample first
        ("memory", c_float * (MAX_ORDER + MAX_PERIOD)),
        ("emphasis_memory", c_float),
    )
