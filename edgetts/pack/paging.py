"""How kernels reach a pack's file, so that little of it is in memory however large it is."""

from ctypes import Structure, c_int32, c_uint8, c_uint64

from edgetts.pack.features import MAX_PHONES
from edgetts.pack.tables import Integers, Octets


class PackFile(Structure):
    """While it is all zeros, a pack is read in place."""

    _fields_ = (
        ("offsets", Integers),  # the pack's own `units.offsets`
        ("frame_bytes", c_int32),  # of the pack's own `units.frames`
        ("checked_phone", c_int32),  # the one whose units are to be validated
        # With `pread`, `units.frames` is two slots in the arena, and `units.offsets` their bounds.
        ("pread", c_uint64),
        ("descriptor", c_int32),
        ("offsets_at", c_int32),
        ("frames_at", c_int32),
        # With `madvise`, all of `mapping` is given back when too much of it may be in memory.
        ("advice", c_int32),
        ("madvise", c_uint64),
        ("mapping", Octets),
        ("window_bytes", c_int32),  # the most that touching one byte brings in
        ("most_bytes", c_int32),
        ("held_bytes", c_int32),
        ("held", c_uint8 * (MAX_PHONES + 5)),  # [phone]: 1 if a unit was read, 2 if all may be
    )
