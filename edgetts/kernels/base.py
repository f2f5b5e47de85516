"""The kernel decorator, and array views of the spans in the shared structures."""

import os
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from llvmlite import ir
from numba import carray, njit, types
from numba.core import cgutils
from numba.extending import intrinsic

from edgetts.engine import state
from edgetts.pack import morae, tables

Record = Any  # numba's view of one of the shared ctypes structures
Function = TypeVar("Function", bound=Callable[..., Any])

# NaN and infinity keep their meaning, so that `clamp` can contain a damaged pack's numbers.
OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "arcp", "nsz", "afn"},
    "no_cfunc_wrapper": True,
}
IS_AHEAD_OF_TIME = bool(os.environ.get("EDGETTS_AHEAD_OF_TIME"))
if IS_AHEAD_OF_TIME:
    OPTIONS["no_cpython_wrapper"] = True
else:
    OPTIONS["nogil"] = True

# Numba widens float32 to double wherever it meets a Python float, so hot loops spell this out.
f32: Any = np.float32
i32: Any = np.int32
i64: Any = np.int64  # keeps numba from compiling a callee again for a literal or a narrower type
u32: Any = np.uint32


def kernel(function: Function) -> Function:
    return cast(Function, njit(**OPTIONS)(function))


def inlined_kernel(function: Function) -> Function:
    """For the body of a hot loop that is too large for LLVM to inline by choice."""
    return cast(Function, njit(**OPTIONS, forceinline=True)(function))


def _typed_pointer(typing_context: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(types.voidptr))

    return types.voidptr(types.uint64), generate


_pointer: Any = intrinsic(_typed_pointer)


def _stack_words(builder: Any, count: int) -> Any:
    with builder.goto_entry_block():
        space = builder.alloca(ir.ArrayType(ir.IntType(32), count))
    space.align = 16
    return space


def _scratch_floats(typing_context: Any, count: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(signature.return_type)(context, builder)
        space = _stack_words(builder, count.literal_value)
        data = builder.bitcast(space, array.data.type)
        length, size = (context.get_constant(types.intp, n) for n in (count.literal_value, 4))
        context.populate_array(
            array, data=data, shape=[length], strides=[size], itemsize=size, meminfo=None
        )
        return array._getvalue()

    is_constant = isinstance(count, types.IntegerLiteral)
    return (types.float32[::1](count), generate) if is_constant else None


def _local_floats(typing_context: Any, count: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value = scratch[1](context, builder, signature, arguments)
        array = context.make_array(signature.return_type)(context, builder, value)
        cgutils.memset(builder, array.data, builder.mul(array.nitems, array.itemsize), 0)
        return value

    scratch = _scratch_floats(typing_context, count)
    return scratch and (scratch[0], generate)


def _local_copy(typing_context: Any, record: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        space = _stack_words(builder, record.size // 4)
        builder.store(builder.load(builder.bitcast(arguments[0], space.type), align=4), space)
        return builder.bitcast(space, arguments[0].type)

    return record(record), generate


# These live on the stack until the calling kernel returns. LLVM knows that no store to the arena
# changes them, so it can keep them in registers. Local floats start at zero, and scratch does not.
scratch_floats: Any = intrinsic(prefer_literal=True)(_scratch_floats)
local_floats: Any = intrinsic(prefer_literal=True)(_local_floats)
local_copy: Any = intrinsic(_local_copy)


def record_type(structure: Any) -> np.dtype:
    """Returns the numpy type that has the same layout as a ctypes type."""
    if issubclass(structure, tables.Span):
        structure = tables.Span
    fields = getattr(structure, "_fields_", None)
    if fields is not None:
        return np.dtype([(name, record_type(kind)) for name, kind in fields], align=True)
    shape = []
    while hasattr(structure, "_length_"):
        shape.append(structure._length_)
        structure = structure._type_
    return np.dtype((structure, tuple(shape)) if shape else structure)


def _viewer(element: Any) -> Callable[[Record], np.ndarray]:
    @kernel
    def view(span: Record) -> np.ndarray:
        return carray(_pointer(span.address), span.count, element)

    return view


octets = _viewer(np.uint8)
signed = _viewer(np.int8)
samples = _viewer(np.int16)
shorts = _viewer(np.uint16)
integers = _viewer(np.int32)
floats = _viewer(np.float32)
traits_in = _viewer(record_type(tables.Traits))
speakers_in = _viewer(record_type(tables.Speaker))
nodes_in = _viewer(record_type(tables.TreeNode))
surroundings_in = _viewer(record_type(morae.Surroundings))
targets_in = _viewer(record_type(state.Target))
steps_in = _viewer(record_type(state.Step))


@kernel
def clamp(value: Any, low: Any, high: Any) -> Any:
    """Limits `value` to a range, and turns NaN into `low`."""
    if value >= low:
        return value if value <= high else high
    return low


@kernel
def real(count: int) -> float:
    """Converts by way of 32 bits, because a 32-bit CPU calls a routine to convert 64."""
    return f32(i32(count))


@kernel
def row(matrix: np.ndarray, index: int, width: int) -> np.ndarray:
    """Returns one row of a matrix that is stored flat."""
    return matrix[index * width : (index + 1) * width]


@kernel
def indices(count: int) -> range:
    """Counts in 32 bits. With 64, a loop takes a 32-bit CPU several more instructions a turn."""
    return range(i32(count))


@kernel
def copy(source: np.ndarray, destination: np.ndarray, count: int) -> None:
    # Slice assignment would allocate, in case the two overlap.
    for index in indices(count):
        destination[np.uintp(index)] = source[np.uintp(index)]


@kernel
def fill(destination: np.ndarray, value: Any) -> None:
    for index in range(len(destination)):
        destination[index] = value
