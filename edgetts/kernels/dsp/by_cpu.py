"""Lets a kernel have a second form, for a CPU without vector registers."""

from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from edgetts.kernels.base import IS_AHEAD_OF_TIME, Function, inlined_kernel

# The IR is the same for every CPU. Each target then gives this a value, and so drops one form.
_FLAG = "cpu_has_vectors"
_BYTE = ir.IntType(8)


def _read_flag(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if not IS_AHEAD_OF_TIME:
            return ir.IntType(1)(1)
        flag = builder.module.globals.get(_FLAG)
        if flag is None:
            flag = ir.GlobalVariable(builder.module, _BYTE, _FLAG)
            flag.linkage, flag.initializer = "weak", _BYTE(1)
        return builder.icmp_unsigned("!=", builder.load(flag), _BYTE(0))

    return types.boolean(), generate


has_vectors: Any = intrinsic(_read_flag)


def by_cpu(with_vectors: Function, without: Function) -> Function:
    """Returns a kernel that calls one of two. Under the JIT, that is always the first."""

    def either(*arguments: Any) -> Any:
        return with_vectors(*arguments) if has_vectors() else without(*arguments)

    return cast(Function, inlined_kernel(either)) if IS_AHEAD_OF_TIME else with_vectors
