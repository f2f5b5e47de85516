"""The `glottal` codec's structures."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.codecs.shared.source_filter import MAX_TRACT_ORDER, Cycle, Quantiser, Track
from edgetts.pack.tables import MAX_FRAME_SAMPLES

# The source's columns, all logarithms. LSPs follow them.
SHAPE, RETURN_TIME, ASPIRATION = range(3)

Tables = Quantiser
Unit = Track


class Tract(Structure):
    """A `shared.Filter` of a higher order."""

    _fields_ = (
        ("taps", c_float * MAX_TRACT_ORDER),
        ("memory", c_float * (MAX_TRACT_ORDER + MAX_PERIOD)),
        ("emphasis_memory", c_float),
    )


class Decoder(Structure):
    _fields_ = (
        ("cycle", Cycle),
        ("filter", Tract),
        ("residual", c_float * MAX_FRAME_SAMPLES),
        ("has_controls", c_int32),
        ("tension", c_float),
        ("breathiness", c_float),
        ("noise_lows", c_float),
        ("noise_colour", c_float),
    )
