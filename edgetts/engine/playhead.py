"""The working memory of decoding a phrase."""

from ctypes import Structure, c_float, c_int32, c_uint32

from edgetts.pack.codecs.shared.lpc import Lpc, UnitPairs
from edgetts.pack.codecs.shared.memory import PeriodOfFloats
from edgetts.pack.schema import CODECS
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
        ("stretches", c_float * MAX_UNIT_FRAMES),
        ("pairs", UnitPairs),
        *((name, codec.Unit) for name, codec in CODECS.items()),
    )


class Loop(Structure):
    """The frames of a long vowel that are played again and again."""

    _fields_ = (
        ("first", c_int32),
        ("last", c_int32),
        ("steps_back", c_int32),  # that are left before the loop turns forward
        ("owed", c_float),  # samples that it has yet to fill
        ("reader", RangeReader),  # as it was before the unit's first frame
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
        ("allotted", c_float),  # the current frame's part of those, when it was entered
        ("plays", c_float),  # how many times that has it played, and at least 1
        ("progress", c_float),  # from 0 to 1: where in the frame this playing of it falls
        ("fresh_frame", c_int32),  # the first that a loop has not been through
        ("in_closure_plan", c_int32),  # a stop's first half sets the stretches of both
        ("loop", Loop),
        ("source_position", c_int32),
        ("position", c_int32),
        ("seed", c_uint32),
        ("gain", c_float),
        ("ready", c_int32),
        ("sent", c_int32),
        ("samples", PeriodOfFloats),
        ("even_unit", OpenUnit),
        ("odd_unit", OpenUnit),
        ("lpc", Lpc),
        *((name, codec.Decoder) for name, codec in CODECS.items()),
    )
