"""The LPC filter of the `fir` and `fir-vq` codecs."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import Filter
from edgetts.pack.tables import MAX_ORDER, MAX_UNIT_FRAMES, Floats, Integers

# Each codec's tables start with these.
LPC_TABLES = (
    ("order", c_int32),
    ("entry_bits", c_int32),
    ("emphasis", c_float),
    ("splits", Integers),  # the first LSP of each codebook, then the order
    ("codebooks", Floats),  # [entry, order]: each split owns its columns
)

UnitPairs = c_float * MAX_ORDER * MAX_UNIT_FRAMES


class Lpc(Structure):
    """The filter, and half of the jumps in LSPs and ln level at the unit's two joins."""

    _fields_ = (
        ("pairs", c_float * MAX_ORDER),
        ("jump_before", c_float * MAX_ORDER),
        ("jump_after", c_float * MAX_ORDER),
        ("rise_before", c_float),
        ("rise_after", c_float),
        ("filter", Filter),
    )
