"""Short vectors of float32, for the loops that LLVM does not vectorise well by itself.

They are plain LLVM vectors, so each target lowers them to NEON, SSE or scalar code. They have the
operators +, - and *, which spread a scalar operand over the lanes, and `vector[lane]`. Loads and
stores check nothing: a loop that rounds its length up to whole vectors needs arrays with room.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from edgetts.kernels.base import i32, kernel

LANES = 4
WIDE_LANES = 16
Vector = Any

# Without "reassoc", sums keep the order that is written, and so their independent chains.
_FLAGS = ("contract", "nsz")
_FLOAT, _INDEX = ir.FloatType(), ir.IntType(32)


class _VectorType(types.Type):
    def __init__(self, count: int) -> None:
        self.count = count
        super().__init__(f"float32x{count}")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _VectorType) -> None:
        super().__init__(manager, kind, ir.VectorType(_FLOAT, kind.count))


def _instruction(typer: Callable[..., Any]) -> Any:
    return intrinsic(typer)


def _shuffle(builder: Any, vector: Any, lanes: list[int]) -> Any:
    """Picks lanes by number. The number after the last gives zero."""
    mask = ir.Constant(ir.VectorType(_INDEX, len(lanes)), lanes)
    return builder.shuffle_vector(vector, ir.Constant(vector.type, None), mask)


def _as_vector(context: Any, builder: Any, value: Any, kind: Any, count: int) -> Any:
    if isinstance(kind, _VectorType):
        return value
    scalar = context.cast(builder, value, kind, types.float32)
    zeros = ir.Constant(ir.VectorType(_FLOAT, count), None)
    return _shuffle(builder, builder.insert_element(zeros, scalar, _INDEX(0)), [0] * count)


def _address(context: Any, builder: Any, signature: Any, arguments: Any, count: int) -> Any:
    """Returns a pointer to the vector at the first two arguments: an array and an index."""
    array, index = signature.args[:2]
    data = context.make_array(array)(context, builder, arguments[0]).data
    offset = context.cast(builder, arguments[1], index, types.intp)
    vector = ir.VectorType(context.get_data_type(array.dtype), count)
    return builder.bitcast(builder.gep(data, [offset], inbounds=True), vector.as_pointer())


def _from_bytes(builder: Any, vector: Any, count: int) -> Any:
    """Adds to the bits of a float whose last place is 1. On arm64, `sitofp` takes twice as long."""
    words, reals = ir.VectorType(_INDEX, count), ir.VectorType(_FLOAT, count)
    bias = ir.Constant(reals, [1.5 * 2**23] * count)
    biased = builder.add(builder.sext(vector, words), builder.bitcast(bias, words))
    return builder.fsub(builder.bitcast(biased, reals), bias, flags=_FLAGS)


def loader(count: int) -> Any:
    """Returns a function that reads `count` elements of an array as a vector."""

    def load(typing_context: Any, array: Any, start: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            address = _address(context, builder, signature, arguments, count)
            vector = builder.load(address, align=array.dtype.bitwidth // 8)
            if array.dtype == types.float32:
                return vector
            if array.dtype == types.int8:
                return _from_bytes(builder, vector, count)
            return builder.sitofp(vector, ir.VectorType(_FLOAT, count))

        is_readable = array.dtype in (types.float32, types.int8, types.int32)
        return (_VectorType(count)(array, start), generate) if is_readable else None

    return _instruction(load)


load = loader(LANES)
load_wide = loader(WIDE_LANES)


@_instruction
def lane_count(typing_context: Any, vector: Any) -> Any:
    return types.int32(vector), lambda *_: _INDEX(vector.count)


@_instruction
def spread_like(typing_context: Any, vector: Any, value: Any) -> Any:
    """Repeats `value` in as many lanes as `vector` has."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _as_vector(context, builder, arguments[1], value, vector.count)

    return vector(vector, value), generate


