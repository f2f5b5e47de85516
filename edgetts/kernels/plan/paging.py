"""Reads frames from a pack's file, and gives back the tables that have been used.

Python passes in the two functions of the C library, so the kernels still link with libm alone.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from edgetts.kernels.base import (
    Record,
    clamp,
    fill,
    i32,
    i64,
    integers,
    kernel,
    steps_in,
    targets_in,
)
from edgetts.kernels.plan.predict import PHONE

_ROW_BYTES = 32  # of the tables that selection reads for a unit
_WINDOWS_A_PHONE = 6  # three tables, for each half
_INT, _LONG, _POINTER = ir.IntType(32), ir.IntType(64), ir.IntType(8).as_pointer()


def _c_function(*parameters: ir.Type) -> Any:
    """Returns an intrinsic that calls an address. A size goes as a pointer, which is as wide."""

    def typed(typing_context: Any, address: Any, values: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            function = builder.inttoptr(
                arguments[0], ir.FunctionType(_INT, parameters).as_pointer()
            )
            passed = []
            for place, kind in enumerate(parameters):
                value = builder.extract_value(arguments[1], place)
                value = context.cast(builder, value, values[place], types.int64)
                convert = builder.inttoptr if kind is _POINTER else builder.trunc
                passed.append(convert(value, kind))
            return builder.call(function, passed)

        return types.int32(types.uint64, values), generate

    return intrinsic(typed)


_pread = _c_function(_INT, _POINTER, _POINTER, _LONG)
_madvise = _c_function(_POINTER, _POINTER, _INT)


@kernel
def fetch_frames(state: Record, step: int) -> int:
    """Returns the place in `units.offsets` at which a step's frames can be found."""
    file, units = state.tables.file, state.tables.units
    unit = steps_in(state.phrase.steps)[step].unit
    if not file.pread:
        return unit
    make_room(state, step, False)
    # The unit before is still open, in the other slot.
    place, slot_bytes = 2 * (step & 1), units.frames.count // 2
    bounds, slot = integers(units.offsets), (step & 1) * slot_bytes
    bounds[place] = bounds[place + 1] = 0
    _read(file, i64(units.offsets.address) + 4 * place, 8, file.offsets_at + 4 * unit)
    start = clamp(bounds[place], i32(0), file.frame_bytes)
    size = clamp(bounds[place + 1] - start, 0, slot_bytes)
    size = _read(file, i64(units.frames.address) + slot, size, file.frames_at + start)
    bounds[place], bounds[place + 1] = slot, slot + size
    return place


@kernel
def _read(file: Record, address: int, size: int, offset: int) -> int:
    """A stream reads as zeros past its end, so a failure only makes a unit short."""
    return max(_pread(file.pread, (file.descriptor, address, size, offset)), 0)


@kernel
def make_room(state: Record, step: int, is_search: bool) -> None:
    """Comes before a step's unit is looked up, or all the units of its phone are searched."""
    file, phones = state.tables.file, state.tables.phone_count
    if not file.madvise:
        return
    phone = targets_in(state.phrase.targets)[(step + 1) // 2].features[PHONE]
    if file.held[phone] > is_search:
        return
    first = integers(state.tables.units.first)
    size = _ROW_BYTES * (first[2 * (phone + 1) * phones] - first[2 * phone * phones])
    size = min(size + file.window_bytes, file.most_bytes)
    if not is_search:
        size = min(size, _WINDOWS_A_PHONE * file.window_bytes)
    if file.held_bytes + size > file.most_bytes:
        _madvise(file.madvise, (file.mapping.address, file.mapping.count, file.advice))
        fill(file.held, 0)
        file.held_bytes = 0
    file.held[phone] = 1 + is_search
    file.held_bytes += size
