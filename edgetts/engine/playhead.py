"""The working memory of decoding a phrase."""

from ctypes import Structure, c_float, c_int32, c_uint32

from edgetts.codecs import CODECS
from edgetts.codecs.shared import PeriodOfFloats
from edgetts.pack.tables import MAX_UNIT_FRAMES


class RangeReader(Structure):
    _fields_ = (("position", c_int32), ("end", c_int32), ("range", c_uint32), ("code", c_uint32))


class OpenUnit(Structure):
    """A unit whose header has been read. The one after the current is open too, for smoothing."""

    _fields_ = (
        ("reader", RangeReader),
        ("count", c_int32),
        ("samples", c_int32),
        ("loudest", c_int32),
        ("lengths", c_int32 * MAX_UNIT_FRAMES),
        ("voiced", c_int32 * MAX_UNIT_FRAMES),
        ("gains", c_int32 * MAX_UNIT_FRAMES),
        *((name, codec.Unit) for name, codec in CODECS.items()),
    )


class Playhead(Structure):
    """How far rendering has got. Zeroing it starts a phrase."""

    _fields_ = (
        ("step", c_int32),
        ("frame", c_int32),
        ("repeats", c_int32),
        ("started", c_int32),
        ("finished", c_int32),
        ("owed", c_float),  # samples that the decoded frames have yet to fill
        ("stretch", c_float),  # of the current unit's steady frames
        ("source_position", c_int32),
        ("position", c_int32),
        ("seed", c_uint32),
        ("gain", c_float),
        ("ready", c_int32),
        ("sent", c_int32),
        ("samples", PeriodOfFloats),
        ("even_unit", OpenUnit),
        ("odd_unit", OpenUnit),
        *((name, codec.Decoder) for name, codec in CODECS.items()),
    )