@_instruction
def store(typing_context: Any, array: Any, start: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = _address(context, builder, signature, arguments, vector.count)
        builder.store(arguments[2], address, align=4)

    return (types.void(array, start, vector), generate) if array.dtype == types.float32 else None


@_instruction
def repeated(typing_context: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _as_vector(context, builder, arguments[0], value, LANES)

    return _VectorType(LANES)(value), generate


def _rearranger(order: Callable[[int], list[int]]) -> Any:
    def rearrange(typing_context: Any, vector: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return _shuffle(builder, arguments[0], order(vector.count))

        return vector(vector), generate

    return _instruction(rearrange)


mirrored = _rearranger(lambda count: list(reversed(range(count))))
delayed = _rearranger(lambda count: [count, *range(count - 1)])  # by one lane, after a zero


@_instruction
def rectified(typing_context: Any, vector: Any) -> Any:
    """Turns negative lanes into zero."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        zeros = ir.Constant(arguments[0].type, None)
        return builder.select(builder.fcmp_ordered(">", arguments[0], zeros), arguments[0], zeros)

    return vector(vector), generate


@_instruction
def sum_of(typing_context: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(_FLOAT, [_FLOAT, arguments[0].type])
        name = f"llvm.vector.reduce.fadd.v{vector.count}f32"
        function = cgutils.get_or_insert_function(builder.module, kind, name)
        return builder.call(function, [_FLOAT(0), arguments[0]], fastmath=("reassoc", *_FLAGS))

    return types.float32(vector), generate


@_instruction
def add_weighted_rows(
    typing_context: Any, totals: Any, at: Any, weights: Any, starts: Any, factors: Any
) -> Any:
    """Adds several rows of bytes, each times a 16-bit factor, to WIDE_LANES 32-bit totals."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        words = ir.VectorType(_INDEX, WIDE_LANES)
        place = _address(context, builder, signature, arguments, WIDE_LANES)
        total = builder.load(place, align=4)
        for row in range(len(starts)):
            start, factor = (builder.extract_value(each, row) for each in arguments[3:])
            where = types.void(weights, starts[row]), (arguments[2], start)
            values = builder.load(_address(context, builder, *where, WIDE_LANES), align=1)
            shorts = ir.Constant(ir.VectorType(factor.type, WIDE_LANES), None)
            spread = builder.insert_element(shorts, factor, _INDEX(0))
            both = values, _shuffle(builder, spread, [0] * WIDE_LANES)
            total = builder.add(total, builder.mul(*(builder.sext(each, words) for each in both)))
        builder.store(total, place, align=4)

    return types.void(totals, at, weights, starts, factors), generate


def _define_arithmetic(operators: tuple[Any, ...], instruction: str) -> None:
    def result_type(left: Any, right: Any) -> Any:
        vectors = {kind for kind in (left, right) if not isinstance(kind, types.Number)}
        vector = vectors.pop() if len(vectors) == 1 else None
        return vector if isinstance(vector, _VectorType) else None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        left, right = (
            _as_vector(context, builder, value, kind, signature.return_type.count)
            for value, kind in zip(arguments, signature.args, strict=True)
        )
        return getattr(builder, instruction)(left, right, flags=_FLAGS)

    for function in operators:
        type_callable(function)(lambda context: result_type)
        lower_builtin(function, _VectorType, _VectorType)(generate)
        lower_builtin(function, _VectorType, types.Number)(generate)
        lower_builtin(function, types.Number, _VectorType)(generate)


_define_arithmetic((operator.add, operator.iadd), "fadd")
_define_arithmetic((operator.sub, operator.isub), "fsub")
_define_arithmetic((operator.mul, operator.imul), "fmul")


@type_callable(operator.getitem)
def _lane_type(context: Any) -> Any:
    return lambda vector, lane: types.float32 if isinstance(vector, _VectorType) else None


@lower_builtin(operator.getitem, _VectorType, types.Integer)
def _lane(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.extract_element(*arguments)


@kernel
def vector_starts(start: int, stop: int) -> range:
    """Covers a range with whole vectors. Its counter has 32 bits, for the sake of 32-bit CPUs."""
    return range(i32(start), i32(stop), i32(LANES))
