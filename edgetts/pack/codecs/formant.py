"""The `formant` codec's structures."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import Filter
from edgetts.pack.codecs.shared.source_filter import Cycle, Quantiser, Track
from edgetts.pack.tables import MAX_ORDER

# The source's columns. The formants' frequencies follow them, then their intensities.
OPEN_QUOTIENT, TILT, CUT_OFF = range(3)
MAX_FORMANTS = (MAX_ORDER - 1) // 2  # the tilt takes one pole

Tables = Quantiser
Unit = Track


class Decoder(Structure):
    _fields_ = (
        ("cycle", Cycle),
        ("filter", Filter),
        ("crossover", c_float * 2),
        ("opened_units", c_int32),
    )
