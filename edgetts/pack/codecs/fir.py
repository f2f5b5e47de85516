"""The `fir` codec's structures."""

from ctypes import Structure, c_int32

from edgetts.pack.codecs.shared.lpc import LPC_TABLES
from edgetts.pack.codecs.shared.memory import PeriodOfFloats, Transform
from edgetts.pack.tables import MAX_BANDS, MAX_FRAME_SAMPLES, Integers


class Tables(Structure):
    _fields_ = (*LPC_TABLES, ("band_edges", Integers))


class Unit(Structure):
    _fields_ = (
        ("precisions", c_int32 * MAX_BANDS),
        ("leaks", c_int32 * MAX_BANDS),
        ("noises", c_int32 * MAX_BANDS),
    )


class Spectrum(Structure):
    """The last decoded frame's FIR, which the next is coded against."""

    _fields_ = (
        ("length", c_int32),
        ("coefficients", PeriodOfFloats),
        ("magnitudes", c_int32 * (MAX_FRAME_SAMPLES + 9)),  # of the deltas, from index 2
        ("starts", c_int32 * (MAX_BANDS + 1)),  # of the bands, then the length
    )


class Decoder(Structure):
    _fields_ = (
        ("spectrum", Spectrum),
        ("excitation", PeriodOfFloats),
        ("cores", PeriodOfFloats * 2),
        ("waiting_core", c_int32),
        ("waiting_length", c_int32),
        ("waiting_period", c_int32),  # the length that it is played at
        ("cycle", PeriodOfFloats),
        ("respaced", PeriodOfFloats),
        ("respaced_length", c_int32),
        ("transform", Transform),
    )
