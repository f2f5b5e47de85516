"""Has numba check each index, slice and conversion to an integer, and report faults on stderr.

Numba's own `boundscheck` lets a negative index wrap and a slice clip, and lets NaN become an
integer, which is how NaN would leave as silence. Run as a module, this prints the kernels' IR.
"""

import os
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils, lowering
from numba.cpython import slicing
from numba.np import arrayobj

_INT, _LONG, _DOUBLE = ir.IntType(32), ir.IntType(64), ir.DoubleType()
_STDERR = _INT(2)
_OPEN_END = _LONG(2**63 - 1)
_places: list[Any] = []  # a stack, since compiling a line may compile numba's own helpers


def install() -> None:
    """Affects whatever this process compiles afterwards."""
    arrayobj.fix_integer_index = _checked_index
    _precede(slicing, "fix_slice", _check_slice)
    _precede(ir.IRBuilder, "fptosi", lambda *given, **_: _check_conversion(*given, signed=True))
    _precede(ir.IRBuilder, "fptoui", lambda *given, **_: _check_conversion(*given, signed=False))
    lower = lowering.Lower.lower_inst

    def lower_noting_place(self: Any, inst: Any) -> Any:
        _places.append(inst.loc)
        try:
            return lower(self, inst)
        finally:
            _places.pop()

    lowering.Lower.lower_inst = lower_noting_place  # type: ignore[method-assign]


def _precede(owner: Any, name: str, check: Callable[..., None]) -> None:
    original = getattr(owner, name)

    def checked(*arguments: Any, **keywords: Any) -> Any:
        check(*arguments, **keywords)
        return original(*arguments, **keywords)

    setattr(owner, name, checked)


def _checked_index(context: Any, builder: Any, kind: Any, index: Any, size: Any) -> Any:
    """A bad index becomes 0, so the run goes on to any other faults."""
    index = context.cast(builder, index, kind, types.intp if kind.signed else types.uintp)
    is_bad = builder.icmp_unsigned(">=", index, size)
    _report(builder, is_bad, "index %ld of %ld", index, size)
    return builder.select(is_bad, _LONG(0), index)


def _check_slice(builder: Any, bounds: Any, size: Any) -> None:
    stop = builder.select(builder.icmp_signed("==", bounds.stop, _OPEN_END), size, bounds.stop)
    is_bad = builder.or_(
        builder.icmp_unsigned(">", bounds.start, size), builder.icmp_unsigned(">", stop, size)
    )
    _report(builder, is_bad, "slice %ld:%ld of %ld", bounds.start, stop, size)


def _check_conversion(builder: Any, value: Any, kind: Any, *, signed: bool) -> None:
    value = builder.fpext(value, _DOUBLE)
    limit = 2.0 ** (kind.width - signed)
    is_bad = builder.or_(
        builder.fcmp_unordered("<=", value, _DOUBLE(-limit - 1 if signed else -1.0)),
        builder.fcmp_unordered(">=", value, _DOUBLE(limit)),
    )
    _report(builder, is_bad, "%g made an integer", value)


def _report(builder: Any, is_bad: Any, form: str, *values: Any) -> None:
    place = f"{os.path.basename(_places[-1].filename)}:{_places[-1].line}" if _places else "numba"
    module = builder.module
    signature = ir.FunctionType(_INT, [_INT, cgutils.voidptr_t], var_arg=True)
    dprintf = cgutils.get_or_insert_function(module, signature, "dprintf")
    text = cgutils.global_constant(
        module,
        module.get_unique_name("fault"),
        cgutils.make_bytearray(f"{place}: {form}\n\0".encode()),
    )
    with cgutils.if_unlikely(builder, is_bad):
        builder.call(dprintf, [_STDERR, builder.bitcast(text, cgutils.voidptr_t), *values])


if __name__ == "__main__":
    install()
    from edgetts_tools.aot.emit import main

    main()
